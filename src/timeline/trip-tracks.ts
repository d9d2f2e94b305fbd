/** Movement as trips over shared routes. */
export interface TripTracks {
  readonly kind: 'trips';
}
