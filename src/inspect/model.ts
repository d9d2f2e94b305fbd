/** What `inspect` finds. This is its JSON: times are in seconds, lengths in metres and rates in bytes a second. */
import type { Distribution } from './histogram.js';
import type { Box } from './movement.js';

export interface GroupFacts {
  readonly name: string;
  readonly role?: string;
  readonly nodes: number;
  /** The ids of its first and last nodes. */
  readonly first?: string;
  readonly last?: string;
}

export interface LinkFacts {
  readonly name: string;
  readonly rate: number;
  readonly range?: number;
  readonly contacts: number;
}

export interface Density {
  /** Nodes present, and contacts up, averaged over the span. */
  readonly meanPresent: number;
  readonly peakPresent: number;
  readonly meanContacts: number;
  /** A present node's mean number of contacts. */
  readonly meanDegree: number | null;
  /** Contacts up ÷ pairs of present nodes. */
  readonly linkDensity: number | null;
  /** The pairs that ever meet. */
  readonly pairs: number;
  /** The nodes that meet nobody. */
  readonly isolated: number;
  readonly largestComponent: number;
  readonly instantaneousContacts: number;
  readonly neverEndingContacts: number;
}

export interface TrackFacts {
  readonly kind: 'samples' | 'trips';
  readonly count: number;
  readonly box: Box;
  readonly speed: Distribution | null;
}

export interface RoadFacts {
  readonly junctions: number;
  readonly segments: number;
  readonly length: number;
  readonly box: Box;
}

export interface AttributeFacts {
  readonly name: string;
  /** How many distinct values it has, and how many nodes have one at least. */
  readonly values: number;
  readonly nodes: number;
  readonly commonest: readonly { readonly value: string; readonly nodes: number }[];
}

export interface SocialFacts {
  /** The nodes with any value at all. */
  readonly nodes: number;
  readonly attributes: readonly AttributeFacts[];
}

export interface Inspection {
  readonly format: string;
  readonly nodes: number;
  readonly contacts: number;
  /** Null for an input without times: social attributes or a road network alone. */
  readonly start: number | null;
  readonly end: number | null;
  readonly step?: number;
  readonly groups?: readonly GroupFacts[];
  readonly links?: readonly LinkFacts[];
  readonly density?: Density;
  readonly contactDuration?: Distribution | null;
  readonly interContactTime?: Distribution | null;
  /** How many others a node ever meets. */
  readonly degree?: Distribution | null;
  readonly tracks?: TrackFacts;
  readonly roads?: RoadFacts;
  readonly social?: SocialFacts;
  /** How the files were understood, where that was not given. The doubtful guesses are among the warnings. */
  readonly guesses?: readonly string[];
  readonly warnings: readonly string[];
}
