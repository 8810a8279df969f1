// The work that any thread can do. Arguments and results are plain data, with the large parts in shared memory.
import type { RegionSpec } from '../audit/regions/region.js';
import { makeZoning } from '../audit/regions/zoning.js';
import { ContactFinder, type ContactWork } from '../finish/contacts.js';
import { type Cuts, makeCuts } from '../finish/cuts.js';
import { SurfaceInference } from '../part/infer/infer.js';
import type { InferWork } from '../part/infer/work.js';
import { spreadNormals } from '../part/infer/inferred-normals.js';
import { Judge, type JudgeWork } from '../finish/judge.js';
import { type Figures, makeFigures } from '../papers/figures.js';
import { type MeshIndex, MeshSurface } from '../part/contact/mesh-surface.js';
import type { Surface } from '../part/contact/surface.js';
import { DepthFinder, type DepthWork } from '../finish/depths.js';
import { Borrowing } from '../part/infer/borrow.js';
import { findPasses, type PassWork } from '../finish/passes.js';
import type { Toolpath } from '../machine/toolpath.js';
import { simulate } from '../stock/simulate.js';
import { surveyModel } from './coverage-stage.js';
import { loadModel } from './model.js';
import { applyRealDepths, type DepthOfCutWork } from './real-depths.js';

export interface Results {
  cuts: Cuts;
  figures: Figures;
}

/** Empty columns for so many moves. Their first touch takes long enough to be worth another thread's time. */
export const makeResults = (count: number): Results => ({ cuts: makeCuts(count), figures: makeFigures(count) });

/** A toolpath without its text, which would be copied to every worker for nothing. */
export const bareToolpath = (path: Toolpath): Toolpath => ({
  ...path,
  comments: [],
  programs: [],
  findings: [],
  cues: [],
});

/** Tasks that one thread does whole. */
export const WHOLE = { loadModel, makeResults, surveyModel, simulate };

/** The model of each set-up; empty when the surface is inferred. */
type Models = { models: MeshIndex[] };
export type RangeTask = (first: number, end: number) => void;

/** Set-ups that have the same model share its searcher. */
function surfacesOf({ models }: Models): Surface[] {
  const surfaces = new Map([...new Set(models)].map((model) => [model, new MeshSurface(model)]));
  return models.map((model) => surfaces.get(model)!);
}

/** Tasks over a range that threads share out. Each gives the same result however its chunks are dealt. */
export const RANGED = {
  touch(work: ContactWork & Models): RangeTask {
    const finder = new ContactFinder(work, surfacesOf(work));
    return (first, end) => finder.touchStations(first, end);
  },
  depths(work: DepthWork & Models): RangeTask {
    const finder = new DepthFinder(work, surfacesOf(work));
    return (first, end) => finder.findDepths(first, end);
  },
  infer(work: InferWork): RangeTask {
    const inference = new SurfaceInference(work);
    return (first, end) => inference.inferPieces(first, end);
  },
  borrow(work: InferWork): RangeTask {
    const borrowing = new Borrowing(work);
    return (first, end) => borrowing.borrow(first, end);
  },
  spreadNormals(work: InferWork): RangeTask {
    return (first, end) => spreadNormals(work, first, end);
  },
  realDepths(work: DepthOfCutWork): RangeTask {
    return (first, end) => applyRealDepths(work, first, end);
  },
  findPasses(work: PassWork): RangeTask {
    return (first, end) => findPasses(work, first, end);
  },
  judge(work: JudgeWork & Models & { regions: RegionSpec[]; limit: number }): RangeTask {
    const judge = new Judge(work, makeZoning(work.toolpath, work.regions, work.limit), surfacesOf(work));
    return (first, end) => judge.judgePieces(first, end);
  },
};

/** Fixed, so that searches start afresh at the same places with any number of threads. */
export const CHUNK = 2048;

/** Takes the next chunk that no thread has taken, and does it. False when none is left. */
export function doChunk(task: RangeTask, count: number, next: Int32Array): boolean {
  const first = Atomics.add(next, 0, 1) * CHUNK;
  if (first < count) task(first, Math.min(count, first + CHUNK));
  return first < count;
}

/** What the main thread asks of a worker. */
export type Request = { input: unknown } & (
  { whole: keyof typeof WHOLE } | { ranged: keyof typeof RANGED; count: number; next: Int32Array }
);
