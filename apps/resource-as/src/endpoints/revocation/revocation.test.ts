import { afterAll, beforeAll, expect, test } from 'vitest';
import { refusal, World } from '../../resource-as.fixture.js';

const world = new World();
const revoke = (token, client = 'agent') => world.post('/revoke', { token }, { client });
beforeAll(() => world.start());
afterAll(() => world.stop());

test('revoking a token ends it alone, and its grant stays spent', async () => {
  const mission = world.mission();
  const grant = await world.grant({ mission });
  const { access_token } = await world.redeem(grant);
  const sibling = await world.redeem(world.grant({ mission }));

  expect(await revoke(access_token)).toEqual({ status: 200 });
  expect((await world.introspect(access_token)).active).toBe(false);
  expect((await world.introspect(sibling.access_token)).active).toBe(true);
  expect(await world.redeem(grant)).toEqual(refusal('invalid_grant', 'used before'));
});

test('another client cannot revoke it', async () => {
  const { access_token } = await world.redeem(world.grant());
  expect(await revoke(access_token, 'stranger')).toEqual(
    refusal('invalid_request', 'another client'),
  );
  expect((await world.introspect(access_token)).active).toBe(true);
});

test('an unknown token is a success, and a missing one is not', async () => {
  expect(await revoke('unknown')).toEqual({ status: 200 });
  expect(await revoke('')).toEqual(refusal('invalid_request', 'token is required'));
});
