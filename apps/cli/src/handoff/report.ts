import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { failures, junitXml, type Report } from '@missionbound/handoff';
import { EXIT, Failure, messageOf } from '../terminal/failure.js';
import { show } from '../terminal/show.js';
import { table } from '../terminal/table.js';
import { typedIn } from '../terminal/terminal.js';

export interface ReportOptions {
  json?: boolean;
  junit?: string;
}

function reportView(report: Report): string {
  const { cases, skipped = [] } = report;
  const rows = cases.map(({ ok, level, name, clause, expected, got }) => {
    const verdict = ok ? 'ok' : level === 'MUST' ? 'FAIL' : 'warn';
    return [verdict, level, name, clause, expected, got];
  });
  const totals = [
    `${cases.filter(({ ok }) => ok).length} of ${cases.length} passed`,
    `${failures(report, 'MUST').length} MUST and ${failures(report, 'SHOULD').length} SHOULD failed`,
    ...(skipped.length > 0 ? [`${skipped.length} skipped`] : []),
  ];
  const lines = table([
    ['RESULT', 'LEVEL', 'CASE', 'CLAUSE', 'EXPECTED', 'GOT'],
    ...rows,
    ...skipped.map(({ level, name, clause, reason }) => ['skip', level, name, clause, '-', reason]),
  ]);
  return `${lines}\n\n${totals.join('; ')}.`;
}

/** Prints a report, writes its JUnit file, and exits with 1 if a MUST failed. */
export async function deliverReport(suite: string, report: Report, options: ReportOptions) {
  show(report, reportView, options);
  if (options.junit) await writeFile(resolve(typedIn(), options.junit), junitXml(suite, report));
  if (failures(report, 'MUST').length > 0) process.exitCode = 1;
}

/** Exit status 1 says that a MUST failed, so every other mishap must end with 2. */
export async function orCouldNotRun(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    throw new Failure(EXIT.couldNotRun, messageOf(error));
  }
}
