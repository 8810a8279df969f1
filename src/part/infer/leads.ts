import { Vec3 } from '../../geometry/vector.js';
import { Site } from '../../sweep/sites.js';
import { NO_PIECE, type Stations } from '../../sweep/stations.js';
import type { InferWork } from './work.js';

/** A lead turns by at least this much (9°), on a radius of at most one and a half times the cutter's. */
const LEAST_TURN = 0.15;
const WIDEST_RADIUS = 1.5;
/** In cutter radii. */
const LONGEST_RAMP = 3;

const outer = new Vec3();
const inner = new Vec3();
const axis = new Vec3();

/**
 * With no model, the leads of neighbouring passes look like a surface of their own. A lead is known by its shape:
 * within a cutter's diameter of the end of a pass, the path bends sharply up and does not come down again.
 */
export function markLeads(work: InferWork): void {
  const { stations } = work;
  const { site } = work.sites;
  const isOff = (piece: number): boolean =>
    piece < 0 || stations.move[piece] === NO_PIECE || site[piece] === Site.plunge;
  for (let first = 0; first < stations.count; first++) {
    if (isOff(first)) continue;
    let end = first;
    while (!isOff(end)) end++;
    // An approach along the normal is not quite along a leaning axis, and may be of any length.
    const stop = end;
    while (first < end && isSteep(stations, first)) site[first++] = Site.plunge;
    while (first < end && isSteep(stations, end - 1)) site[--end] = Site.plunge;
    const leadIn = first < end ? leadLength(work, first, 1, end - first) : 0;
    const leadOut = first < end ? leadLength(work, end - 1, -1, end - first) : 0;
    site.fill(Site.plunge, first, first + leadIn).fill(Site.plunge, end - leadOut, end);
    markRamps(stations, site, first + leadIn, end - leadOut);
    first = stop;
  }
}

/** Whether a piece runs within 30° of the tool axis. */
function isSteep(stations: Stations, piece: number): boolean {
  return Math.abs(outer.loadStep(stations.centre, piece).normalize().dot(axis.load(stations.axis, piece))) > 0.866;
}

/** An end mill that goes from one level to another within a few diameters is on a ramp or a lift, not on a slope. */
function markRamps(stations: Stations, site: Uint8Array, first: number, end: number): void {
  if (first >= end) return;
  const { radius, cornerRadius } = stations.groups[stations.group[first]].cutter;
  if (cornerRadius > 0.3 * radius) return;
  const isLevel = (piece: number): boolean =>
    Math.abs(outer.loadStep(stations.centre, piece).dot(axis.load(stations.axis, piece))) < 1e-5;
  for (let piece = first; piece < end; piece++) {
    const start = piece;
    let length = 0;
    for (; piece < end && !isLevel(piece); piece++) length += outer.length();
    const joinsLevel = start > first || piece < end;
    if (joinsLevel && length < LONGEST_RAMP * radius) site.fill(Site.undetermined, start, piece);
  }
}

/** Whether the path that turns up after a piece comes back to that piece's line within a cutter's diameter. */
function isLift(stations: Stations, piece: number, step: 1 | -1, pieces: number): boolean {
  const { radius } = stations.groups[stations.group[piece]].cutter;
  const heading = outer.loadStep(stations.centre, piece).normalize();
  const start = new Vec3().loadBetween(stations.centre, piece, 0.5);
  let highest = 0;
  for (let count = 1; count <= pieces; count++) {
    inner.load(stations.centre, piece + step * count + (step > 0 ? 1 : 0)).addScaled(start, -1);
    if (Math.abs(inner.dot(heading)) > 2 * radius) return false;
    const height = inner.reject(heading).length();
    if (height < highest / 2) return true;
    highest = Math.max(highest, height);
  }
  return false;
}

/** How many pieces the lead has that starts at one end of a pass and runs inward by `step`. */
function leadLength({ stations, sites, pieceNormal }: InferWork, from: number, step: 1 | -1, pieces: number): number {
  const { radius } = stations.groups[stations.group[from]].cutter;
  let length = 0;
  let turned = 0;
  let lead = 0;
  for (let count = 1, piece = from; count < pieces; count++, piece += step) {
    const outerLength = outer.loadStep(stations.centre, piece).length();
    const innerLength = inner.loadStep(stations.centre, piece + step).length();
    length += outerLength;
    // Upward is from the surface where that is known, so that a corner on a slope is no lead.
    if (sites.site[piece + step] === Site.onSurface) axis.load(pieceNormal, piece + step);
    else axis.load(stations.axis, piece);
    const turn = step * (inner.dot(axis) / innerLength - outer.dot(axis) / outerLength);
    if (turn < -0.03 && lead > 0 && isLift(stations, from + step * (lead - 1), step, pieces - lead)) return 0;
    if (length > 2 * radius || turn < -0.03) break;
    turned += turn;
    const sharp = turn * WIDEST_RADIUS * radius > (outerLength + innerLength) / 2;
    // The last chord of an arc meets the pass at half the usual angle.
    if (turned > LEAST_TURN && (sharp || (lead === count - 1 && 2.5 * turn * WIDEST_RADIUS * radius > outerLength)))
      lead = count;
  }
  return lead;
}
