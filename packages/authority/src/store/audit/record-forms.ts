import type { ChainHead } from '@missionbound/core';
import type { AuditEvent } from '../../model/mission/audit-event.js';

/** A SHA-256 digest in the one spelling that its bytes give back. */
const DIGEST = /^[\w-]{42}[AEIMQUYcgkosw048]$/;

/**
 * Cuts out of a token's record the six values in which it differs from its Mission's other tokens.
 * The rest is its form, a template that the view `audit_records` fills with SQL's `format`. No other
 * record has a form, nor has that of a token whose parent or transaction would make the form unique.
 */
export function formOf(
  { event_type, credential }: AuditEvent,
  { hash: previous }: ChainHead,
  { text, sequence, hash }: ChainHead & { text: string },
  timestamp: string,
): string | undefined {
  if (event_type !== 'credential.issued' || !credential || !previous || !hash) return undefined;
  const { jti, exp, parent_jti, txn } = credential;
  if (parent_jti || txn || !Number.isSafeInteger(exp) || !DIGEST.test(previous)) return undefined;
  return withBlanks(text, [`${exp}`, jti, previous, `${sequence}`, timestamp, hash]);
}

/** Only text that equals a value is cut, so filling the blanks gives `text` back wherever they are. */
function withBlanks(text: string, values: string[]): string | undefined {
  const literal = text.includes('%') ? (part: string) => part.replaceAll('%', '%%') : String;
  let form = '';
  let from = 0;
  for (const value of values) {
    const start = text.indexOf(value, from);
    if (start < 0) return undefined;
    form += `${literal(text.slice(from, start))}%s`;
    from = start + value.length;
  }
  return form + literal(text.slice(from));
}
