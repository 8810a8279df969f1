// Sorts the pieces that lie on the surface into passes, and the leads on to and off them.
import { Vec3 } from '../geometry/vector.js';
import { Groove } from '../sweep/groove.js';
import { deviationOf, Site, type Sites } from '../sweep/sites.js';
import { NO_PIECE, type Stations } from '../sweep/stations.js';
import * as tolerance from './tolerances.js';

export interface PassWork {
  stations: Stations;
  sites: Sites;
}

const groove = new Groove();
const last = new Vec3();
const normal = new Vec3();
const turn = new Vec3();

/** Finds where the path has corners, and takes the pieces that climb off the surface for plunges. */
export function findPasses({ stations, sites }: PassWork, first: number, end: number): void {
  if (first > 0 && stations.move[first - 1] !== NO_PIECE) last.copy(groove.pose(stations, first - 1, 0.5).travel);
  for (let piece = first; piece < end; piece++) {
    if (stations.move[piece] === NO_PIECE) continue;
    const { travel } = groove.pose(stations, piece, 0.5);
    if (piece > 0 && stations.move[piece - 1] !== NO_PIECE) {
      const whole = (sites.kink[piece] = turn.difference(travel, last).length());
      const onSurface = turn.reject(normal.load(sites.normal, piece)).length();
      sites.joined[piece] = Number(whole < tolerance.SMOOTH_PITCH && onSurface < tolerance.SMOOTH_TURN);
    }
    last.copy(travel);
    if (sites.site[piece] !== Site.onSurface) continue;
    const isClear = deviationOf(sites, piece) > tolerance.LEVEL_TOLERANCE;
    // Over coarse facets a level pass seems to climb, but never by more than their sag.
    const isSure =
      Math.abs(sites.deviation[piece + 1] - sites.deviation[piece]) > sites.sag[piece] + sites.sag[piece + 1];
    const steepest = Math.min(
      isClear ? tolerance.LEAD_CLIMB + (isSure ? 0 : 2 * sites.slack[piece]) : 1,
      tolerance.STEEP_CLIMB,
    );
    if (!(Math.abs(groove.load(stations, sites, piece, 0.5).climb) < steepest)) sites.site[piece] = Site.plunge;
  }
}

/** Whether a piece carries on from the one before, without a corner and on the same ground. */
export function carriesOn({ joined, site, normal: normals }: Sites, piece: number): boolean {
  if (!joined[piece] || site[piece] !== site[piece - 1]) return false;
  const most = (tolerance.SMOOTH_TURN / 2) ** 2;
  return turn.loadStep(normals, piece - 1).dot(turn) < most && turn.loadStep(normals, piece).dot(turn) < most;
}

/** Follows each lead down to its foot, and ties it to the end of its pass. `findPasses` must have run. */
export function tieLeads({ stations, sites }: PassWork): void {
  const { site, joined, passEnd } = sites;
  const isPiece = (piece: number): boolean => piece >= 0 && stations.move[piece] !== NO_PIECE;
  const isPass = (piece: number): boolean => isPiece(piece) && site[piece] === Site.onSurface;
  /** Calls `take` with the last piece of each pass that goes on as a lead, and the way to that lead. */
  const eachEnd = (take: (piece: number, way: number) => void): void => {
    for (let piece = 1; piece < stations.count; piece++) {
      if (site[piece] === site[piece - 1] || !isPiece(piece) || !isPiece(piece - 1)) continue;
      if (isPass(piece - 1)) take(piece - 1, 1);
      else if (isPass(piece)) take(piece, -1);
    }
  };

  eachEnd((piece, way) => {
    for (; isPass(piece) && joined[way > 0 ? piece + 1 : piece]; piece -= way) {
      const climb = way * groove.load(stations, sites, piece, 0.5).climb;
      if (!(climb > tolerance.LEAD_FOOT_CLIMB + sites.slack[piece])) return;
      site[piece] = Site.plunge;
    }
  });
  eachEnd((piece, way) => {
    const station = way > 0 ? piece + 1 : piece;
    let left = tolerance.LEAD_REACH * stations.groups[stations.group[piece]].cutter.radius;
    for (let lead = piece + way; left > 0 && isPiece(lead) && !isPass(lead); lead += way) {
      if (passEnd[lead] >= 0 && lead - passEnd[lead] < station - lead) return;
      passEnd[lead] = station;
      left -= turn.loadStep(stations.centre, lead).length();
    }
  });
}
