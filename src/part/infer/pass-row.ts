import { Vec3 } from '../../geometry/vector.js';
import { Crossings, MOST_PER_SIDE } from '../../sweep/crossings.js';
import { Groove } from '../../sweep/groove.js';
import { Outline, type SectionPlane } from '../../sweep/outline.js';
import { OutlineCrest } from '../../sweep/outline-crest.js';
import { LEVEL_TOLERANCE } from '../../finish/tolerances.js';
import type { Stations } from '../../sweep/stations.js';
import type { SweptIndex } from '../../sweep/swept-index.js';

/** Passes of one family run within this angle (37°) of each other. */
const PARALLEL = 0.8;
/** Passes less than this apart across the axis are one above the other. */
export const STACKED = 0.002;

/** The line that touches two grooves from below. */
class Tangent {
  /** Of its normal, from the plane's +v towards +u. */
  angle = NaN;
  /** Between the two cutters. */
  length = NaN;
}

/** The passes on one side of a piece. */
export class Side {
  readonly outlines = Array.from({ length: MOST_PER_SIDE }, () => new Outline());
  readonly pieces = new Uint32Array(MOST_PER_SIDE);
  readonly u = new Float64Array(MOST_PER_SIDE);
  readonly v = new Float64Array(MOST_PER_SIDE);
  count = 0;
  width = NaN;
  /** Whether the last piece had no neighbour on this side. */
  open = false;
  /** The pass whose groove bounds the own one, or −1; the tangent to it; and the crest between them. */
  nearest = -1;
  readonly tangent = new Tangent();
  crestU = NaN;
  crestV = NaN;

  constructor(readonly sign: number) {}

  /** The nearest pass's piece, or −1. */
  neighbour(): number {
    return this.nearest < 0 ? -1 : this.pieces[this.nearest];
  }
}

/**
 * The passes of one cutter that run beside a piece, in the plane across it whose +v is up the tool axis.
 * It needs no surface: the neighbours are the passes that cut lowest into the piece's own groove.
 */
export class PassRow {
  readonly own = new Groove();
  readonly plane: SectionPlane;
  readonly left = new Side(1);
  readonly right = new Side(-1);
  /** Set by `touchBoth`. */
  readonly trial = new Tangent();
  /** Whether the same pass is cut again straight below this one. */
  covered = false;
  private readonly other = new Groove();
  private readonly crossings: Crossings;
  private readonly ridge = new OutlineCrest();
  private readonly scratch = new Vec3();

  /** Whether the tool axis differs between the passes of the own piece's group. */
  private turns = false;
  private group = 0;

  constructor(
    private readonly stations: Stations,
    private readonly sweeps: SweptIndex[],
  ) {
    this.crossings = new Crossings(sweeps);
    this.plane = this.crossings.plane;
  }

  forget(): void {
    this.covered = this.left.open = this.right.open = false;
    this.crossings.forget();
  }

  /** Finds the neighbours of `own` as it is posed, looking at least `width` to each side. False when it is covered. */
  gather(width: number): boolean {
    const { own, plane, left, right } = this;
    this.group = this.stations.group[own.piece];
    this.turns = !!this.sweeps[this.group].cones;
    plane.set(own.centre, own.travel, this.scratch.copy(own.axis).flatten(own.travel));
    own.outline.set(own.cutter, own.centre, own.axis, own.travel, plane);
    // Stacks of passes are costly to search across. They come in long runs, so this is asked first only within one.
    if (this.covered && this.isCovered()) return false;
    while (this.search(-width, width) && width > 0.003) width /= 4;
    left.width = right.width = width;
    this.take(left);
    this.take(right);
    this.covered = (left.nearest < 0 || right.nearest < 0) && this.isCovered();
    if (this.covered) return false;
    this.complete(left);
    this.complete(right);
    return true;
  }

  /** Widens a side until no pass further out can matter: that takes one nearer than the groove is wide. */
  private complete(side: Side): void {
    const widest = 2 * this.own.cutter.radius;
    let crowded = false;
    while (side.width < widest && !crowded && !(side.nearest >= 0 && side.width > this.grooveWidth())) {
      const width = Math.min(widest, 2 * side.width);
      // A side that was open a moment ago most likely still is, and one search can show that.
      if (side.open && side.nearest < 0 && !this.searchSide(side, widest)) {
        side.width = widest;
        this.take(side);
      } else {
        side.open = false;
        this.widen(side, width);
        crowded = this.crossings.crowded;
      }
    }
    side.open = side.nearest < 0;
  }

  private grooveWidth(): number {
    const { left, right } = this;
    if (left.nearest < 0 || right.nearest < 0) return 0;
    const across = Math.sqrt((left.crestU - right.crestU) ** 2 + (left.crestV - right.crestV) ** 2);
    return Math.min(across, 2 * Math.max(left.tangent.length, right.tangent.length));
  }

  private search(low: number, high: number): boolean {
    const { crossings } = this;
    crossings.low = low;
    crossings.high = high;
    crossings.height = Math.max(-low, high);
    crossings.search(this.group);
    return crossings.crowded;
  }

  private searchSide(side: Side, width: number): boolean {
    return side.sign > 0 ? this.search(STACKED, width) : this.search(-width, -STACKED);
  }

  widen(side: Side, width: number): void {
    side.width = width;
    if (!this.searchSide(side, width) || side.nearest < 0) this.take(side);
  }

  /** Looks straight down, as far as the cutter is wide, for a pass that sweeps all that this one does. */
  private isCovered(): boolean {
    const { crossings, own, other, plane } = this;
    const depth = own.cutter.radius;
    // The window is centred on the plane's origin, so that is moved down for this search.
    plane.origin.addScaled(plane.up, -depth - LEVEL_TOLERANCE);
    crossings.low = -STACKED;
    crossings.high = STACKED;
    crossings.height = depth;
    crossings.search(this.group);
    plane.origin.copy(own.centre);
    for (let i = 0; i < crossings.count; i++) {
      other.pose(this.stations, crossings.piece[i], crossings.share[i]);
      if (Math.abs(other.travel.dot(own.travel)) > 0.999 && other.axis.distanceTo(own.axis) < 1e-3) return true;
    }
    return false;
  }

  /** Takes one side's crossings, and picks the pass that cuts lowest into the own groove. Higher layers lose to it. */
  private take(side: Side): void {
    const { crossings, own, other, plane, ridge, trial } = this;
    side.count = 0;
    side.nearest = -1;
    side.tangent.length = NaN;
    let lowest = Infinity;
    for (let i = 0; i < crossings.count; i++) {
      if (crossings.u[i] * side.sign < STACKED || Math.abs(crossings.piece[i] - own.piece) <= 1) continue;
      other.pose(this.stations, crossings.piece[i], crossings.share[i]);
      if (Math.abs(other.travel.dot(own.travel)) < PARALLEL || (this.turns && !this.standsAlike(crossings.u[i])))
        continue;
      // All are taken along the own travel: the difference is mostly rounding, and would tilt the tangent.
      const outline = side.outlines[side.count].set(own.cutter, other.centre, other.axis, own.travel, plane);
      side.pieces[side.count] = crossings.piece[i];
      side.u[side.count] = crossings.u[i];
      side.v[side.count++] = crossings.v[i];
      this.touchBoth(own.outline, outline, crossings.u[i], crossings.v[i]);
      const u = (own.outline.u + outline.u) / 2;
      const v = (own.outline.v + outline.v) / 2;
      if (!ridge.find(own.outline, outline, side.sign, u, v)) continue;
      // Seen from high on the axis, the own outline runs steadily from one side to the other.
      const bearing = (side.sign * ridge.u) / Math.max(1e-3, 4 * own.cutter.radius - ridge.v);
      if (bearing >= lowest) continue;
      lowest = bearing;
      side.nearest = side.count - 1;
      side.tangent.angle = trial.angle;
      side.tangent.length = trial.length;
      side.crestU = ridge.u;
      side.crestV = ridge.v;
    }
    if (side.count > 1 && side.nearest >= 0) this.preferNearer(side);
  }

  /**
   * Whether the other cutter leans as the own one does. If not, as on the way back in a zigzag with a lead angle, its rim
   * touches the part far from where its centre crosses the plane, and it says nothing about the surface here.
   */
  private standsAlike(distance: number): boolean {
    const { own, other, scratch } = this;
    if (own.cutter.cornerRadius === own.cutter.radius) return true;
    const ahead = Math.abs(scratch.difference(other.axis, own.axis).dot(own.travel));
    return (
      ahead < 0.035 + 0.02 * Math.abs(distance) && scratch.length() < 0.035 + Math.min(0.25, 0.15 * Math.abs(distance))
    );
  }

  /** A nearer pass that all but reaches the crest is of the same layer, hidden by CAM tolerance or on a sharp edge. */
  private preferNearer(side: Side): void {
    const { u, v, outlines } = side;
    const first = side.nearest;
    for (let i = 0; i < side.count; i++) {
      if (u[i] * u[i] + v[i] * v[i] >= u[side.nearest] ** 2 + v[side.nearest] ** 2) continue;
      if (outlines[i].measure(side.crestU, side.crestV) < LEVEL_TOLERANCE) side.nearest = i;
    }
    if (side.nearest === first) return;
    this.touchBoth(this.own.outline, outlines[side.nearest], u[side.nearest], v[side.nearest]);
    side.tangent.angle = this.trial.angle;
    side.tangent.length = this.trial.length;
  }

  /** Finds the common tangent of two outlines whose centres are (du, dv) apart, and leaves their supports on it. */
  touchBoth(first: Outline, second: Outline, du: number, dv: number): void {
    for (let round = this.turns ? 3 : 0; ; round--) {
      const sign = du < 0 ? -1 : 1;
      first.support(sign * dv, -sign * du);
      second.support(sign * dv, -sign * du);
      if (round === 0 || (second.u - first.u) * sign < 0.1 * Math.abs(du)) break;
      du = second.u - first.u;
      dv = second.v - first.v;
    }
    this.trial.angle = -Math.atan(dv / du);
    this.trial.length = Math.sqrt(du * du + dv * dv);
  }
}
