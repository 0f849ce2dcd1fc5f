import { availableParallelism, cpus } from 'node:os';

const rows = [];

export const whole = (value) => Math.round(value).toLocaleString('en');
export const times = (ratio) => `${ratio.toFixed(2)}×`;
export const rateOf = ({ rate, range, p99 }) =>
  `${whole(rate)}/s (${range.map(whole).join(' to ')}), p99 ${p99.toFixed(0)} ms`;

/** The roles that took part. The others only ran their timers. */
export const costsOf = ({ costs }) =>
  Object.entries(costs)
    .filter(([, microseconds]) => microseconds >= 5)
    .sort(([, left], [, right]) => right - left)
    .map(([role, microseconds]) => `${role} ${whole(microseconds)}`)
    .join(', ');

/** One line of the table. A figure with no target is there to compare with. */
export function report(figure, measured, target = '', met?) {
  rows.push([figure, measured, target, met === undefined ? '' : met ? 'yes' : 'NO']);
}

/** As Markdown, for docs/internals/performance.md. */
export function printReport() {
  const table = [['Figure', 'Measured', 'Target', 'Met'], Array(4).fill('---'), ...rows];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const lines = table.map(
    (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`,
  );
  console.log(`\n${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
  console.log(`${lines.join('\n')}\n`);
}
