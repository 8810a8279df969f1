import { closeSync, openSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { int32s } from '../../base/columns.js';
import { findRanges, type RowWork, writeBatches } from './helper-tasks.js';
import type { Helper } from './helper.js';
import type { Report } from './open.js';
import { Packing, type Range } from './packing.js';
import type { StoredColumn } from './segment-columns.js';
import { writeBranches } from './table-pages.js';

/** Between turns of the event loop, in which Ctrl-C is heard. */
const BATCHES_PER_TURN = 32;

/** A helper takes its share of the columns before anything else that it is asked afterwards. */
export async function measureColumns(columns: StoredColumn[], rows: number, helper?: Helper): Promise<Range[]> {
  const work = { columns, rows, next: int32s(1) };
  const others = helper?.run('findRanges', work);
  return Object.assign(findRanges(work), await others);
}

/** Makes the empty table `segment_data`, and the view `segments` that shows its rows in their units. */
export function createSegments(report: Report, columns: StoredColumn[], ranges: Range[], rows: number): RowWork {
  const packing = new Packing(columns, ranges, rows);
  const words = Array.from({ length: packing.words }, (_, word) => `w${word} INTEGER`);
  const unpacked = columns.map(({ name }, index) => `${packing.sql(index)} AS ${name}`);
  const shown = columns.flatMap((column) => Object.entries(column.shown).map(([name, sql]) => `${sql} AS ${name}`));
  report.exec(`CREATE TABLE segment_data (id INTEGER PRIMARY KEY, ${words.join(', ')})`);
  report.exec(`CREATE VIEW segment_integers AS SELECT id,\n  ${unpacked.join(',\n  ')}\nFROM segment_data`);
  report.exec(`CREATE VIEW segments AS SELECT d.id AS id,\n  ${shown.join(',\n  ')}\nFROM segment_integers d`);
  const root = report.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'segment_data'").pluck().get() as number;
  const pagesBefore = report.pragma('page_count', { simple: true }) as number;
  const table = { rows, width: packing.words, root, pagesBefore };
  return { path: report.name, table, columns, ranges, next: int32s(1) };
}

/** Writes one row for each move. The report must have been closed straight after `createSegments`. */
export async function fillSegments(
  work: RowWork,
  helper?: Helper,
  onProgress?: (share: number) => void,
): Promise<void> {
  const others = helper?.run('writeRows', work);
  let batches = 0;
  for (const share of writeBatches(work)) {
    if (batches++ % BATCHES_PER_TURN > 0) continue;
    onProgress?.(share);
    await nextTurn();
  }
  await others;
  const file = openSync(work.path, 'r+');
  try {
    writeBranches(file, work.table);
  } finally {
    closeSync(file);
  }
}
