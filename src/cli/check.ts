import { statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Command } from 'commander';
import type { Verdict } from '../audit/audit.js';
import { InputError } from '../base/errors.js';
import { printable } from '../base/text.js';
import type { Style } from '../report/text/style.js';
import { compileInTurn } from './engine.js';
import { addJobOptions, jobFromOptions, type JobOptions } from './job-options.js';
import { printJson, Progress, programStyle, programUnitsOption } from './terminal.js';

interface CheckOptions extends JobOptions {
  out?: string;
  html?: string;
  stockOut?: string;
  json?: boolean;
  together?: boolean;
  units?: string;
}

interface Outputs {
  report: string;
  page?: string;
  part?: string;
}

type Outcome = Verdict | 'bad input';

/** From best to worst. */
export const EXIT_CODES: Record<Outcome, number> = { pass: 0, incomplete: 3, fail: 1, 'bad input': 2 };

const HELP = `
Examples:
  cuspcheck check part.nc
  cuspcheck check part.nc --surface part.stl --tool ball:d=6,z=2 --limit 5um
  cuspcheck check blade.nc --surface blade.step --machine ab-table --tool T3=bull:d=10,r=2,z=4
  cuspcheck check op1.nc op2.nc --job mould.job.json --out checked/
  cuspcheck check rough.nc finish.nc --together --surface part.stl --require whole-part
  cuspcheck check op1.nc --stock box:0,0,-30,80,50,0 --tool flat:d=10,stickout=35,holder=32x40 --stock-out op1.stl

Exit code: 0 pass, 1 errors found, 2 bad input, 3 no error found but not all could be checked.
Of several programs the worst counts, in the order 2, 1, 3, 0.`;

export function register(program: Command): void {
  const command = program
    .command('check')
    .summary('check programs, write their reports and print the verdict')
    .description(
      'Check programs for scallop height, gouges, crashes and feeds. Each gets a SQLite report and a verdict.',
    )
    .argument('[programs...]', "NC programs; without any, the job's own");
  addJobOptions(command)
    .option('--together', 'the programs are one job on one part, in this order, with one report')
    .option('--out <file>', 'the report, or a folder for several (default: reports/NAME.sqlite)')
    .option('--html <file>', 'also write a page that shows the result in 3D; a folder for several')
    .option('--stock-out <file>', 'also write the machined part as an STL, to be the next stock; a folder for several')
    .option('--json', 'print one line of JSON for each program instead of the summary')
    .addOption(programUnitsOption())
    .addHelpText('after', HELP)
    .action(check);
}

async function check(programs: string[], options: CheckOptions): Promise<void> {
  compileInTurn();
  const typed = process.argv.slice(2);
  const styleFor = programStyle(options.units);
  const several = programs.length > 1 && !options.together;
  const nameReport = outputNamer('--out', 'sqlite', options.out, several);
  const namePage = outputNamer('--html', 'html', options.html, several);
  const namePart = outputNamer('--stock-out', 'stl', options.stockOut, several);
  const nameOutputs = (program: string): Outputs => ({
    report: nameReport(program),
    page: options.html === undefined ? undefined : namePage(program),
    part: options.stockOut === undefined ? undefined : namePart(program),
  });
  if (!several) {
    process.exitCode = EXIT_CODES[await checkOne(programs, options, nameOutputs, styleFor, typed)];
    return;
  }

  const outcomes: Outcome[] = [];
  for (const program of programs) {
    try {
      const own = typed.filter((word) => word === program || !programs.includes(word));
      outcomes.push(await checkOne([program], options, nameOutputs, styleFor, own));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(error.message.split('\n').map(printable).join('\n'));
      if (options.json) printJson({ program, verdict: null, error: error.message });
      outcomes.push('bad input');
    }
    if (!options.json) console.log();
  }
  if (!options.json)
    outcomes.forEach((outcome, i) => console.log(`${outcome.toUpperCase().padEnd(10)}  ${printable(programs[i])}`));
  const worst = (Object.keys(EXIT_CODES) as Outcome[]).findLast((outcome) => outcomes.includes(outcome))!;
  process.exitCode = EXIT_CODES[worst];
}

/** Gives each program a file of its own, also where two have the same name. */
function outputNamer(
  option: string,
  extension: string,
  out: string | undefined,
  several: boolean,
): (program: string) => string {
  const isFolder = (path: string): boolean => {
    try {
      return statSync(path).isDirectory();
    } catch {
      return /[\\/]$/.test(path);
    }
  };
  if (out !== undefined && !isFolder(out)) {
    if (!several) return () => out;
    if (/\.(sqlite3?|db|html?|stl)$/i.test(out)) {
      throw new InputError(`several programs get a file each, so ${option} must name a folder`, { file: out });
    }
  }
  const taken = new Set<string>();
  return (program) => {
    const stem = parse(program).name;
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    taken.add(name.toLowerCase());
    return join(out ?? 'reports', `${name}.${extension}`);
  };
}

async function checkOne(
  programs: string[],
  options: CheckOptions,
  nameOutputs: (program: string) => Outputs,
  styleFor: (units: string | null) => Style,
  typed: string[],
): Promise<Verdict> {
  const progress = new Progress();
  try {
    const { resolveJob } = await import('../job/resolve.js');
    const { inputsOf } = await import('../job/settings.js');
    const { pageRules } = await import('../page/rules.js');
    const { analyseSettings } = await import('../pipeline/analyse.js');
    const { guardOutput, overview, readSummary, reportRules, sameFile, withReport, writeReport } =
      await import('../report/index.js');

    const settings = resolveJob(jobFromOptions(programs.length > 1 ? programs : programs[0], options));
    const { report, page, part } = nameOutputs(settings.program);
    guardOutput(report, reportRules(inputsOf(settings)));
    if (page !== undefined) {
      if (sameFile(page, report)) throw new InputError('--html and --out name the same file', { file: page });
      guardOutput(page, pageRules(inputsOf(settings)));
    }
    const stock = part === undefined ? undefined : await import('../stock/write-stock.js');
    if (stock) {
      if ([report, page].some((other) => other !== undefined && sameFile(part!, other))) {
        throw new InputError('--stock-out names the same file as --out or --html', { file: part });
      }
      guardOutput(part!, stock.stockRules(inputsOf(settings)));
    }

    const analysis = await analyseSettings(settings, { onProgress: progress.update });
    if (stock) progress.update('writing the machined part', 0);
    await stock?.writeStock(analysis, part!);
    const started = performance.now();
    await writeReport(analysis, report, { onProgress: (share) => progress.update('writing the report', share) });
    const timings = { ...analysis.timings, report: (performance.now() - started) / 1000 };
    if (page !== undefined) {
      progress.update('writing the page', 0);
      const { writePage } = await import('../page/write-page.js');
      await writePage(report, page);
    }
    progress.clear();

    const summary = await withReport(report, readSummary);
    if (options.json)
      printJson({
        ...summary,
        report,
        page,
        part,
        timings,
        peak_memory_mb: Math.round(process.resourceUsage().maxRSS / 1024),
      });
    else console.log(overview(summary, report, styleFor(summary.units), { page, part, typed }));
    return analysis.verdict;
  } finally {
    progress.clear();
  }
}
