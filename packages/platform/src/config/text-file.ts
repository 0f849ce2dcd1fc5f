import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { getSystemErrorMessage } from 'node:util';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'does not exist',
  EACCES: 'may not be read by this user',
  EISDIR: 'is a folder',
};

const PATH_FAILURES: Record<string, string> = {
  EEXIST: 'a file of that name exists',
  EISDIR: 'it is a folder',
  ENOTDIR: 'its path leads through a file',
};

/** A file's text, or the end of a sentence that says why there is none. */
export type FileResult = { text: string } | { failure: string };
/** @deprecated Use `FileResult`. */
export type Reading = FileResult;

export async function readText(path: string, decode = decodeText): Promise<FileResult> {
  try {
    return decode(await readFile(path));
  } catch (error) {
    return { failure: readFailureOf(error) };
  }
}

/** The end of a sentence that says why a file could not be read. */
export function readFailureOf(error: unknown): string {
  return READ_FAILURES[Object(error).code] ?? `cannot be read: ${pathFailureOf(error)}`;
}

/** Why the system refused a path, in words that can follow "Cannot write FILE:". */
export function pathFailureOf(error: unknown): string {
  const { code = '', errno = 0, path = '.', message }: NodeJS.ErrnoException = Object(error);
  if (code === 'ENOENT') return `${existsSync(dirname(path)) ? 'it' : 'its folder'} does not exist`;
  return PATH_FAILURES[code] ?? (errno < 0 ? getSystemErrorMessage(errno) : message);
}

/** UTF-8 or UTF-16, with or without a byte order mark. Every line break becomes a line feed. */
export function decodeText(bytes: Uint8Array): FileResult {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
  const damaged = text.split('\n').findIndex((line) => /\uFFFD|(?!\t)\p{Cc}/u.test(line));
  if (damaged < 0) return { text };
  return { failure: `is not UTF-8 or UTF-16 text at line ${damaged + 1}; save it as UTF-8` };
}

/** YAML 1.2 §5.2: without a mark, the zero byte of an ASCII first character gives the order. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

/** A secret is one value: the line break that an editor or `echo` leaves is no part of it. */
export function withoutFinalNewline(text: string): string {
  return text.replace(/\n+$/, '');
}
