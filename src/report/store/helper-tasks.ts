// What a second thread can do towards a report. Two threads share out a task by taking turns at its counter.
import { closeSync, openSync } from 'node:fs';
import { displayMesh } from './display-mesh.js';
import { BATCH, type IntegerColumn, Packing, type Range, rangeOf } from './packing.js';
import { leafCount, leafWriter, type PagedTable, rowsPerLeaf } from './table-pages.js';

export interface RangeWork {
  columns: IntegerColumn[];
  rows: number;
  next: Int32Array;
}

export interface RowWork {
  path: string;
  table: PagedTable;
  columns: IntegerColumn[];
  ranges: Range[];
  next: Int32Array;
}

/** The ranges of the columns that this thread takes. The list has holes at the others. */
export function findRanges({ columns, rows, next }: RangeWork): Range[] {
  const ranges: Range[] = [];
  for (let at; (at = Atomics.add(next, 0, 1)) < columns.length;) ranges[at] = rangeOf(columns[at], rows);
  return ranges;
}

/** Writes the batches of rows that this thread takes. After each, it gives the share of all that is done. */
export function* writeBatches({ path, table, columns, ranges, next }: RowWork): Generator<number> {
  const packing = new Packing(columns, ranges, table.rows);
  const perLeaf = rowsPerLeaf(table.width);
  const leaves = Math.floor(BATCH / perLeaf);
  const file = openSync(path, 'r+');
  try {
    const write = leafWriter(file, table, leaves);
    for (let leaf; (leaf = Atomics.add(next, 0, leaves)) < leafCount(table);) {
      write(leaf, packing.pack(leaf * perLeaf, Math.min(leaves * perLeaf, table.rows - leaf * perLeaf)));
      yield leaf / leafCount(table);
    }
  } finally {
    closeSync(file);
  }
}

export const HELPER_TASKS = {
  findRanges,
  writeRows: (work: RowWork): void => void Array.from(writeBatches(work)),
  displayMesh,
};

export interface HelperRequest {
  name: keyof typeof HELPER_TASKS;
  input: unknown;
}
