import { visit } from 'jsonc-parser';
import type { Json } from '../json/json.js';
import { LIMITS } from './limits.js';
import { formatPath } from './parse-shape.js';
import { quote, Refusal, type RefusalCode } from './refusal.js';

type Path = () => readonly (string | number)[];

export interface IJsonOptions {
  code?: RefusalCode;
  maxListItems?: number;
}

/**
 * Parses I-JSON (RFC 7493), the subset on which every parser agrees, so that a hash of it means
 * one thing. U+0000 is refused as well, because PostgreSQL cannot store it as text.
 */
export function parseIJson(text: string, name: string, options: IJsonOptions = {}): Json {
  const { code = 'invalid_request', maxListItems = Number.POSITIVE_INFINITY } = options;
  const refusal = (path: Path, problem: string) =>
    new Refusal(code, `${formatPath([name, ...path()])} ${problem}`);

  let value: Json;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Refusal(code, `${name} is not valid JSON`);
  }

  const open: { members: Set<string>; items: number; isList: boolean }[] = [];
  const countItem = (path: Path) => {
    const parent = open.at(-1);
    if (parent?.isList && ++parent.items > maxListItems) {
      throw refusal(() => path().slice(0, -1), `has more than the limit of ${maxListItems} items`);
    }
  };
  const enter = (isList: boolean, path: Path) => {
    countItem(path);
    if (open.push({ members: new Set(), items: 0, isList }) > LIMITS.jsonNesting) {
      throw refusal(() => [], `exceeds the nesting limit of ${LIMITS.jsonNesting} levels`);
    }
  };

  visit(text, {
    onObjectBegin: (_offset, _length, _line, _column, path) => enter(false, path),
    onArrayBegin: (_offset, _length, _line, _column, path) => enter(true, path),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty: (member, _offset, _length, _line, _column, path) => {
      const problem = stringProblem(member);
      if (problem) throw refusal(path, `has a member name that ${problem}`);
      const members = open.at(-1)?.members;
      if (members?.has(member)) throw refusal(path, `has the duplicate member ${quote(member)}`);
      members?.add(member);
    },
    onLiteralValue: (literal: unknown, offset, length, _line, _column, path) => {
      countItem(path);
      const problem =
        (typeof literal === 'string' && stringProblem(literal)) ||
        (typeof literal === 'number' &&
          numberProblem(literal, text.slice(offset, offset + length)));
      if (problem) throw refusal(path, problem);
    },
  });
  return value;
}

function stringProblem(value: string): string | undefined {
  if (!value.isWellFormed()) return 'contains a lone surrogate';
  return value.includes('\0') ? 'contains U+0000' : undefined;
}

function numberProblem(value: number, spelling: string): string | undefined {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return undefined;
  // JCS writes 1e20 out in full, so the spelling that is hashed counts as well as the one sent.
  if ([spelling, String(value)].some((digits) => /^-?\d+$/.test(digits))) {
    return 'is an integer beyond 2^53, which JSON cannot carry exactly; send it as a string';
  }
  return Number.isFinite(value) ? undefined : 'is too large for a 64-bit float';
}
