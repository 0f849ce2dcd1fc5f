import { addAbortSignal, type Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { hashPassword } from '@missionbound/authorization-server';
import { decodeText, withoutFinalNewline } from '@missionbound/platform';
import { print } from '../terminal/terminal.js';

/** Reads standard input, since an argument would show in the process list and the shell's history. */
export async function printPasswordHash(
  signal: AbortSignal,
  input: Readable & { isTTY?: boolean } = process.stdin,
): Promise<void> {
  if (input.isTTY) {
    throw new Error(
      'Pipe the password in, so that it is not shown: missionbound password hash < FILE',
    );
  }
  const reading = decodeText(await buffer(addAbortSignal(signal, input)));
  if ('failure' in reading) throw new Error(`The password ${reading.failure}`);
  const password = withoutFinalNewline(reading.text);
  if (!password) throw new Error('Standard input holds no password');
  if (password.includes('\n')) throw new Error('A password is one line, and this input has more');
  print(await hashPassword(password));
}
