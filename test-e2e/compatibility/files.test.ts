import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { TOPOLOGIES } from '../stack/test-stack.js';
import { CURRENT } from './checkout.js';
import { releases } from './samples.js';

/** A copy of a folder of samples, which a test may change. */
async function copyOf(path: string): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'missionbound-samples-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await cp(path, folder, { recursive: true });
  return folder;
}

describe.each(releases())('the files of $release', (samples) => {
  describe.each(TOPOLOGIES)('in topology %s', (topology) => {
    test('an audit export verifies with the keys in the data folder', async () => {
      const file = samples.path(`${topology}/audit-export.json`);
      const data = samples.path(`${topology}/data-folder`);
      const verdict = await CURRENT.command(['audit', 'verify', file, '--data', data, '--json']);
      expect(JSON.parse(verdict)).toMatchObject({ valid: true });
    });

    test('what init wrote is valid for production', async () => {
      const folder = await copyOf(samples.path(`${topology}/init`));
      for (const [name, text] of Object.entries(samples.json(`${topology}/init/secrets.json`))) {
        await mkdir(dirname(join(folder, name)), { recursive: true });
        await writeFile(join(folder, name), `${text}\n`, { mode: 0o600 });
      }
      const env = {
        DATABASE_URL: 'postgres://db.test/missions',
        REDIS_URL: 'redis://cache.test',
        NATS_URL: 'nats://bus.test',
      };
      const report = await CURRENT.command(['config', 'check', folder], { env });
      expect(report.match(/: valid for \S+ in production/g)).toHaveLength(
        topology === 'as' ? 5 : 6,
      );
    });
  });
});
