import { visit } from 'jsonc-parser';
import { parseShape } from '../input/parse-shape.js';
import { quote, Refusal } from '../input/refusal.js';
import { type AuditExport, auditExportSchema } from './audit-export.js';

/** This leaves room for the deepest intent inside the levels that an export puts around it. */
const NESTING_LIMIT = 64;

/** Parses an export, and refuses text that a person or another parser could read differently. */
export function parseAuditExport(text: string): AuditExport {
  const refuse = (problem: string, line: number): never => {
    throw new Refusal('invalid_request', `Line ${line + 1} ${problem}`);
  };
  const open: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number) => {
    if (open.push(new Set()) > NESTING_LIMIT) refuse('is nested too deeply', line);
  };
  const leave = () => void open.pop();
  const requireHashable = (value: unknown, line: number) => {
    if (typeof value === 'string' && !value.isWellFormed()) refuse('has a lone surrogate', line);
    if (typeof value === 'number' && !Number.isFinite(value)) refuse('has a huge number', line);
  };

  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty: (member, _offset, _length, line) => {
        requireHashable(member, line);
        if (open.at(-1)?.has(member)) refuse(`repeats the member ${quote(member)}`, line);
        open.at(-1)?.add(member);
      },
      onLiteralValue: (value: unknown, _offset, _length, line) => requireHashable(value, line),
      onError: (_code, _offset, _length, line) =>
        refuse('is not valid JSON; the file may have been cut short', line),
    },
    { disallowComments: true },
  );
  return parseShape(auditExportSchema, JSON.parse(text), 'export');
}
