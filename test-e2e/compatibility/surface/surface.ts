import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Checkout } from '../checkout.js';
import { exportsOf } from './exports.js';
import { settingsOf } from './settings.js';

/** The parts of a release that programs and stored data depend on, each as a list of lines. */
export const SURFACES = {
  exports: exportsOf,
  commands: commandsOf,
  settings: settingsOf,
  migrations: migrationsOf,
};

function commandsOf({ main }: Checkout): string[] {
  const script = join(import.meta.dirname, 'print-commands.js');
  return execFileSync(process.execPath, [script, main], { encoding: 'utf8' }).trim().split('\n');
}

function migrationsOf(checkout: Checkout): string[] {
  const { KEY_MIGRATIONS } = checkout.file('packages/platform/dist/keys/key-store.js');
  const schemas = Object.values(checkout.load('apps/cli').ROLES).map(({ schema }) => schema);
  return [{ name: 'keys', migrations: KEY_MIGRATIONS }, ...schemas].flatMap((schema) =>
    schema.migrations.map(
      ({ name, sql }) => `${schema.name} ${name} ${createHash('sha256').update(sql).digest('hex')}`,
    ),
  );
}

export function asText(lines: string[]): string {
  return `${[...new Set(lines)].sort().join('\n')}\n`;
}

/** The released lines that `current` lacks. Additions break nobody. */
export function missingFrom(current: string[], released: string): string[] {
  return [...new Set(released.trim().split('\n')).difference(new Set(current))];
}
