import { statSync } from 'node:fs';
import { audit, tallyMoves } from '../audit/audit.js';
import { keepRoughed, liesInFinishing, setAsideRoughing } from '../audit/roughing.js';
import { markWalls } from '../audit/walls.js';
import { assumption, type Finding } from '../base/finding.js';
import { bareLengthFindings } from '../job/bare-lengths.js';
import { resolveJob } from '../job/resolve.js';
import type { Job } from '../job/schema.js';
import type { Settings } from '../job/settings.js';
import { limitsPace } from '../machine/pace/drives.js';
import { markShares } from '../machine/pace/mark-speed.js';
import { planPace } from '../machine/pace/planner.js';
import { placeStations } from '../sweep/place-stations.js';
import { indexSweeps } from '../sweep/swept-index.js';
import { isFormula } from '../part/read/source.js';
import { Reason, Status } from '../finish/cuts.js';
import type { Analysis } from './analysis.js';
import { withVectors } from './coverage-stage.js';
import { hasUnread } from '../finish/doubt.js';
import type { Scene } from '../sweep/scene.js';
import { measure } from './measure.js';
import { bySetup, domainOf } from './model.js';
import { alignModels, placementOf } from '../part/placement/align.js';
import { diagnosePlacement } from '../part/placement/diagnose.js';
import { diagnoseReading, namePresets } from './other-readings.js';
import { readTooled } from './read-job.js';
import { selector } from './selection.js';
import { Pool } from './pool.js';
import { toolsFromPath } from '../part/placement/tool-from-path.js';
import { doubtGuessedTools } from './guessed-tools.js';
import { type Progress, Stages } from './stages.js';
import { startStock } from './stock-stage.js';
import { bareToolpath, makeResults } from './tasks.js';

export interface AnalyseOptions {
  /** Called now and then with what is being done, and how much of that is done (0 to 1). */
  onProgress?: Progress;
}

/** Below these sizes, starting a worker takes longer than it saves. */
const THREADED_BYTES = 2e6;
const THREADED_STATIONS = 60_000;

/** Reads a job's program, measures it against its model or by itself, and holds it to its limits. Writes nothing. */
export async function analyse(job: Job, options?: AnalyseOptions): Promise<Analysis> {
  return analyseSettings(resolveJob(job), options);
}

/** The same, for a job that is resolved already. */
export async function analyseSettings(given: Settings, { onProgress }: AnalyseOptions = {}): Promise<Analysis> {
  // Aligning gives the analysis a surface of its own.
  const settings = { ...given };
  const pool = new Pool(settings.threads);
  try {
    const analysis = await analyseWith(settings, pool, new Stages(onProgress));
    return await doubtGuessedTools(analysis, (trial) => analyseWith(trial, pool, new Stages(onProgress)));
  } finally {
    await pool.close();
  }
}

async function analyseWith(settings: Settings, pool: Pool, stages: Stages): Promise<Analysis> {
  const { surface } = settings;
  const limit = settings.regions.reduce((least, region) => Math.min(least, region.limit ?? least), settings.limit);
  const modelFile = surface && !isFormula(surface.source) ? surface.source : undefined;
  if (settings.threads > 1 || sizeOf(settings.program) + sizeOf(modelFile) > THREADED_BYTES) pool.start();
  let getModel = surface && modelFile ? pool.aside('loadModel', { surface, limit }) : undefined;

  const { toolpath, tools, findings } = await stages.run('read', 'reading the program', (progress) =>
    readTooled(settings, progress),
  );
  const { machine } = settings.read;
  const pace = limitsPace(machine)
    ? await stages.run('pace', 'planning the pace', () => planPace(toolpath, machine))
    : undefined;
  if (pace) toolpath.markShare = markShares(toolpath, pace, machine!, settings.feedMarks === 'reached');

  // A worker that is reading a model has enough to do.
  const getResults = getModel ? undefined : pool.aside('makeResults', toolpath.count);
  const { stations, sweeps, results } = await stages.run('stations', 'placing the stations', async () => {
    const stations = placeStations(toolpath, tools);
    if (stations.count > THREADED_STATIONS) pool.start();
    if (surface && !getModel) {
      getModel = pool.aside('loadModel', { surface, limit, domain: domainOf(stations, toolpath.setups, surface) });
    }
    // Only to infer the surface are all sweeps needed before its normals are known.
    const sweeps = indexSweeps(stations, !!surface);
    return { stations, sweeps, results: (await getResults?.()) ?? makeResults(toolpath.count) };
  });
  const model = getModel && (await stages.run('model', 'reading the model', getModel));
  const models = model ? bySetup(model, toolpath.setups) : [];

  const scene: Scene = { toolpath, tools, stations, sweeps, models };
  if (settings.align) {
    const aligned = await stages.run('align', 'aligning the model', () => alignModels(scene, settings));
    scene.models = aligned.models;
    settings.surface = aligned.surface;
    findings.push(...aligned.findings);
    if (!modelFile) {
      // The path now lies over another part of the formula.
      const domain = domainOf(stations, toolpath.setups, aligned.surface);
      const remeshed = await pool.aside('loadModel', { surface: aligned.surface, limit, domain })();
      scene.models = bySetup(remeshed, toolpath.setups);
    }
  }
  const getStock = await startStock(scene, settings, pool);
  const findGaps = await measure(scene, results, settings, pool, stages);
  const { cuts, figures } = results;
  await namePresets(scene, settings);
  const misplaced = model
    ? await stages.run('placement', 'checking the placement', async () => {
        const misread = await diagnoseReading(scene, cuts, settings);
        return misread.length > 0 ? misread : diagnosePlacement(scene, cuts, settings);
      })
    : [];
  const measured = { toolpath, tools, cuts, figures, pace, settings };
  if (!model) markWalls(measured);
  const roughing = setAsideRoughing(measured, settings.rough && selector(toolpath, settings.rough));
  // Steady stock needs no explaining in a program that only roughs.
  const onlyRoughs = (settings.rough || roughing.taken.size > 0) && !cuts.status.includes(Status.finish);
  findings.push(...misplaced.filter(({ severity }) => severity !== 'note' || !onlyRoughs));
  // What a misplaced model seems to leave unfinished means nothing, nor does what `--only` leaves out.
  const reaches = cuts.status.includes(Status.finish) || cuts.reason.includes(Reason.roughing);
  const isWhole = model && misplaced.length === 0 && !settings.only && reaches;
  const placements = isWhole && toolpath.setups.map((_, setup) => placementOf(settings, toolpath, setup));
  const survey = placements && { scene: { ...scene, toolpath: bareToolpath(toolpath) }, cuts, placements };
  const getCoverage = survey
    ? pool.aside('surveyModel', { ...survey, hasUnread: hasUnread(toolpath), gouge: settings.gouge })
    : undefined;
  const allGaps = await stages.run('gaps', 'looking for gaps', findGaps);
  const gaps = allGaps.filter((gap) => liesInFinishing(gap, measured, roughing));
  findings.push(...(model?.findings ?? []), ...settings.assumptions, ...assumptionsOf(scene, settings));
  findings.push(...toolsFromPath(scene));
  if (toolpath.units === 'in') findings.push(...bareLengthFindings(settings.bareLengths));
  const { met, ...stock } = await stages.run('stock', 'cutting the stock', getStock);
  findings.push(...stock.findings);
  if (met?.stock && Number.isNaN(settings.depthOfCut)) {
    const work = { ...measured, toolpath: bareToolpath(toolpath), met: { ...met, crashes: [] } };
    await stages.run('stock', 'cutting the stock', pool.spread('realDepths', work, toolpath.count));
  }
  const tally = await stages.run('audit', 'auditing', () => tallyMoves({ ...measured, met, gaps, roughing }));
  const coverage = getCoverage && withVectors(await stages.run('coverage', 'looking for stock left', getCoverage));
  if (coverage) keepRoughed(coverage, toolpath, roughing);
  // A formula has no edge, so nearly all of it is uncovered.
  if (coverage && !modelFile) Object.assign(coverage, { open: [], endless: true });
  const judged = await stages.run('audit', 'auditing', () =>
    audit({ ...measured, met, gaps, coverage, roughing, findings }, tally),
  );
  return {
    ...judged,
    settings,
    inputs: [...toolpath.sources, ...(model?.file ? [model.file] : []), ...stock.inputs, ...settings.inputs],
    toolpath,
    tools,
    cuts,
    figures,
    coverage,
    pace,
    gaps,
    met,
    mesh: (scene.models[0] ?? model?.common)?.mesh,
    timings: stages.timings,
  };
}

function assumptionsOf({ toolpath, stations }: Scene, { surface }: Settings): Finding[] {
  const used = [...new Set(stations.groups.map(({ setup }) => toolpath.setups[setup]))];
  const sharing = used.filter((setup) => !surface?.setups[setup]);
  const notes = [
    !surface && 'no model was given: the surface is inferred from the path, and gouges cannot be seen',
    surface && sharing.length > 1 && `the model is taken to stand at the same place under ${sharing.join(', ')}`,
    stations.stretch > 1 && `the path is so long that it is measured at ${stations.stretch} times the usual spacing`,
  ];
  return notes.filter((note) => typeof note === 'string').map((note) => assumption(note));
}

/** 0 for a file that cannot be reached: its reader says why. */
function sizeOf(path: string | undefined): number {
  try {
    return path === undefined ? 0 : statSync(path).size;
  } catch {
    return 0;
  }
}
