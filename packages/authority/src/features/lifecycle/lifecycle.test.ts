import {
  authorityHash,
  Catalog,
  deriveMission,
  findChainBreak,
  jsonDigest,
} from '@missionbound/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startAuthority } from '../../authority.fixture.js';

const conflict = (reason) => ({ status: 409, message: expect.stringContaining(reason) });

describe.each(['mas', 'as'])('the lifecycle in topology %s', (topology) => {
  let world;
  beforeAll(async () => {
    world = await startAuthority(topology);
  });
  afterAll(() => world.stop());

  const typesOf = async (mission) => (await mission.log()).map((record) => record.event_type);

  test('a proposal that is sent again gives the same Mission', async () => {
    const proposal = world.proposal();
    const results = await Promise.all(
      [world.authority, world.second, world.authority].map((replica) => replica.propose(proposal)),
    );
    expect(new Set(results.map(({ mission_id }) => mission_id)).size).toBe(1);
    expect(results[0].mission_id).toMatch(/^msn_[\w-]{22}$/);
  });

  test('an approval may be repeated, but not reversed or taken over', async () => {
    const mission = await world.approved();
    await mission.decide('approve');
    await expect(mission.decide('reject')).rejects.toMatchObject(
      conflict('Cannot reject a Mission that is active'),
    );
    await expect(mission.decide('approve', { subject: 'other' })).rejects.toMatchObject(
      conflict('Someone else'),
    );
    expect(await typesOf(mission)).toEqual(['mission.proposed', 'mission.activated']);
  });

  test.each(['suspend', 'revoke'])('a repeated approval does not undo a %s', async (move) => {
    const mission = await world.approved();
    await mission.move(move);
    await expect(mission.decide('approve')).rejects.toMatchObject(conflict('Cannot approve'));
  });

  test('an approval of anything but the stored disclosure is refused', async () => {
    const mission = await world.propose();
    await expect(
      mission.decide('approve', { consent_rendering_hash: 'other' }),
    ).rejects.toMatchObject(conflict('What was shown'));
    expect(await mission.inspect()).toMatchObject({ state: 'pending_approval', subject: null });
  });

  test('a proposal lapses at its deadline, and an approved one outlives it', async () => {
    const [inTime, late] = [await world.propose(), await world.propose()];
    world.clock.advance(599);
    await inTime.decide('approve');
    world.clock.advance(1);
    await expect(late.decide('approve')).rejects.toMatchObject(conflict('is expired'));
    expect(await inTime.inspect()).toMatchObject({ state: 'active' });
  });

  test('a search finds part of a goal or a whole id, newest first', async () => {
    const [older, newer] = [await world.approved(), await world.approved()];
    const search = (text, more) =>
      world.authority.list({ tenant: 'acme', subject: 'user', text, ...more });
    const idsOf = async (...query) => (await search(...query)).items.map(({ id }) => id);
    const { items } = await search(older.id);
    expect(items).toMatchObject([{ id: older.id }]);

    const part = items[0].intent.goal.slice(1).toUpperCase();
    expect((await idsOf(part)).slice(0, 2)).toEqual([newer.id, older.id]);
    expect((await idsOf(part, { cursor: newer.id }))[0]).toBe(older.id);
    expect(await idsOf(part, { subject: 'nobody' })).toEqual([]);
    expect(await idsOf('in no goal')).toEqual([]);
  });

  test('expiry holds from its instant while the sweep is held up, and is then recorded once', async () => {
    const mission = await world.approved(10);
    const expired = { state: 'expired', version: 3 };
    const listed = async (state) =>
      (await world.authority.list({ tenant: 'acme', subject: 'user', states: [state] })).items.map(
        ({ id }) => id,
      );

    await world.whileLocked(mission, async () => {
      world.clock.advance(10);
      expect(await mission.inspect()).toMatchObject(expired);
      expect(await listed('expired')).toContain(mission.id);
      expect(await listed('active')).not.toContain(mission.id);
    });
    await expect(mission.move('revoke')).rejects.toMatchObject(conflict('is expired'));
    await expect
      .poll(() => mission.events().at(-1))
      .toMatchObject({ name: 'mission.expired', version: 3 });
    expect(await typesOf(mission)).toEqual([
      'mission.proposed',
      'mission.activated',
      'mission.expired',
    ]);
    expect(await mission.inspect()).toMatchObject(expired);
  });

  test("only a Mission's own user can move it", async () => {
    const mission = await world.approved();
    for (const stranger of [{ subject: 'other' }, { tenant: 'other' }]) {
      await expect(mission.move('revoke', stranger)).rejects.toMatchObject({ status: 404 });
    }
    expect(await mission.inspect()).toMatchObject({ state: 'active' });
  });

  test('racing moves leave one chain and one event for each change', async () => {
    const mission = await world.approved();
    const moves = [
      'suspend',
      'resume',
      'suspend',
      'resume',
      'revoke',
      'complete',
      'revoke',
      'complete',
    ];
    await Promise.allSettled(moves.map((move) => mission.move(move)));

    const log = await mission.log();
    expect(findChainBreak(log)).toBeUndefined();
    expect(log.slice(1).map((record) => record.prior_state)).toEqual(
      log.slice(0, -1).map((record) => record.new_state),
    );
    expect(['revoked', 'completed']).toContain(log.at(-1).new_state);
    await expect
      .poll(() => mission.events().map(({ name, version }) => [name, version]))
      .toEqual(log.slice(1).map(({ event_type }, index) => [event_type, index + 2]));
  });

  test('events are numbered without gaps, and a heartbeat comes behind all that it vouches for', async () => {
    const missions = await Promise.all(Array.from({ length: 30 }, () => world.approved()));
    await Promise.all(missions.map((mission) => mission.move('revoke')));
    world.clock.advance(1);
    const now = world.clock.now().toISOString();
    const isVouching = (event) => event.name === 'heartbeat' && event.occurred_at === now;
    await expect.poll(() => world.events.some(isVouching)).toBe(true);

    const before = world.events.slice(0, world.events.findIndex(isVouching) + 1);
    const changes = before.filter((event) => event.mission);
    expect(changes.map((event) => event.position)).toEqual(changes.map((_, index) => index + 1));
    expect(before.at(-1).position).toBe(changes.length);
    const revoked = changes
      .filter(({ name }) => name === 'mission.revoked')
      .map((event) => event.mission.id);
    expect(revoked).toEqual(expect.arrayContaining(missions.map(({ id }) => id)));
  });

  test('authority can be derived again from the inputs that the record names', async () => {
    const record = await (await world.approved()).read();
    const input = async (digest) => {
      const [row] = await world.database.query(
        'SELECT content FROM derivation_inputs WHERE digest = $1',
        [digest],
      );
      expect(jsonDigest(JSON.parse(row.content))).toBe(digest);
      return JSON.parse(row.content);
    };
    const { catalog_digest, registration_digest, catalog_version } = record.derivation;
    const { disclosure } = deriveMission(
      { intent: record.intent, registration: await input(registration_digest) },
      new Catalog(await input(catalog_digest)),
      new Date(record.created_at),
    );
    expect(catalog_version).toBe('v1');
    expect(authorityHash(disclosure.authorization_details)).toBe(record.authority_hash);
  });

  test('approved authority and the audit log cannot be changed in place', async () => {
    const { id } = await world.approved();
    for (const sql of [
      "UPDATE missions SET authority = '[]' WHERE id = $1",
      "UPDATE audit_records SET record = '{}' WHERE mission_id = $1",
      'DELETE FROM audit_records WHERE mission_id = $1',
    ]) {
      await expect(world.database.query(sql, [id])).rejects.toThrow('cannot be changed in place');
    }
  });
});
