import { makeZoning } from '../audit/regions/zoning.js';
import { float32s } from '../base/columns.js';
import type { Settings } from '../job/settings.js';
import { markLeads } from '../part/infer/leads.js';
import { tieLeads } from '../finish/passes.js';
import { joinSites, makeSites, Site } from '../sweep/sites.js';
import { markLinks, presetStatuses } from '../finish/statuses.js';
import { Doubt, withdrawDoubtful } from '../finish/doubt.js';
import { findGaps, type Gap, slopesFinished } from '../finish/gaps/gaps.js';
import { indexRims } from '../sweep/swept-index.js';
import type { Scene } from '../sweep/scene.js';
import type { Pool } from './pool.js';
import { selector } from './selection.js';
import type { Stages } from './stages.js';
import { bareToolpath, type Results } from './tasks.js';

/**
 * Finds the surface under every station, then what each move leaves on it, and fills `results`.
 * Gives what finds the gaps, which later changes to the results do not affect.
 */
export async function measure(
  scene: Scene,
  results: Results,
  settings: Settings,
  pool: Pool,
  stages: Stages,
): Promise<() => Gap[]> {
  const { tools, stations, sweeps, models } = scene;
  const toolpath = bareToolpath(scene.toolpath);
  const { band, limit, regions, depthOfCut, model } = settings;
  const { cuts, figures } = results;
  const sites = makeSites(stations.count);
  const isSelected = selector(toolpath, settings.only);
  presetStatuses(toolpath, tools, cuts, isSelected);

  const contactWork = { toolpath, tools, stations, sites, cuts, band, models };
  if (models.length > 0) {
    await stages.run('contact', 'finding the contacts', pool.spread('touch', contactWork, stations.count));
    joinSites(sites);
  } else {
    await stages.run('infer', 'inferring the surface', async (progress) => {
      const work = { stations, sites, sweeps, pieceNormal: float32s(3 * stations.count) };
      await pool.spread('infer', work, stations.count)(progress);
      await pool.spread('borrow', work, stations.count)();
      for (let at = 0; at < stations.count; at++) if (sites.site[at] === Site.borrowed) sites.site[at] = Site.onSurface;
      markLeads(work);
      await pool.spread('spreadNormals', work, stations.count)();
    });
  }

  await stages.run('index', 'sorting the passes', async () => {
    // The workers start on these while this thread indexes.
    const findDepths = models.length > 0 ? pool.spread('depths', contactWork, toolpath.count) : undefined;
    const findPasses = pool.spread('findPasses', { stations, sites }, stations.count);
    scene.sweeps = indexRims(stations, sites.normal, sweeps);
    await findDepths?.();
    await findPasses();
    tieLeads({ stations, sites });
  });

  const doubt = new Doubt(scene.toolpath, tools);
  await stages.run('scallop', 'measuring the scallops', async (progress) => {
    const deepest = models.length > 0 ? leastOf(sites.deviation) : -Infinity;
    const work = { ...contactWork, sweeps: scene.sweeps, figures, deepest, limit, regions, depthOfCut, model };
    await pool.spread('judge', work, stations.count)(progress);
    markLinks(toolpath, tools, cuts);
    withdrawDoubtful(scene, results, doubt, makeZoning(toolpath, regions, limit));
  });
  for (let move = 0; settings.only && move < toolpath.count; move++) {
    if (!isSelected(move)) cuts.lowestDeviation[move] = cuts.gouge[move] = NaN;
  }
  const slopes = slopesFinished(toolpath, cuts);
  return () => findGaps(scene, sites, slopes, doubt, band);
}

function leastOf(values: Float32Array): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}
