/** From the map's units to pixels, with y pointing up. The user drags it and zooms it. */

const MARGIN = 34;
/** A pointer that moves fewer pixels than this has clicked, not dragged. */
const SLIP = 4;

export class Camera {
  scale = 1;
  width = 1;
  height = 1;
  private x = 0;
  private y = 0;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly onChange: () => void,
    onClick: () => void,
  ) {
    let dragged = 0;
    canvas.addEventListener('pointerdown', ({ pointerId }) => {
      canvas.setPointerCapture(pointerId);
      dragged = 0;
    });
    canvas.addEventListener('pointermove', ({ pointerId, movementX, movementY }) => {
      if (!canvas.hasPointerCapture(pointerId)) return;
      dragged += Math.hypot(movementX, movementY);
      this.x -= movementX / this.scale;
      this.y += movementY / this.scale;
      onChange();
    });
    canvas.addEventListener('click', () => dragged < SLIP && onClick());
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      this.zoom(Math.exp(-pixels / 500), event.offsetX, event.offsetY);
    };
    canvas.addEventListener('wheel', onWheel, { passive: false });
  }

  across(x: number): number {
    return this.width / 2 + (x - this.x) * this.scale;
  }

  down(y: number): number {
    return this.height / 2 - (y - this.y) * this.scale;
  }

  /** What is under the given pixel stays there. */
  zoom(factor: number, across = this.width / 2, down = this.height / 2): void {
    const scale = Math.max(1e-7, Math.min(50, this.scale * factor));
    this.x += (across - this.width / 2) * (1 / this.scale - 1 / scale);
    this.y -= (down - this.height / 2) * (1 / this.scale - 1 / scale);
    this.scale = scale;
    this.onChange();
  }

  /** Shows all these places, at a scale of `closest` at most. */
  fit(xs: Iterable<number>, ys: Iterable<number>, closest = 1): void {
    const [[left, right], [bottom, top]] = [xs, ys].map((values) => {
      let [least, most] = [Infinity, -Infinity];
      for (const value of values) {
        if (value < least) least = value;
        if (value > most) most = value;
      }
      return [least, most];
    });
    if (left > right) return;
    [this.x, this.y] = [(left + right) / 2, (bottom + top) / 2];
    const [width, height] = [this.width, this.height].map((pixels) => Math.max(1, pixels - 2 * MARGIN));
    this.scale = Math.min(closest, width / (right - left), height / (top - bottom));
    this.onChange();
  }
}
