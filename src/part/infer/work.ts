import type { Sites } from '../../sweep/sites.js';
import type { Stations } from '../../sweep/stations.js';
import type { SweptIndex } from '../../sweep/swept-index.js';

/** What the steps that infer the surface read and fill in. */
export interface InferWork {
  stations: Stations;
  sites: Sites;
  sweeps: SweptIndex[];
  /** The normal found at the middle of each piece. */
  pieceNormal: Float32Array;
}
