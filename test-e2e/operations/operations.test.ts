import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '@missionbound/platform/testing';
import { decodeProtectedHeader } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { bodyOf, call, send } from '../clients/oauth-client.js';
import { formOf } from '../clients/user-agent.js';
import { ServiceProcess } from '../stack/service-process.js';
import { useStack } from '../stack/use-stack.js';

const CLI = join(import.meta.dirname, '../../apps/cli/dist/main.js');
const SIGNERS = ['authorization-server', 'mission-authority', 'resource-as', 'ssf-transmitter'];

let stack;
let parties;
const metricsPorts = {};
useStack(
  'mas',
  (...ready) => {
    [stack, parties] = ready;
  },
  async (settings) => {
    for (const [role, own] of Object.entries(settings)) {
      metricsPorts[role] = await freePort();
      Object.assign(own, { metrics: { port: metricsPorts[role] }, key_refresh_seconds: 0.2 });
    }
  },
);

/** The value of the one metric sample whose line has this start. */
async function metric(role, start) {
  const text = bodyOf(await send(`http://127.0.0.1:${metricsPorts[role]}/metrics`));
  const line = text.split('\n').find((sample) => sample.startsWith(`missionbound_${start}`));
  return Number(line?.split(' ').at(-1));
}

test('derivations are counted by outcome', async () => {
  const mission = await parties.mission();
  await mission.refresh({ scope: 'payments.create' });
  await parties.move(mission.id, 'revoke');
  await mission.idJag();
  for (const labels of [
    'credential="access_token",outcome="issued"',
    'credential="access_token",outcome="invalid_scope"',
    'credential="id_jag",outcome="mission_inactive"',
  ]) {
    expect(await metric('mission-authority', `derivations_total{${labels}}`)).toBe(1);
  }
  await expect.poll(() => metric('mission-authority', 'outbox_lag_seconds')).toBe(0);
});

test('a stream that nobody polls shows its delivery lag', async () => {
  const token = await parties.clients.receiver.serviceToken(stack.ssf_transmitter, 'ssf.manage');
  const json = { events_requested: ['urn:missionbound:event:mission.activated'] };
  const { stream_id } = bodyOf(
    await call(`${stack.ssf_transmitter}/ssf/stream`, token, { method: 'POST', json }),
  );
  const lag = () =>
    metric(
      'ssf-transmitter',
      `stream_delivery_lag_seconds{stream="${stream_id}",receiver="demo-receiver"`,
    );
  expect(await lag()).toBe(0);
  await parties.mission();
  await expect.poll(lag).toBeGreaterThan(0.2);
});

test("a client's trace reaches the state authority", async () => {
  const { tokens, key } = await parties.mission();
  const traceId = '4bf92f3577b34da6a3ce929d0e0e4736';
  const fields = { grant_type: 'refresh_token', refresh_token: tokens.refresh_token };
  bodyOf(
    await parties.clients.agent.post('token', fields, key, {
      traceparent: `00-${traceId}-00f067aa0ba902b7-01`,
    }),
  );
  await expect
    .poll(() => stack.services['mission-authority'].lines.find((line) => line.includes(traceId)))
    .toContain('/projection/');
});

/** A second authorization server where Redis allows one, and a refresh that is sent to it. */
async function secondReplica() {
  const { token_endpoint } = parties.clients.agent.metadata;
  if (!process.env.REDIS_URL || !process.env.NATS_URL) return token_endpoint;
  const first = stack.configFile('authorization-server');
  const port = await freePort();
  const settings = {
    ...parse(await readFile(first, 'utf8')),
    listen: { port },
    metrics: undefined,
  };
  await writeFile(`${first}.2`, stringify(settings));
  const replica = new ServiceProcess('authorization-server', `${first}.2`);
  onTestFinished(() => replica.kill());
  await replica.start();
  return `http://127.0.0.1:${port}/token`;
}

test('every role rotates its keys under load without a failed request', async () => {
  const { agent } = parties.clients;
  const elsewhere = await secondReplica();
  const mission = await parties.mission();
  const { key, tokens } = mission;
  const calendar = `${stack.resources.calendar}/events?days=1`;
  const kids = { first: new Set(), second: new Set(), resourceAs: new Set() };
  const note = (signer, { access_token }) => {
    kids[signer].add(decodeProtectedHeader(access_token).kid);
    return access_token;
  };

  const round = async () => {
    const fields = {
      ...agent.credentials,
      grant_type: 'refresh_token',
      refresh_token: tokens.refresh_token,
      instance_issuer: undefined,
    };
    const headers = { dpop: await key.proof('POST', agent.metadata.token_endpoint) };
    const second = note(
      'second',
      bodyOf(await send(elsewhere, { method: 'POST', headers, body: formOf(fields) })),
    );
    bodyOf(await call(calendar, second, { key }));
    note('first', bodyOf(await mission.exchange({ subject_token: second })));

    // A new Mission each time, so that its events and its Status are signed anew too.
    const fresh = await parties.mission();
    const local = note(
      'resourceAs',
      bodyOf(await fresh.redeem(bodyOf(await fresh.idJag()).access_token)),
    );
    bodyOf(
      await call(`${stack.resources.signing}/requests`, local, {
        key: fresh.key,
        method: 'POST',
        json: { title: 'Packet' },
      }),
    );
  };
  const keys = async (role, ...args) => {
    const env = { PATH: process.env.PATH, NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE };
    const command = [CLI, 'keys', ...args, '--config', stack.configFile(role)];
    return (await promisify(execFile)(process.execPath, command, { env })).stdout;
  };

  await round();
  let signsFrom = Number.POSITIVE_INFINITY;
  const rotating = (async () => {
    const outputs = await Promise.all(
      SIGNERS.map((role) => keys(role, 'rotate', '--publish-for', '5')),
    );
    signsFrom = Math.max(
      ...outputs.map((output) => Date.parse(/signs from (\S+)/.exec(output)[1])),
    );
  })();
  const load = async () => {
    for (let rounds = 0; rounds < 2000 && Date.now() < signsFrom; rounds++) await round();
  };
  await Promise.all([rotating, load()]);
  await round();

  expect(Object.values(kids).map(({ size }) => size)).toEqual([2, 2, 2]);
  expect(kids.second).toEqual(kids.first);
  bodyOf(await call(calendar, tokens.access_token, { key }));
  expect(await keys('authorization-server', 'list')).toMatch(
    /RS256 +signing[\s\S]+ES256 +retiring +published until/,
  );
  expect(
    stack.logLines().filter((line) => /"route":"\/ssf\/events","status":[45]00/.test(line)),
  ).toEqual([]);
});
