import { float32s, int32s, uint8s } from '../base/columns.js';
import { clamp, Vec3 } from '../geometry/vector.js';
import { rimDirection } from '../tool/solid.js';
import type { Cutter } from '../tool/tool.js';
import type { Stations } from './stations.js';

/** How the cutter stands to the surface. A piece has the lower of its two stations' values. */
export const Site = {
  air: 0,
  aboveBand: 1,
  plunge: 2,
  undetermined: 3,
  covered: 4,
  onSurface: 5,
  borrowed: 6,
} as const;

/** The surface under each station, whether a model gave it or the path itself. In shared memory. */
export interface Sites {
  /** Of each piece, once `joinSites` has run. */
  site: Uint8Array;
  normal: Float32Array;
  /** A steady stand-in for the contact point; see `anchorOf`. */
  anchor: Float32Array;
  /** NaN with no model. */
  deviation: Float32Array;
  /** How far the facet there may lie from the true surface, and how far proud of it. */
  sag: Float32Array;
  proud: Float32Array;
  /** How far the normal may be off, in radians. */
  slack: Float32Array;
  /** The angle by which a piece turns from the one before. */
  kink: Float32Array;
  /** 1 where a piece carries on from the one before without a corner. */
  joined: Uint8Array;
  /** For a piece that leads off the surface or on to it: the station where its pass ends or starts. Otherwise −1. */
  passEnd: Int32Array;
  /** For each piece's left and right side: a place of its rim beside which stock stands uncut, or NaN. */
  bare: Float32Array;
}

export function makeSites(count: number): Sites {
  return {
    site: uint8s(count),
    normal: float32s(3 * count),
    anchor: float32s(3 * count),
    deviation: float32s(count).fill(NaN),
    sag: float32s(count),
    proud: float32s(count),
    slack: float32s(count),
    kink: float32s(count),
    joined: uint8s(count),
    passEnd: int32s(count).fill(-1),
    bare: float32s(2 * count).fill(NaN),
  };
}

/** The deviation at the middle of a piece. */
export const deviationOf = ({ deviation }: Sites, piece: number): number =>
  (deviation[piece] + deviation[piece + 1]) / 2;

/** Anchors stand this far above the floor, so that they still move where a cutter rolls over a sharp edge. */
export const ANCHOR_LIFT = 0.2;

/**
 * The anchor follows the contact point. As a flat bottom comes square to the surface that point jumps about the rim,
 * so over the last two degrees the anchor slides to the middle.
 */
function anchorOf(cutter: Cutter, centre: Vec3, axis: Vec3, normal: Vec3, out: Vec3): Vec3 {
  const sine = rimDirection(axis, normal, out);
  return out
    .scale((cutter.radius - cutter.cornerRadius) * clamp((sine - 0.005) / 0.03, 0, 1))
    .addScaled(centre, 1)
    .addScaled(normal, -Math.max(0, cutter.cornerRadius - ANCHOR_LIFT));
}

const centre = new Vec3();
const axis = new Vec3();
const anchor = new Vec3();

export function setNormal(stations: Stations, sites: Sites, station: number, normal: Vec3): void {
  const { cutter } = stations.groups[stations.group[station]];
  normal.store(sites.normal, station);
  anchorOf(cutter, centre.load(stations.centre, station), axis.load(stations.axis, station), normal, anchor);
  anchor.store(sites.anchor, station);
}

/** Turns the sites of stations into those of pieces. */
export function joinSites({ site }: Sites): void {
  for (let piece = 0; piece + 1 < site.length; piece++) site[piece] = Math.min(site[piece], site[piece + 1]);
}
