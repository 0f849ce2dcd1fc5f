import { TestAuthority } from '@missionbound/oauth/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FINANCE, refusal, SECRET, World } from '../resource-as.fixture.js';

function worldWith(freshness) {
  const world = new World();
  const authority = Promise.withResolvers();
  beforeAll(() =>
    world.start(async () => {
      const { issuer, clock } = world;
      authority.resolve(new TestAuthority(issuer, 'partner', clock));
      const credentials = { client_id: 'partner', client_secret: SECRET };
      return [world.trust(issuer, { freshness: { ...credentials, ...freshness(issuer) } })];
    }),
  );
  afterAll(() => world.stop());
  return { world, started: authority.promise };
}
const inactive = (state) => refusal('invalid_grant', 'The Mission is', { mission_state: state });
const UNAVAILABLE = { status: 503, error: 'temporarily_unavailable' };

describe('the Status model', () => {
  const { world, started } = worldWith(() => ({ model: 'status' }));

  test('refuses a grant while its Mission is suspended, without spending it', async () => {
    const authority = await started;
    const mission = authority.approve('a');
    const grant = await world.grant({ mission });
    await authority.move(mission, 'suspended');
    expect(await world.redeem(grant)).toEqual(inactive('suspended'));
    await authority.move(mission, 'active');
    expect((await world.redeem(grant)).status).toBe(200);
  });

  test("does not find an unknown Mission, or another tenant's", async () => {
    for (const mission of [world.mission(), (await started).approve('b')]) {
      expect(await world.redeem(world.grant({ mission }))).toEqual(inactive('mission_not_found'));
    }
  });

  test("finds a Mission only for its own user, by the issuer's name for them", async () => {
    const authority = await started;
    const mission = authority.approve('a');
    authority.missions.get(mission.id).subject = 'user-1';
    expect(await world.redeem(world.grant({ mission, sub: 'user-2' }))).toEqual(
      inactive('mission_not_found'),
    );
    const { access_token } = await world.redeem(world.grant({ mission }));
    expect(await world.introspect(access_token)).toMatchObject({ active: true });
  });

  test('caps a token at the expiry that Status gives, if the grant has none or a later one', async () => {
    const mission = (await started).approve('a', 450);
    for (const claim of [mission, world.mission(mission)]) {
      expect((await world.redeem(world.grant({ mission: claim }))).expires_in).toBe(450);
    }
  });

  test('still limits the life of a grant', async () => {
    const claims = { mission: (await started).approve('a'), exp: world.clock.seconds() + 301 };
    expect(await world.redeem(world.grant(claims))).toEqual(
      refusal('invalid_grant', 'at most 300 seconds'),
    );
  });

  test('answers 503 while Status is down, and the grant works afterwards', async () => {
    const authority = await started;
    const grant = await world.grant({ mission: authority.approve('a') });
    authority.statusUp = false;
    expect(await world.redeem(grant)).toMatchObject(UNAVAILABLE);
    authority.statusUp = true;
    expect((await world.redeem(grant)).status).toBe(200);
  });

  test('reports the state at introspection, and does not guess it', async () => {
    const authority = await started;
    const mission = authority.approve('a');
    const { access_token } = await world.redeem(world.grant({ mission }));
    expect(await world.introspect(access_token)).toMatchObject({
      active: true,
      mission: { ...mission, state: 'active' },
    });
    authority.statusUp = false;
    expect(await world.introspect(access_token)).toMatchObject(UNAVAILABLE);
    authority.statusUp = true;
    await authority.move(mission, 'revoked');
    expect(await world.introspect(access_token)).toEqual({
      status: 200,
      active: false,
      mission: { ...mission, state: 'revoked' },
    });
  });
});

describe('the event-backed model', () => {
  const { world, started } = worldWith(({ issuer }) => ({ model: 'events', transmitter: issuer }));

  /** A Mission that the server knows to be active, on a current stream, with Status down. */
  async function followed() {
    const authority = await started;
    const mission = authority.approve('a');
    const redeem = () => world.redeem(world.grant({ mission }));
    await authority.heartbeat({ tenants: ['a'], resources: [FINANCE] });
    await expect.poll(() => authority.backlog).toBe(0);
    authority.statusUp = true;
    expect((await redeem()).status).toBe(200);
    authority.statusUp = false;
    return { authority, mission, redeem };
  }

  test('hears of a revocation from the stream alone', async () => {
    const { authority, mission, redeem } = await followed();
    const { access_token } = await redeem();
    await authority.move(mission, 'revoked');
    await expect.poll(() => authority.backlog).toBe(0);
    expect(await redeem()).toEqual(inactive('revoked'));
    expect((await world.introspect(access_token)).mission.state).toBe('revoked');
  });

  test('hears of an eviction from the stream alone', async () => {
    const { authority, mission, redeem } = await followed();
    const delegated = () =>
      world.redeem(world.grant({ mission, act: { sub: 'worker', cnf: { jkt: 'its-key' } } }));
    const { access_token } = await delegated();
    await authority.evict(mission, 'its-key');
    await expect.poll(() => authority.backlog).toBe(0);
    expect(await delegated()).toEqual(refusal('invalid_grant', 'evicted', { actor_revoked: true }));
    expect(await world.introspect(access_token)).toMatchObject({
      active: false,
      actor_revoked: true,
    });
    expect((await redeem()).status).toBe(200);
  });

  test('falls back to Status when the stream is not current, and then refuses', async () => {
    const { authority, redeem } = await followed();
    world.clock.advance(31);
    expect(await redeem()).toMatchObject(UNAVAILABLE);
    authority.statusUp = true;
    expect((await redeem()).status).toBe(200);
  });
});
