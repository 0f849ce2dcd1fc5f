import { randomInt } from 'node:crypto';

/** Where each authorization server takes an interaction code. */
export const INTERACTION_PATH = '/account/interaction';

const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const GROUP = 4;

/**
 * A code's first group identifies the request, so that wrong guesses count against it. The rest is
 * a 40-bit secret.
 */
export function newInteractionCode(): string {
  const group = () => Array.from({ length: GROUP }, () => CROCKFORD[randomInt(32)]).join('');
  return [group(), group(), group()].join('-');
}

/** Gives a code as it was issued, however it was typed, or nothing if the text cannot be a code. */
export function canonicalCode(typed: string): string | undefined {
  const symbols = typed
    .replace(/[-\s]/g, '')
    .toUpperCase()
    .replace(/[IL]/g, '1')
    .replace(/O/g, '0');
  return /^[0-9A-HJKMNP-TV-Z]{12}$/.test(symbols) ? symbols.match(/.{4}/g)?.join('-') : undefined;
}

export const selectorOf = (code: string) => code.slice(0, GROUP);
