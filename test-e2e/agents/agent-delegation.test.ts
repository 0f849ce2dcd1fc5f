import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import * as library from '@missionbound/agent';
import { playDelegation } from '@missionbound/dev';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { bodyOf } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { readPage } from '../manual/page.js';
import { useStack } from '../stack/use-stack.js';

const { Agent, assertionSigner, requestDelegation, resumeDelegate } = library;
const page = readPage('docs/reference/delegation.md');
const READ = { actions: ['documents.read'] };
const EVICTED = { name: 'ActorEvictedError' };
const WIDER = boardPacket({ objects: [...boardPacket().objects, 'Q2 financials'] });

let stack;
let parties;
let folder;
let instance_issuer;
useStack(
  'mas',
  (...ready) => {
    [stack, parties] = ready;
    folder = `${stack.resources.docs}/folders/board-materials/documents`;
    instance_issuer = stack.clients.agent.instance_issuer;
  },
  (settings) => {
    // Refresh tokens rotate, so that a sub-agent's saved state changes as it works.
    const { clients } = settings['authorization-server'];
    clients.find(({ instance_issuers }) => instance_issuers).refresh_rotation = true;
    // The roles start only if the manual's settings are good ones.
    const [client] = parse(page.block('instance_issuers:')).clients;
    clients.push({
      ...clients.find(({ instance_issuers }) => instance_issuers),
      ...client,
      registered_at: undefined,
    });
    settings['resource-as'].resources.push(...parse(page.block('actors:')).resources);
  },
);

const home = () => ({
  issuer: stack.authorization_server,
  client_id: stack.clients.agent.client_id,
});
const agentWith = (options = {}) =>
  new Agent({
    ...home(),
    ...stack.clients.agent,
    registrations: [{ issuer: stack.resource_as, ...stack.clients.agent_at_resource_as }],
    ...options,
  });
async function approve(intent = boardPacket(), options = {}, agent = agentWith()) {
  const proposal = await agent.propose(intent, options);
  return proposal.complete(await parties.users.member.decide(proposal.approvalUrl, 'approve'));
}
const post = (holder, url) =>
  holder.fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ title: 'Packet' }),
  });
const sign = (holder) => post(holder, `${stack.resources.signing}/requests`);
const eventually = (call, error) =>
  vi.waitFor(() => expect(call()).rejects.toMatchObject(error), { timeout: 20_000 });

describe('a delegate', () => {
  test("works in both domains without the client's credentials, and only within its share", async () => {
    const sent = [];
    const spy = (url, init) => sent.push(init) && fetch(url, init);
    const mission = await approve(undefined, {}, agentWith({ fetch: spy }));
    const { docs, signing, calendar } = stack.resources;
    const child = await mission.delegate({ name: 'child', resources: [docs, signing] });
    sent.length = 0;
    const reader = await child.delegate({ name: 'reader', ...READ });
    const courier = await child.delegate({ name: 'courier', resources: [signing] });
    expect([(await reader.fetch(folder)).status, (await sign(courier)).status]).toEqual([200, 201]);
    const schemes = sent.map((init) => new Headers(init?.headers).get('authorization'));
    expect(schemes.filter((value) => value && !value.startsWith('DPoP '))).toEqual([]);

    await expect(post(reader, folder)).rejects.toMatchObject({
      name: 'OutOfBoundsError',
      server: docs,
    });
    await expect(sign(reader)).rejects.toThrow(/outside what was delegated to .reader./);
    await expect(child.delegate({ name: 'greedy', resources: [calendar] })).rejects.toMatchObject({
      name: 'OutOfBoundsError',
      code: 'invalid_target',
    });
    const constraints = { time_window: 'P2D' };
    const details = [{ type: 'resource_access', resource: calendar, constraints }];
    const planner = await mission.delegate({ name: 'planner', details });
    expect(planner.authority).toMatchObject(details);
    await expect(planner.fetch(`${calendar}/events?days=3`)).rejects.toMatchObject({
      server: calendar,
    });
  });

  test('is not made from options that a server would take for everything', async () => {
    const mission = await approve();
    for (const [options, cause] of [
      [{ actions: [] }, /actions/],
      [{ actions: [''] }, /actions/],
      [{ resources: [] }, /resources/],
      [{ details: [] }, /details/],
      [{ scope: 'documents.read' }, /scope/],
      [{ name: ' ' }, /needs a name/],
    ])
      await expect(mission.delegate({ name: 'child', ...options })).rejects.toThrow(cause);
    const bare = await agentWith({ instance_issuer: undefined }).resume(mission.save());
    await expect(bare.delegate({ name: 'child' })).rejects.toThrow(/option instance_issuer/);
    const { d: _private, ...jwk } = instance_issuer.jwk;
    expect(() => agentWith({ instance_issuer: { ...instance_issuer, jwk } })).toThrow(
      /private jwk/,
    );
    const { items } = bodyOf(await parties.api('GET', `/missions/${mission.id}/actors`));
    expect(items.filter(({ kind }) => kind !== 'agent')).toEqual([]);
  });

  test('goes on in a process that asks its parent for assertions', async () => {
    const reader = await (await approve()).delegate({ name: 'reader', ...READ });
    let state;
    await reader.keepSaved((latest) => {
      state = latest;
    });
    const first = state;
    await reader.refresh(stack.resources.docs);
    expect(state).not.toBe(first);
    const { agent, agent_at_resource_as } = stack.clients;
    for (const secret of [
      agent.client_secret,
      agent_at_resource_as.client_secret,
      instance_issuer.jwk.d,
    ])
      expect(state).not.toContain(secret);

    const worker = fork(join(import.meta.dirname, '../clients/delegated-worker.js'), {
      execArgv: [],
    });
    onTestFinished(() => void worker.kill());
    let outcome;
    worker.on('message', async ({ ready, request, status }) => {
      if (ready) worker.send({ state, url: folder });
      else if (request) worker.send(await assertionSigner(instance_issuer)(request));
      else outcome = status;
    });
    expect([await once(worker, 'close'), outcome]).toEqual([[0, null], 200]);

    await expect(resumeDelegate(state.slice(1), { instance_issuer })).rejects.toMatchObject({
      code: 'invalid_state',
    });
    const down = new Error('The parent has gone');
    await expect(
      resumeDelegate(state, { instance_issuer: () => Promise.reject(down) }),
    ).rejects.toBe(down);
  });

  test('can keep its key from its parent', async () => {
    const mission = await approve();
    const ask = () => requestDelegation({ name: 'own', ...home(), instance_issuer });
    const [request, other] = [await ask(), await ask()];
    const state = await mission.delegateTo(request.assertion, READ);
    await expect(resumeDelegate(state, { instance_issuer })).rejects.toThrow(/has no key/);
    await expect(other.accept(state)).rejects.toThrow(/not delegated/);
    const own = await request.accept(state);
    const resumed = await resumeDelegate(own.save(), { instance_issuer });
    expect([resumed.jkt, (await resumed.fetch(folder)).status]).toEqual([own.jkt, 200]);
  });

  test('says so once it is evicted, or an actor above it is', async () => {
    const mission = await approve();
    const child = await mission.delegate({ name: 'child' });
    const grandchild = await child.delegate({ name: 'grandchild' });
    await sign(grandchild);
    await mission.evict(child.jkt);
    for (const call of [
      () => child.fetch(folder),
      () => grandchild.delegate({ name: 'late' }),
      () => resumeDelegate(grandchild.save(), { instance_issuer }),
    ])
      await expect(call()).rejects.toMatchObject(EVICTED);
    await eventually(() => sign(grandchild), { ...EVICTED, server: stack.resources.signing });

    const { items } = bodyOf(await parties.api('GET', `/missions/${mission.id}/actors`));
    await mission.evict(items[0].jkt);
    await expect(mission.fetch(folder)).rejects.toMatchObject(EVICTED);
    expect((await (await agentWith().resume(mission.save())).fetch(folder)).status).toBe(200);
  });

  test('gains nothing from an expansion until its parent delegates again', async () => {
    const mission = await approve();
    const child = await mission.delegate({ name: 'child' });
    await child.fetch(folder);
    const { id: successor } = await approve(WIDER, { supersedes: mission.id });
    const outdated = { name: 'DelegationOutdatedError', successor };
    const report = `${stack.resources.finance}/reports/Q2 2026`;
    await expect(child.fetch(report)).rejects.toMatchObject(outdated);
    await expect(child.delegate({ name: 'late' })).rejects.toThrow(
      /parent delegate to .child. again/,
    );
    await eventually(() => child.fetch(folder), outdated);

    const again = await mission.delegate({ name: 'child' });
    expect([again.id, (await again.fetch(report)).status]).toEqual([successor, 200]);
  });

  test('spends one use on being made, and none on being handed over', async () => {
    const constraints = { max_uses: 2 };
    const clientContext = {
      type: 'purpose',
      kind: 'urn:example:mission:board-packet',
      constraints,
    };
    const reader = await (
      await approve(boardPacket({ objects: ['board materials'], constraints: [] }), {
        clientContext,
      })
    ).delegate({
      name: 'reader',
      ...READ,
    });
    expect((await reader.fetch(folder)).status).toBe(200);
    const resumed = await resumeDelegate(reader.save(), { instance_issuer });
    expect((await resumed.fetch(folder)).status).toBe(200);
    await expect(resumed.refresh(stack.resources.docs)).rejects.toMatchObject({
      constraint: 'max_uses',
    });
  });
});

test("the manual's examples run", async () => {
  const mission = await approve();
  const names = { ...library, ...home(), docs: stack.resources.docs, instance_issuer, mission };
  const reader = await page.run('const skimmer', names, 'reader');
  const resumed = await page.run('resumeDelegate(', { ...names, reader }, 'delegate');
  expect((await resumed.fetch(folder)).status).toBe(200);
  expect((await sign(await page.run('requestDelegation(', names, 'courier'))).status).toBe(201);
  await approve(WIDER, { supersedes: mission });
  const work = (holder) => holder.refresh(stack.resources.docs).then(() => holder.id);
  expect(await page.run('DelegationOutdatedError', { ...names, reader, work })).toBe(mission.id);
});

test('in the delegation demo one sub-agent is stopped and the rest finish, or the demo fails', async () => {
  const lines = [];
  await playDelegation(stack, { print: (line) => lines.push(line) });
  expect(lines.join('\n')).toMatch(
    /scheduler is refused by the API, its token unexpired.*\n.*drafter writes.*\n.*courier requests/,
  );

  const ignoring = (url, init) =>
    String(url).endsWith('/evict') ? Promise.resolve(new Response('')) : fetch(url, init);
  await expect(playDelegation(stack, { print() {}, fetch: ignoring })).rejects.toMatchObject({
    cause: { message: 'It was allowed, and should have been refused' },
  });
});
