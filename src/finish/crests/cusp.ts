import { Vec3 } from '../../geometry/vector.js';
import { type Field, NONE } from '../../sweep/field.js';
import { Site, type Sites } from '../../sweep/sites.js';
import type { Stations } from '../../sweep/stations.js';
import { Enclosure } from './enclosure.js';
import type { Flank } from './flank.js';
import { Floor, FloorFinder } from './floor.js';
import { Gauge } from './gauge.js';
import type { ModelCheck } from './model-check.js';
import { PassGap } from './pass-gap.js';
import * as tolerance from '../tolerances.js';

/** What a crest turns out to be. */
export class Reading {
  /** NaN if it is no cusp of the pass: an edge of the finished area, a step up, or on another face. */
  cusp = NaN;
  /** Whether only a model could tell if the ridge is meant. */
  doubtful = false;
  /** Whether the ground beyond the crest has been left higher, or is not finished at all. */
  bare = false;
  /** Whether it lies between two passes that run side by side, so that the step-over is theirs. */
  isRidge = false;
  neighbour = NONE;
  stepover = NaN;
  curvature = NaN;

  clear(): this {
    this.cusp = this.stepover = this.curvature = NaN;
    this.doubtful = this.bare = this.isRidge = false;
    this.neighbour = NONE;
    return this;
  }

  copy({ cusp, neighbour, stepover, curvature }: Reading): void {
    this.cusp = cusp;
    this.neighbour = neighbour;
    this.stepover = stepover;
    this.curvature = curvature;
  }
}

const MOST_FLOORS = 7;
const SIDE_BY_SIDE = Math.cos(tolerance.SIDE_BY_SIDE);

/** Tells whether a crest is a cusp, and how high. It is one when finishing floors lie on both sides of it, or all round. */
export class CuspReader {
  readonly finder: FloorFinder;
  private readonly floors = Array.from({ length: MOST_FLOORS }, () => new Floor());
  private readonly gauge = new Gauge();
  private readonly enclosure = new Enclosure();
  private readonly third: PassGap;
  private readonly probe = new Vec3();
  private readonly face = new Vec3();

  constructor(
    stations: Stations,
    private readonly sites: Sites,
    private readonly field: Field,
    private readonly band: number,
  ) {
    this.finder = new FloorFinder(stations, sites, new PassGap(stations, sites, field.gap));
    this.third = new PassGap(stations, sites, field.gap);
  }

  /** @param isSide Whether the flank is square to the travel of its piece, and not round the end of it. */
  read(flank: Flank, piece: number, isSide: boolean, model: ModelCheck | undefined, out: Reading): void {
    const { gauge, floors, sites, face } = this;
    const crest = flank.point;
    const own = (gauge.floors[0] = floors[0]);
    const next = (gauge.floors[1] = floors[1]);
    gauge.count = 2;
    own.weight = next.weight = 1;
    if (sites.site[piece] === Site.onSurface) this.takeOwnFloor(flank, piece, isSide);
    else if (!this.finder.find(flank.own, crest, own)) return;
    out.bare = !this.findFloor(flank.other, crest, model, next);
    if (out.bare) return;
    gauge.span();
    out.neighbour = next.piece;
    out.stepover = gauge.stepover;
    out.curvature = gauge.curvature;

    const { turn } = gauge;
    const cosine = face.copy(own.normal).addScaled(next.normal, 1).normalize().dot(own.downhill);
    const opposed = (own.downhill.dot(next.downhill) - cosine * face.dot(next.downhill)) / (1 - cosine * cosine);
    const isAlongside = own.runsPast && next.runsPast && Math.abs(opposed) > SIDE_BY_SIDE;
    if (!model && turn < -tolerance.KNOWN_HOLLOW) {
      // The cutter may not reach into such a corner, so only the ridge over the line that touches both grooves counts.
      this.finder.find(flank.own, crest, own, face);
      this.finder.find(flank.other, crest, next, face);
    }
    gauge.measure(crest);
    const slack = Math.max(sites.slack[own.piece], sites.slack[next.piece]);
    const isBetween = isAlongside && gauge.level(slack, opposed > 0);
    out.bare = gauge.isStep() && own.height > next.height;
    if (gauge.isStep()) return;
    if (!isBetween && (!this.isPeak(crest, model) || gauge.isStep())) return;

    out.isRidge = isBetween;
    // For a peak, the step-over that would leave a ridge as high.
    if (gauge.count > 2) out.stepover = 2 * Math.max(...gauge.floors.map((floor) => floor.distance));
    out.cusp = gauge.cusp();
    if (model) out.cusp = model.confirm(crest, gauge, own, out.cusp);
    else out.doubtful = turn < -tolerance.KNOWN_HOLLOW || turn > tolerance.KNOWN_CROWN || out.cusp > this.band;
  }

  private takeOwnFloor(flank: Flank, piece: number, isSide: boolean): void {
    const own = this.floors[0];
    own.piece = piece;
    own.point.copy(flank.floor);
    own.flat = flank.flat;
    own.normal.copy(flank.normal);
    own.runsPast = true;
    own.downhill.copy(flank.outward).scale(-1);
    own.isOffset = false;
    if (!isSide || this.finder.endsAt(flank.own)) this.finder.aimAtEnd(flank.own, own);
    else this.finder.findOffset(flank.own, own);
  }

  /** A pass that finishes another face of the model is measured on the face under the crest. */
  private findFloor(sweep: PassGap, crest: Vec3, model: ModelCheck | undefined, out: Floor): boolean {
    const { finder } = this;
    if (!finder.find(sweep, crest, out)) return false;
    const own = this.floors[0];
    if (!model || out.normal.dot(own.normal) > tolerance.SAME_FACE) return true;
    const face = model.faceUnder(crest, own.normal);
    return out.normal.dot(face) > tolerance.SAME_FACE || finder.find(sweep, crest, out, face);
  }

  /** Looks uphill from the crest for sweeps that close it in. If they do, leaves the gauge measured over their floors. */
  private isPeak(crest: Vec3, model: ModelCheck | undefined): boolean {
    const { enclosure, gauge, floors, third, probe } = this;
    const reach = tolerance.PROBE_SHARE * (floors[0].distance + floors[0].flat);
    enclosure.start(floors[0], gauge.normal);
    for (let k = 1; !enclosure.closedBy(floors[k]); k++) {
      if (!enclosure.widen(floors[k]) || k + 1 === MOST_FLOORS) return false;
      const piece = this.field.cutNearLast(
        enclosure.uphill(probe).scale(reach).addScaled(crest, 1),
        tolerance.CUT_LEAST,
      );
      if (piece === NONE) return false;
      third.follow(piece).measure(crest);
      if (!this.findFloor(third, crest, model, floors[k + 1])) return false;
      gauge.floors[2] = floors[k + 1];
      gauge.count = 3;
    }
    if (gauge.count === 2) {
      floors[0].weight = floors[1].weight = 1;
      return true;
    }
    gauge.floors[0] = enclosure.low;
    gauge.floors[1] = enclosure.high;
    gauge.measure(crest);
    return true;
  }
}
