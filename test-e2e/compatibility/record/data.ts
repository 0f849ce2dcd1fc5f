import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { stringify } from 'yaml';
import { bodyOf } from '../../clients/oauth-client.js';
import { Parties } from '../../clients/parties.js';
import { Deployment, startClock, stopClockAt, URLS } from '../deployment.js';
import { NAMESPACE } from '../samples.js';
import { demoSecrets } from './secrets.js';
import { playStory } from './story.js';

/** Long past, so that a test which leans on the real date fails at once and not some day. */
const STORY_BEGINS = '2026-01-15T09:00:00Z';

/** Runs the release's demo world through the story, and gives all that is left afterwards. */
export async function recordData(release, topology: string) {
  const secrets = await demoSecrets(release);
  const { settings, stack } = release
    .load('apps/cli')
    .describeWorld({ topology, urls: URLS, secrets, infrastructure: {} });

  const deployment = new Deployment(release);
  onTestFinished(() => deployment.remove());
  onTestFinished(() => void vi.useRealTimers());
  stopClockAt(STORY_BEGINS);
  startClock();
  await deployment.start(settings);

  const parties = await Parties.of(stack);
  const held = await playStory(release, parties);
  const missions = await readMissions(parties);
  const audit = await exportLineage(release, stack, held.expanded.id);
  await deployment.stop();
  expect(deployment.faults).toEqual([]);

  return {
    'settings.yaml': stringify(settings, { aliasDuplicateObjects: false }),
    'data-folder/secrets.json': { namespace: NAMESPACE, secrets },
    'data-folder/stack.json': stack,
    'database.sql': await dump(deployment.namespace),
    'held.json': { stopped_at: new Date().toISOString(), ...held },
    'missions.jsonl': missions.map((one) => `${JSON.stringify(one)}\n`).join(''),
    ...audit,
  };
}

async function readMissions(parties) {
  const { items } = bodyOf(await parties.api('GET', '/missions?limit=100'));
  const missions = [];
  for (const { id } of items) {
    const record = bodyOf(await parties.api('GET', `/missions/${id}`));
    missions.push({ record, log: await parties.log(id) });
  }
  return missions;
}

/** The command's own code, in this process, where the sample's hosts can be reached. */
async function exportLineage(release, stack, id: string) {
  const data = await mkdtemp(join(tmpdir(), 'missionbound-export-'));
  onTestFinished(() => rm(data, { recursive: true }));
  await writeFile(join(data, 'stack.json'), JSON.stringify(stack));
  const options = { data, out: join(data, 'audit-export.json') };
  const { exportLineage } = release.file('apps/cli/dist/commands/audit.js');
  await exportLineage(id, options, AbortSignal.timeout(60_000));
  return {
    'audit-export.json': await readFile(options.out, 'utf8'),
    'data-folder/audit-keys.json': await readFile(join(data, 'audit-keys.json'), 'utf8'),
  };
}

/** Plain statements, without the comments and settings that tie a dump to one machine. */
async function dump(namespace: string): Promise<string> {
  const flags = ['--inserts', '--no-owner', '--no-privileges', `--schema=${namespace}_*`];
  const { stdout } = await promisify(execFile)('pg_dump', [...flags, process.env.DATABASE_URL], {
    maxBuffer: 2 ** 26,
    env: { ...process.env, PGTZ: 'UTC' },
  });
  return stdout
    .replace(/^(--.*|SET .*|\\(un)?restrict .*|)\n/gm, '')
    .replaceAll(namespace, NAMESPACE);
}
