import { KeyRotation, type KeyStatus } from '@missionbound/platform';
import { readRoleConfig } from '../config/read-role-config.js';
import { table } from '../terminal/table.js';
import { print } from '../terminal/terminal.js';

export interface RotateOptions {
  config: string;
  publishFor?: number;
  compromised?: boolean;
}

export async function listKeys(options: { config: string }): Promise<void> {
  await using rotation = await rotationOf(options.config);
  printKeys(await rotation.list());
}

export async function rotateKeys(options: RotateOptions): Promise<void> {
  await using rotation = await rotationOf(options.config);
  await (options.compromised ? rotation.replace() : rotation.rotate(options.publishFor));
  printKeys(await rotation.list());
  print('\nEvery replica follows this by itself, with no restart.');
}

async function rotationOf(file: string) {
  const { role, config } = await readRoleConfig(file);
  return new KeyRotation(role, config);
}

function printKeys(keys: KeyStatus[]): void {
  const rows = keys.map(({ kid, alg, state, signs_from, expires_at }) => {
    const next =
      state === 'waiting'
        ? `signs from ${signs_from.toISOString()}`
        : expires_at && `published until ${expires_at.toISOString()}`;
    return [kid, alg, state, next ?? ''];
  });
  if (rows.length > 0) print(table(rows));
}
