// What the page needs besides a report's documented tables: the program's text, a model to look at, and the shape of
// curved moves. They are blobs in `page_data`, in the machine's byte order.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import type { InputFile } from '../../base/files.js';
import { MoveFlag, type Toolpath } from '../../machine/toolpath.js';
import type { Report } from './open.js';
import type { DisplayMesh } from './display-mesh.js';
import { type PageScene, writeScene } from './page-scene.js';

/** The points inside curved moves: those of `moves[i]` run from `starts[i]` to `starts[i + 1]`. */
export interface Curves {
  moves: Uint32Array;
  starts: Uint32Array;
  points: Float32Array;
  /** The tool axis at each point. Empty if no curved move swings it, and in the first reports. */
  axes: Float32Array;
}

const TEXT_CHUNK = 1 << 18;
const MOST_CURVE_POINTS = 1_000_000;

type Put = (name: string, data: ArrayBufferView) => void;

function putter(report: Report): Put {
  const insert = report.prepare('INSERT INTO page_data VALUES (?, ?)');
  return (name, data) => insert.run(name, Buffer.from(data.buffer, data.byteOffset, data.byteLength));
}

/** Makes the table, with the text of the programs. */
export function writePageText(report: Report, toolpath: Toolpath): void {
  report.exec('CREATE TABLE page_data (name TEXT, data BLOB)');
  const put = putter(report);
  toolpath.sources.forEach((source, index) => {
    const name = `text ${index}`;
    if (!copyText(source, name, put)) report.prepare('DELETE FROM page_data WHERE name = ?').run(name);
  });
}

/** Adds all that is drawn. */
export function writePageShapes(report: Report, toolpath: Toolpath, scene: PageScene, mesh?: DisplayMesh): void {
  const put = putter(report);
  const { moves, starts, points, axes } = curvesOf(toolpath);
  const shapes = {
    'curve moves': moves,
    'curve starts': starts,
    'curve points': points,
    ...(mesh && {
      'mesh positions': mesh.positions,
      'mesh triangles': mesh.triangles,
      'mesh cell': Float32Array.of(mesh.coarseness),
    }),
  };
  const hash = createHash('sha256');
  for (const [name, data] of Object.entries(shapes)) {
    put(name, data);
    hash.update(data);
  }
  put('shapes sha256', hash.digest());
  put('curve axes', axes);
  writeScene(scene, put);
}

/** False when the file is no longer the one that was checked. Other text beside the results would mislead. */
function copyText({ path, bytes, sha256 }: InputFile, name: string, put: Put): boolean {
  const hash = createHash('sha256');
  const chunk = Buffer.allocUnsafe(Math.min(TEXT_CHUNK, bytes));
  let handle: number | undefined;
  try {
    handle = openSync(path, 'r');
    for (let at = 0, size; at < bytes && (size = readSync(handle, chunk)) > 0; at += size) {
      hash.update(chunk.subarray(0, size));
      // As it is: squeezing it would take longer than all the rest, and it is a small part of a report.
      put(name, chunk.subarray(0, size));
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall) return false;
    throw error;
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
  return hash.digest('hex') === sha256;
}

/** Keeps every other point, or fewer in a program with very many, but never so few that a circle closes up. */
function curvesOf(toolpath: Toolpath): Curves {
  const { count, pointCount, endPoint, flags, tip, axis } = toolpath;
  const stride = Math.max(2, Math.ceil((pointCount - count) / MOST_CURVE_POINTS));
  const moves: number[] = [];
  const starts = [0];
  const kept: number[] = [];
  for (let move = 1; move < count; move++) {
    const steps = endPoint[move] - endPoint[move - 1];
    if (steps < 3 || flags[move] & (MoveFlag.startUnknown | MoveFlag.endUnknown)) continue;
    const pieces = Math.max(Math.ceil(steps / stride), Math.min(steps >> 3, 8));
    if (pieces < 2) continue;
    for (let piece = 1; piece < pieces; piece++) kept.push(endPoint[move - 1] + Math.round((steps * piece) / pieces));
    moves.push(move);
    starts.push(kept.length);
  }
  const keep = (column: Float32Array | Float64Array): Float32Array => {
    const values = new Float32Array(3 * kept.length);
    for (let i = 0; i < values.length; i++) values[i] = column[3 * kept[Math.floor(i / 3)] + (i % 3)];
    return values;
  };
  const swings = (move: number, i: number): boolean =>
    [0, 1, 2].some((k) => axis[3 * kept[starts[i]] + k] !== axis[3 * endPoint[move] + k]);
  const axes = moves.some(swings) ? keep(axis) : new Float32Array(0);
  return { moves: Uint32Array.from(moves), starts: Uint32Array.from(starts), points: keep(tip), axes };
}
