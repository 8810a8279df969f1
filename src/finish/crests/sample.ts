import { Vec3 } from '../../geometry/vector.js';
import { NONE } from '../../sweep/field.js';
import { Reading } from './cusp.js';
import { FlankEnd } from './flank.js';
import type { Ridge } from './ridge.js';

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

  constructor(
    readonly sign: number,
    readonly ridge: Ridge,
  ) {}

  /** Makes the far end the near one. */
  moveOn(): void {
    const { from, to } = this;
    this.from = to;
    this.to = from;
  }
}
