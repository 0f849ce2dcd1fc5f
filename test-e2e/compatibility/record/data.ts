import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { stringify } from 'yaml';
import { bodyOf, call, send } from '../../clients/oauth-client.js';
import { Parties } from '../../clients/parties.js';
import { auditExport } from '../audit-export.js';
import { Deployment, startClock, stopClockAt, URLS } from '../deployment.js';
import { NAMESPACE } from '../samples.js';
import { routesOf } from '../surface/routes.js';
import { asText } from '../surface/surface.js';
import { runMissions } from './missions.js';
import { leaveRequests } from './requests.js';
import { demoSecrets } from './secrets.js';

/** The date is long past, so that a test which leans on the real date fails at once. */
const STORY_BEGINS = '2026-01-15T09:00:00Z';
const REVOKED = 'urn:missionbound:event:mission.revoked';

/** Runs the release's demo through the story, and gives all that is left afterwards. */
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
  const stream = await openStream(parties);
  const agents = await runMissions(release, parties);
  const requests = await leaveRequests(release, parties, agents.aauth);
  const cookies = await parties.users.member.jar.serialize();
  const missions = await readMissions(parties);
  const audit = await auditExport(release, stack, agents.expanded.id);
  const routes = routesOf(deployment);
  await deployment.stop();
  expect(deployment.faults).toEqual([]);

  return {
    'settings.yaml': stringify(settings, { aliasDuplicateObjects: false }),
    'data-folder/secrets.json': { namespace: NAMESPACE, secrets },
    'data-folder/stack.json': stack,
    'database.sql': await dump(deployment.namespace),
    'held.json': { stopped_at: new Date().toISOString(), stream, cookies, agents, requests },
    'missions.jsonl': missions.map((one) => `${JSON.stringify(one)}\n`).join(''),
    'audit-export.json': audit.text,
    'data-folder/audit-keys.json': audit.keys,
    'routes.txt': asText(routes),
  };
}

/** A stream that nobody polls, so that the events of the story wait in it. */
async function openStream({ stack, clients }): Promise<string> {
  const token = await clients.receiver.serviceToken(stack.ssf_transmitter, 'ssf.manage');
  const metadata = bodyOf(await send(`${stack.ssf_transmitter}/.well-known/ssf-configuration`));
  const json = { events_requested: [REVOKED], delivery: { method: 'urn:ietf:rfc:8936' } };
  const stream = await call(metadata.configuration_endpoint, token, { method: 'POST', json });
  return bodyOf(stream).delivery.endpoint_url;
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
