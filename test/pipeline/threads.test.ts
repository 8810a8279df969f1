import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { Pool } from '../../src/pipeline/pool.js';
import { Helper } from '../../src/report/store/helper.js';
import { prepare } from '../bench/cases.js';
import { cuspcheck as commandIn, scratchFolder } from '../support/files.js';

const folder = scratchFolder();
const cuspcheck = commandIn('.');

function contentOf(path) {
  const db = new Database(path, { readonly: true });
  expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  const hash = createHash('sha256');
  for (const table of ['segments', 'findings', 'regions', 'tools', 'checks']) {
    for (const row of db.prepare(`SELECT * FROM ${table}`).raw().iterate()) hash.update(JSON.stringify(row));
  }
  db.close();
  return hash.digest('hex');
}

describe('threads', () => {
  it.each([
    ['3 axes with a model', ['--job', 'samples/mould.job.json']],
    ['5 axes with a model', ['--job', 'samples/blade.job.json']],
    ['5 axes with no model', ['samples/blade.nc', '--machine', 'ab-head']],
    ['stock, load and pace', prepare('bull+stock', 6000, 1, folder).args.concat('--limit', '0.5um')],
    ['piled-up passes', prepare('jittered', 50_000, 1, folder).args.concat('--limit', '0.5um')],
  ])('give the same report however many there are, on %s', (_, args) => {
    const [one, three] = [1, 3].map((threads) => {
      const report = join(folder, `${threads}.sqlite`);
      expect(cuspcheck('check', ...args, '--threads', String(threads), '--out', report).status).toBe(1);
      return contentOf(report);
    });
    expect(three).toBe(one);
  });

  it("pass on a worker's complaint about the model, with its file", () => {
    const model = join(folder, 'cut.stl');
    writeFileSync(model, readFileSync('samples/mould.stl').subarray(0, 5000));
    const run = cuspcheck(
      'check',
      'samples/mould.nc',
      '--surface',
      model,
      '--threads',
      '2',
      '--out',
      join(folder, 'x.sqlite'),
    );
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(/^\S*cut\.stl: /);
  });

  it("pass on the file system's code from the report's helper, so that a full disk is named", async () => {
    const helper = Helper.start(pathToFileURL('dist/report-worker.cjs'));
    const work = { path: join(folder, 'gone.sqlite'), table: { rows: 0, width: 1 }, columns: [], ranges: [] };
    await expect(helper.run('writeRows', work)).rejects.toMatchObject({ code: 'ENOENT', syscall: 'open' });
    await helper.close();
  });

  it.each([
    ['exits', 'process.exit(7)', /stopped with code 7/],
    ['throws', 'throw new Error("out of memory")', /failed: out of memory/],
  ])('fail, and do not hang, when a worker %s', async (_, fate, message) => {
    const script = join(folder, 'doomed.cjs');
    writeFileSync(script, `require('node:worker_threads').parentPort.on('message', () => { ${fate}; });`);
    const pool = new Pool(2, pathToFileURL(script));
    pool.start();
    await expect(pool.aside('loadModel', {})()).rejects.toThrow(message);
    await expect(pool.spread('spreadNormals', {}, 0)()).rejects.toThrow(message);
    await pool.close();
  });
});

describe('a run that is stopped while it writes', () => {
  // On a very busy machine the run can end before the signal is sent.
  it.each(['SIGINT', 'SIGKILL'])('leaves the earlier report whole after %s', { retry: 2 }, async (signal) => {
    const reports = mkdtempSync(join(folder, 'reports-'));
    const [program, report] = [join(folder, 'long.nc'), join(reports, 'part.sqlite')];
    const rapids = Array.from({ length: 400_000 }, (_, i) => `X${i % 97}. Y${i % 89}.`);
    writeFileSync(program, `G21 G90 G0 Z5.\n${rapids.join('\n')}\nM30\n`);
    cuspcheck('check', '--job', 'samples/blade.job.json', '--out', report);
    const before = readFileSync(report);

    const child = spawn(process.execPath, ['dist/cli.cjs', 'check', program, '--out', report], { stdio: 'ignore' });
    const watcher = watch(reports, () => {
      watcher.close();
      child.kill(signal);
    });
    expect(await new Promise((resolve) => child.on('exit', (_, by) => resolve(by)))).toBe(signal);
    expect(readFileSync(report).equals(before)).toBe(true);
    if (signal === 'SIGINT') expect(readdirSync(reports)).toEqual(['part.sqlite']);
  });
});
