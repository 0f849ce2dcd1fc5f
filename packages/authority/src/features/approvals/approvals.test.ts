import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DOCS, startAuthority } from '../../authority.fixture.js';

describe.each(['mas', 'as'])('approvals in topology %s', (topology) => {
  let world;
  const announced = [];
  const approvers = createServer(async (request, response) => {
    announced.push(await json(request));
    response.end();
  });
  beforeAll(async () => {
    await once(approvers.listen(0, '127.0.0.1'), 'listening');
    const webhooks = [{ tenant: 'acme', url: `http://127.0.0.1:${approvers.address().port}` }];
    const rules = [{ client_id: 'reviewed', administrator: true }];
    world = await startAuthority(topology, {
      rules,
      webhooks,
      max_live_missions: 3,
      max_pending: 2,
    });
  });
  afterAll(async () => {
    await world.stop();
    approvers.close();
  });

  const of = (subject) => ({ tenant: 'acme', subject });
  const administrator = { subject: 'admin', administrator: true };
  const approvedBy = async (subject) => {
    const mission = await world.propose();
    await mission.decide('approve', { subject });
    return mission;
  };
  const stateOf = async (mission_id) =>
    (await world.authority.inspect({ tenant: 'acme', mission_id })).state;

  test("parallel approvals stop at the user's cap, and an ended Mission makes room", async () => {
    const proposals = await Promise.all(Array.from({ length: 8 }, () => world.propose()));
    const outcomes = await Promise.allSettled(
      proposals.map((mission, index) =>
        mission.decide(
          'approve',
          { subject: 'stacked' },
          index % 2 ? world.second : world.authority,
        ),
      ),
    );
    const withStatus = (status) =>
      proposals.filter((_, index) => outcomes[index].status === status);
    expect(withStatus('fulfilled')).toHaveLength(3);
    expect(outcomes.find(({ reason }) => reason).reason.message).toMatch(
      /limit of 3 live Missions/,
    );

    const [running] = withStatus('fulfilled');
    const successor = await world.propose(undefined, { supersedes: running.id });
    await successor.decide('approve', { subject: 'stacked' });
    await successor.move('revoke', { subject: 'stacked' });
    expect(await withStatus('rejected')[0].decide('approve', { subject: 'stacked' })).toMatchObject(
      { status: 'approved' },
    );
  });

  test('an agent cannot bury a user in questions', async () => {
    const ask = () => world.propose(undefined, { channel: 'backchannel', subject: 'buried' });
    await Promise.all([ask(), ask()]);
    await expect(ask()).rejects.toThrow(/limit of 2 requests/);
    world.clock.advance(600);
    expect((await (await ask()).read()).approval.step).toBe('user');
  });

  test('an administrator decides after the user, and never on their own Mission', async () => {
    const client = { ...world.proposal().client, client_id: 'reviewed' };
    const mission = await world.propose(undefined, { client });
    await expect(mission.decide('approve', administrator)).rejects.toThrow(/waits for its user/);
    expect(await mission.decide('approve', { subject: 'admin' })).toMatchObject({
      step: 'administrator',
    });
    expect(await mission.decide('approve', { subject: 'admin' })).toMatchObject({
      status: 'pending',
    });
    await expect(mission.decide('approve', administrator)).rejects.toThrow(/Another administrator/);
    await mission.decide('approve', { ...administrator, subject: 'second admin' });
    expect(await mission.inspect()).toMatchObject({ state: 'active', subject: 'admin' });
  });

  test('a pending expansion expires, and its predecessor runs on', async () => {
    const mission = await approvedBy('patient');
    const successor = await world.propose(undefined, { supersedes: mission.id });
    world.clock.advance(600);
    await expect(successor.decide('approve', { subject: 'patient' })).rejects.toThrow(/expired/);
    expect(await stateOf(mission.id)).toBe('active');
  });

  test('a contraction makes a narrower successor once, announces it, and keeps a suspension', async () => {
    const mission = await approvedBy('careful');
    await mission.move('suspend', { subject: 'careful' });
    const call = {
      ...of('careful'),
      mission_id: mission.id,
      struck: [{ entry: 0, action: 'write' }],
    };
    await expect(world.authority.contract({ ...call, subject: 'another' })).rejects.toMatchObject({
      status: 404,
    });
    const { mission_id } = await world.authority.contract(call);
    expect(await world.second.contract(call)).toEqual({ mission_id });

    const successor = await world.authority.read({ tenant: 'acme', mission_id });
    expect(successor).toMatchObject({ state: 'suspended', supersedes: mission.id });
    expect(successor.authorization_details[0]).toMatchObject({ resource: DOCS, actions: ['read'] });
    await expect
      .poll(() => mission.events().at(-1))
      .toMatchObject({
        name: 'mission.superseded',
        new_state: 'completed',
        superseded_by: mission_id,
      });
  });

  test('an expansion that waited does not bring back what a contraction took away', async () => {
    const mission = await approvedBy('narrowing');
    const waiting = await world.propose(7200, { supersedes: mission.id });
    await world.authority.contract({
      ...of('narrowing'),
      mission_id: mission.id,
      struck: [{ entry: 0, action: 'write' }],
    });

    await expect(waiting.decide('approve', { subject: 'narrowing' })).rejects.toThrow(
      /What was shown/,
    );
    expect((await waiting.read()).authorization_details[0].actions).toEqual(['read']);
  });

  test('a request that a contraction sends back to its user is announced to them', async () => {
    const client = { ...world.proposal().client, client_id: 'reviewed' };
    const subject = 'asked again';
    const mission = await world.propose(undefined, { client });
    await mission.decide('approve', { subject });
    await mission.decide('approve', administrator);
    const successor = await world.propose(7200, { client, supersedes: mission.id });
    const { id } = await successor.decide('approve', { subject });

    const struck = [{ entry: 0, action: 'write' }];
    await world.authority.contract({ ...of(subject), mission_id: mission.id, struck });
    expect((await successor.read()).approval.step).toBe('user');
    await expect
      .poll(() => announced)
      .toContainEqual(expect.objectContaining({ approval_id: id, step: 'user' }));
  });

  test("a user cannot lift an administrator's suspension, not even by narrowing the Mission", async () => {
    const mission = await approvedBy('held');
    await mission.move('suspend', administrator);
    await expect(mission.move('resume', { subject: 'held' })).rejects.toMatchObject({
      status: 403,
    });

    const struck = [{ entry: 0, action: 'write' }];
    const { mission_id } = await world.authority.contract({
      ...of('held'),
      mission_id: mission.id,
      struck,
    });
    const move = (name, person) =>
      world.authority.move({ tenant: 'acme', mission_id, move: name, ...person });
    await expect(move('resume', { subject: 'held' })).rejects.toMatchObject({ status: 403 });
    await move('resume', administrator);
    await move('suspend', { subject: 'held' });
    await move('resume', { subject: 'held' });
    expect(await stateOf(mission_id)).toBe('active');
  });

  test("another user's Mission is no cursor", async () => {
    const { id: cursor } = await approvedBy('listed');
    await expect(world.authority.list({ ...of('curious'), cursor })).rejects.toThrow(
      /not a next_cursor/,
    );
    expect((await world.authority.list({ ...of('listed'), cursor })).items).toEqual([]);
  });

  test('a revoke that races an approval leaves nothing running', async () => {
    for (let round = 0; round < 10; round++) {
      const subject = 'racing';
      const mission = await approvedBy(subject);
      const successor = await world.propose(undefined, { supersedes: mission.id });
      await Promise.allSettled([
        successor.decide('approve', { subject }, world.second),
        mission.move('revoke', { subject }),
      ]);
      expect([
        ['revoked', 'rejected'],
        ['completed', 'revoked'],
      ]).toContainEqual([await stateOf(mission.id), await stateOf(successor.id)]);
    }
  });

  test("a stop takes one user's Missions and proposals, and only an administrator's reaches another's", async () => {
    const [stopped, spared] = [await approvedBy('leaver'), await approvedBy('stayer')];
    const proposal = await world.propose(undefined, { channel: 'backchannel', subject: 'leaver' });
    const call = { tenant: 'acme', of_subject: 'leaver', move: 'revoke' };
    await expect(world.authority.stop({ ...call, subject: 'stayer' })).rejects.toMatchObject({
      status: 403,
    });
    await world.authority.stop({ ...call, ...administrator, tenant: 'other' });
    expect(await stateOf(stopped.id)).toBe('active');

    expect(await world.authority.stop({ ...call, ...administrator })).toMatchObject({
      remaining: 0,
    });
    expect(await Promise.all([stopped, proposal, spared].map(({ id }) => stateOf(id)))).toEqual([
      'revoked',
      'rejected',
      'active',
    ]);
  });
});
