import { JWT_TYPES } from '@missionbound/oauth';
import { decodeJwt } from 'jose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { entry, refusal, SIGNING, World } from '../../../resource-as.fixture.js';

const world = new World();
let other;

beforeAll(() =>
  world.start(async () => {
    other = await world.peer();
    const chaining = { allow_transaction_chaining: true, allow_without_mission: true };
    return [world.trust(world.issuer, chaining), world.trust(other)];
  }),
);
afterAll(() => world.stop());

function grant(claims = {}, issuer = world.issuer, typ = JWT_TYPES.txnChain) {
  const txn_claims = {
    mission: world.mission({}, issuer),
    authorization_details: [entry(SIGNING, ['signatures.request'])],
  };
  return world.grant({ txn: 't1', txn_claims, ...claims }, issuer, typ);
}

test.each(['txn-chain+jwt', 'application/txn-chain+JWT'])(
  'a grant typed %s has only the authority in txn_claims',
  async (typ) => {
    const { access_token } = await world.redeem(grant({}, world.issuer, typ));
    expect(decodeJwt(access_token)).toMatchObject({ txn: 't1', scope: 'signatures.request' });
  },
);

test('a chaining grant is refused from an issuer that is trusted only for ID-JAGs', async () => {
  expect(await world.redeem(grant({}, other))).toEqual(
    refusal('invalid_grant', 'not trusted for Transaction Token chaining'),
  );
});

test.each([
  ['no txn', () => ({ txn: undefined }), 'txn claim'],
  ['no Mission', () => ({ txn_claims: { authorization_details: [] } }), 'txn_claims.mission'],
  ['no cnf', () => ({ cnf: undefined }), 'must have the cnf'],
  ['a life of 301 s', () => ({ exp: world.clock.seconds() + 301 }), 'at most 300 seconds'],
])('a chaining grant is refused with %s', async (_name, claims, reason) => {
  expect(await world.redeem(grant(claims()))).toEqual(refusal('invalid_grant', reason));
});
