// Ground that no sweep reaches, between finishing passes: where passes are missing, or leave an island.
import { clamp, type Triple, Vec3 } from '../../geometry/vector.js';
import { type Toolpath, workOf } from '../../machine/toolpath.js';
import { Fit } from '../../part/contact/fit.js';
import { MeshSurface } from '../../part/contact/mesh-surface.js';
import { Field, NONE } from '../../sweep/field.js';
import type { Scene } from '../../sweep/scene.js';
import { deviationOf, type Sites } from '../../sweep/sites.js';
import { type Cuts, Reason, Status } from '../cuts.js';
import type { Doubt } from '../doubt.js';
import { CUT_AWAY, SAME_SLOPE, THINNEST_STOCK, WIDEST_SEAM, WIDEST_UNSEEN_GAP } from '../tolerances.js';
import { type Edge, FacingSearch, findEdges } from './edges.js';
import { type Land, landBetween, landOnModel } from './land.js';

/** One crossing of a gap, seen from the move on one side of it. */
export interface Gap {
  move: number;
  /** The move on the far side. */
  facing: number;
  middle: Triple;
  /** The ground's normal at the middle, and the direction in which the gap runs. */
  normal: Triple;
  along: Triple;
  width: number;
  /** This crossing's share of the gap's area. */
  area: number;
  /**
   * `missing`: one operation finishes ground like this on both sides, so passes are missing. `left`: it may have been
   * left for another program. `doubtful`: a move or a tool that is not known may have cut it.
   */
  kind: 'missing' | 'left' | 'doubtful';
}

/** For each operation and tool, the least and the most that the ground which it finishes faces up. */
type Slopes = Map<number, number[]>;

export function findGaps(scene: Scene, sites: Sites, slopes: Slopes, doubt: Doubt, band: number): Gap[] {
  const { stations, toolpath } = scene;
  const field = new Field(stations, scene.sweeps);
  const groupOf = ({ piece }: Edge): (typeof stations.groups)[number] => stations.groups[stations.group[piece]];
  const edges = findEdges(stations, sites, field);

  return toolpath.setups.flatMap((_, setup) => {
    const here = edges.filter((edge) => groupOf(edge).setup === setup);
    const search = new FacingSearch(here);
    const surface = here.length > 0 && scene.models[setup] && new MeshSurface(scene.models[setup]);
    const fit = surface && new Fit(surface);
    return here.flatMap((from): Gap[] => {
      const to = search.facing(from);
      if (!to) return [];
      const { cutter } = groupOf(from);
      const [move, facing] = [stations.move[from.piece], stations.move[to.piece]];
      const width = from.point.distanceTo(to.point);
      const isOneOperation = workOf(toolpath, move) === workOf(toolpath, facing);
      const widest = !isOneOperation ? WIDEST_SEAM : surface ? Infinity : WIDEST_UNSEEN_GAP;
      if (width < 2 * CUT_AWAY || width > widest * cutter.radius) return [];

      const level = surface ? deviationOf(sites, from.piece) : 0;
      const land = surface ? landOnModel(from, to, surface, level) : landBetween(from, to);
      if (!land) return [];
      const top = Math.max(level, deviationOf(sites, to.piece) || 0) + THINNEST_STOCK;
      const axis = new Vec3().load(stations.axis, from.piece);
      const cutAt = (way: Vec3, height: number): number =>
        field.enter(setup, land.normal).cutBy(new Vec3().copy(land.point).addScaled(way, height), 0);
      if (cutAt(land.normal, top) !== NONE) return [];
      if (!surface) {
        // Land that this operation has cut at another level, or any has cut above the band, is a rib that is meant.
        const inBand = cutAt(land.normal, band);
        const isCutAbove = (lengths: number): boolean => cutAt(axis, lengths * cutter.length) !== NONE;
        const isOwn = inBand !== NONE && workOf(toolpath, stations.move[inBand]) === workOf(toolpath, move);
        if (isOwn || (inBand === NONE && [0.25, 1, 2].some(isCutAbove))) return [];
      }
      if (fit && fit.stockAt(cutter, axis, land, Math.min(level, 0), THINNEST_STOCK) === THINNEST_STOCK) return [];

      const isMissing = isOneOperation && isWithin(slopes.get(workOf(toolpath, move)), land);
      const kind =
        doubt.at(land.point, setup, cutter.radius) !== Reason.none ? 'doubtful' : isMissing ? 'missing' : 'left';
      const border = new Vec3().cross(land.normal, new Vec3().difference(to.point, from.point)).normalize();
      const [middle, normal, along] = [land.point, land.normal, border].map(({ x, y, z }): Triple => [x, y, z]);
      return [{ move, facing, middle, normal, along, width, area: (width * from.length) / 2, kind }];
    });
  });
}

export function slopesFinished(toolpath: Toolpath, cuts: Cuts): Slopes {
  const slopes: Slopes = new Map();
  let range = [Infinity, -Infinity];
  for (let move = 0, last = -1; move < cuts.status.length; move++) {
    if (cuts.status[move] !== Status.finish) continue;
    const work = workOf(toolpath, move);
    if (work !== last) slopes.set(work, (range = slopes.get(work) ?? [Infinity, -Infinity]));
    last = work;
    range[0] = Math.min(range[0], cuts.normal[3 * move + 2]);
    range[1] = Math.max(range[1], cuts.normal[3 * move + 2]);
  }
  return slopes;
}

/** An operation for steep walls leaves the flats between them on purpose, and one for flats leaves the walls. */
function isWithin(range: number[] | undefined, { normal }: Land): boolean {
  const slope = (up: number): number => Math.acos(clamp(up, -1, 1));
  return !!range && slope(normal.z) < slope(range[0]) + SAME_SLOPE && slope(normal.z) > slope(range[1]) - SAME_SLOPE;
}
