import { Vec3 } from '../geometry/vector.js';
import type { Cutter } from '../tool/tool.js';
import { NO_PIECE, stationSpacing, type Stations } from './stations.js';

/** With fewer steps a stride saves nothing. */
export const FEWEST_STEPS = 3;
export const MOST_STEPS = 16;

/** One number for each stop of a stride. */
export const makeRow = (): Float64Array => new Float64Array(MOST_STEPS + 1);

/** A pass that runs across between the ends of a stride is not seen, so strides are short. */
export const longestStride = (cutter: Cutter): number => 2 * stationSpacing(cutter);

const step = new Vec3();

/**
 * A run of short pieces of one pass, whose neighbours are searched for only at its two ends. It has a stop on each
 * piece, and at those between the ends the same neighbours are followed.
 */
export class Stride {
  /** The piece of the first stop. */
  first = 0;
  /** How far along its piece each stop lies. */
  share = NaN;
  steps = 0;
  /** Of the chord from the first stop to the last. */
  length = NaN;
  /** The share of the chord at which each stop lies. */
  readonly stops = makeRow();
  /** Unit directions: along the chord, across it in the surface, and up the normal. */
  readonly along = new Vec3();
  readonly across = new Vec3();
  readonly up = new Vec3();
  private readonly origin = new Vec3();
  private readonly perLength = new Vec3();

  /** @param points One for each station: what stands for the passes. */
  constructor(
    readonly stations: Stations,
    readonly points: Float32Array | Float64Array,
  ) {}

  /** How many whole pieces fit into a stride, from this one on. */
  stepsFrom(piece: number): number {
    const { centre, move, groups, group } = this.stations;
    const { cutter } = groups[group[piece]];
    let left = longestStride(cutter);
    let steps = 0;
    for (; steps < MOST_STEPS && move[piece + steps] !== NO_PIECE; steps++) {
      left -= step.loadStep(centre, piece + steps).length();
      if (left < 0) break;
    }
    return steps;
  }

  /** False if the pass doubles back. `normal` is that of the surface, roughly. */
  set(first: number, share: number, steps: number, normal: Vec3): boolean {
    const { origin, perLength, along, up, points, stops } = this;
    this.first = first;
    this.share = share;
    this.steps = steps;
    perLength.difference(along.loadBetween(points, first + steps, share), origin.loadBetween(points, first, share));
    this.length = perLength.length();
    along.copy(perLength).scale(1 / this.length);
    perLength.copy(along).scale(1 / this.length);
    this.across.cross(up.copy(normal).flatten(along), along);
    let start = this.stopAt(first + 1);
    for (let k = 1; k <= steps; k++) {
      const end = this.stopAt(first + k + 1);
      stops[k] = start + share * (end - start);
      if (!(stops[k] > stops[k - 1])) return false;
      start = end;
    }
    return true;
  }

  /** The share of the chord beside which any station lies. */
  stopAt(station: number): number {
    const { origin, perLength, points } = this;
    const at = 3 * station;
    return (
      (points[at] - origin.x) * perLength.x +
      (points[at + 1] - origin.y) * perLength.y +
      (points[at + 2] - origin.z) * perLength.z
    );
  }

  /** Takes the straight line between a row's two ends off it. Gives the most that is left at any stop. */
  straighten(row: Float64Array): number {
    const { steps, stops } = this;
    const start = row[0];
    const change = row[steps] - start;
    let most = 0;
    for (let k = 0; k <= steps; k++) most = Math.max(most, Math.abs((row[k] -= start + stops[k] * change)));
    return most;
  }
}
