import { printable } from './printable.js';

export type Row = (string | number | null | undefined)[];

const cellsOf = (row: Row) => row.map((cell) => printable(String(cell ?? '-')));

/** Aligns rows. Put untrusted text in the last column, where it cannot shift the others. */
export class Columns {
  private readonly widths: number[] = [];

  /** Widens the columns to hold this row. */
  fit(row: Row): void {
    for (const [column, cell] of cellsOf(row).entries()) {
      this.widths[column] = Math.max(this.widths[column] ?? 0, cell.length);
    }
  }

  line(row: Row): string {
    const pad = (cell: string, column: number) =>
      column === row.length - 1 ? cell : cell.padEnd(this.widths[column] ?? 0);
    return cellsOf(row).map(pad).join('  ').trimEnd();
  }
}

export function table(rows: Row[]): string {
  const columns = new Columns();
  for (const row of rows) columns.fit(row);
  return rows.map((row) => columns.line(row)).join('\n');
}

/** Quotes untrusted text, to show where it begins and ends. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
