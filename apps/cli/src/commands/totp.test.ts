import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from './command.fixture.js';
import { outcomeOf } from './starter.fixture.js';
import { enrol } from './totp.js';

it('totp writes the secret of the URI that it prints, for its owner alone, and never replaces one', async () => {
  const out = join(await temporaryFolder(), 'secret');
  const run = () => outcomeOf(() => enrol('first user', { out, issuer: 'Example' }));

  const uri = new URL((await run()).lines.join('\n'));
  expect(uri.href).toMatch(/^otpauth:\/\/totp\/Example:first%20user\?.*secret=[A-Z2-7]{32}&/);
  expect((await stat(out)).mode & 0o777).toBe(0o600);

  expect(await run()).toEqual({ lines: [], error: expect.stringContaining('it exists') });
  expect(await readFile(out, 'utf8')).toBe(`${uri.searchParams.get('secret')}\n`);
});
