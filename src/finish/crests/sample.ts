import { Vec3 } from '../../geometry/vector.js';
import { type Field, NONE } from '../../sweep/field.js';
import type { Sites } from '../../sweep/sites.js';
import type { Stations } from '../../sweep/stations.js';
import { CuspReader, Reading } from './cusp.js';
import { FlankEnd } from './flank.js';
import type { ModelCheck } from './model-check.js';
import { Rim } from './rim.js';

/** One flank of a piece, climbed and read. */
export class Sample {
  piece = NONE;
  place = NaN;
  end: number = FlankEnd.open;
  readonly point = new Vec3();
  u = NaN;
  v = NaN;
  /** The piece whose sweep ends the flank. */
  other = NONE;
  readonly reading = new Reading();

  /** What may stand here at most, for deciding where to look further. */
  height(): number {
    return this.reading.cusp >= 0 ? this.reading.cusp : this.v;
  }
}

/** The two ends of the stretch of one side that is being searched. */
export class Side {
  from = new Sample();
  to = new Sample();

  constructor(readonly sign: number) {}

  /** Makes the far end the near one. */
  moveOn(): void {
    const { from, to } = this;
    this.from = to;
    this.to = from;
  }
}

/** Climbs flanks and reads them. */
export class Sampler {
  readonly rim: Rim;
  /** Of the set-up that is being searched, if it has one. */
  model: ModelCheck | undefined;
  private readonly reader: CuspReader;

  constructor(stations: Stations, sites: Sites, field: Field, band: number) {
    this.reader = new CuspReader(stations, sites, field, band);
    this.rim = new Rim(stations, sites, field, this.reader.finder);
  }

  /** The flank is likely to end as another did, at the pass that holds the piece `hint`. */
  take(piece: number, side: number, place: number, like: Sample, hint: number, out: Sample): void {
    const flank = this.rim.turnTo(piece, side, place);
    flank.climb(this.rim.groove.cutter, hint, like.u, like.end === FlankEnd.crest ? like.v : 0);
    out.piece = piece;
    out.place = place;
    out.end = flank.end;
    out.point.copy(flank.point);
    out.u = flank.u;
    out.v = flank.v;
    out.other = flank.end === FlankEnd.open ? NONE : flank.other.piece;
    const reading = out.reading.clear();
    if (flank.end === FlankEnd.crest) this.reader.read(flank, piece, place >= 0 && place <= 1, this.model, reading);
    else if (flank.end === FlankEnd.open) reading.bare = true;
    else if (place >= 0 && place <= 1) reading.cusp = 0;
  }
}
