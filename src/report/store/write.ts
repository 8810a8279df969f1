import Database from 'better-sqlite3';
import { writeOutput } from '../../base/output.js';
import type { Analysis } from '../../pipeline/analysis.js';
import { displayMesh, MOST_TRIANGLES } from './display-mesh.js';
import { APPLICATION_ID, FORMAT_VERSION, reportRules } from './format.js';
import { Helper } from './helper.js';
import type { Report } from './open.js';
import { writePageShapes, writePageText } from './page-data.js';
import { sceneOf } from './page-scene.js';
import { segmentColumns } from './segment-columns.js';
import { createSegments, fillSegments, measureColumns } from './segment-rows.js';
import { PAGE_SIZE } from './table-pages.js';
import { writeTables } from './tables.js';

/** For fewer moves and a small model, starting a thread takes longer than it saves. */
const THREADED_MOVES = 150_000;

/** Stores an analysis as a SQLite report. An older report at `path` is replaced only once the new one is whole. */
export async function writeReport(
  analysis: Analysis,
  path: string,
  { onProgress }: { onProgress?: (share: number) => void } = {},
): Promise<void> {
  const { toolpath, mesh, settings } = analysis;
  const isLarge = toolpath.count > THREADED_MOVES || (mesh !== undefined && mesh.triangles.length > 3 * MOST_TRIANGLES);
  await writeOutput(path, reportRules(analysis.inputs.map((file) => file.path)), async (temporary) => {
    const helper = isLarge && settings.threads !== 1 ? Helper.start() : undefined;
    try {
      const columns = segmentColumns(analysis);
      const ranges = await measureColumns(columns, toolpath.count, helper);
      const reduced = mesh && helper?.run('displayMesh', { positions: mesh.positions, triangles: mesh.triangles });
      const rows = change(temporary, (report) => {
        report.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT_VERSION}`);
        writeTables(report, analysis);
        writePageText(report, toolpath);
        return createSegments(report, columns, ranges, toolpath.count);
      });
      await fillSegments(rows, helper, onProgress);
      const [scene, shown] = [await sceneOf(analysis), mesh && (await (reduced ?? displayMesh(mesh)))];
      change(temporary, (report) => writePageShapes(report, toolpath, scene, shown));
    } finally {
      await helper?.close();
    }
  });
}

function change<T>(path: string, write: (report: Report) => T): T {
  const report = new Database(path);
  try {
    // A file that is thrown away on any failure needs no journal. SQLite allows that only outside defensive mode.
    report.unsafeMode(true);
    report.exec(`PRAGMA page_size = ${PAGE_SIZE}; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN`);
    const result = write(report);
    report.exec('COMMIT');
    return result;
  } finally {
    report.close();
  }
}
