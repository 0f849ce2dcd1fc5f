import { Database } from '@missionbound/platform';
import { decodeJwt } from 'jose';
import { describe, expect, onTestFinished, test } from 'vitest';
import { evaluationOf } from './clients/evaluation.js';
import { bodyOf, call } from './clients/oauth-client.js';
import { boardPacket } from './clients/parties.js';
import { refusal } from './clients/refusal.js';
import { authorityOf } from './stack/test-stack.js';
import { useStack } from './stack/use-stack.js';

let stack;
let parties;
let storage;
useStack(
  'mas',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings, { resource_as: audience }) => {
    const authority = authorityOf(settings);
    authority.pairwise = [{ audience, mission_id: 'audience', subject: 'pairwise' }];
    authority.catalog.risk_tiers.brief = { name: 'brief', max_token_seconds: 4 };
    storage = authority;
  },
);

const within = (context) => boardPacket({ objects: ['Q2 financials'], constraints: [], context });
const denying = (...deny) => within({ geo_bounds: { deny } });

describe('a region', () => {
  async function questionIn(region, mission) {
    const question = await evaluationOf(mission, stack.resources.finance, 'query_financials');
    question.resource.properties = { period: 'Q2 2026', region };
    return question;
  }
  async function decide(json) {
    const asApi = { as: 'receiver', scope: 'missions.decide', json };
    return bodyOf(await parties.api('POST', '/access/v1/evaluation', asApi));
  }

  test('rules out an API in any case, and is refused by name if it is unknown', async () => {
    expect(await parties.push(denying('us'))).toMatchObject(
      refusal('invalid_authorization_details', /rules out/),
    );
    const { id } = await parties.mission(denying('kp'));
    for (const fields of [{}, { supersedes: id }]) {
      expect(await parties.push(denying('United States'), fields)).toMatchObject(
        refusal('invalid_authorization_details', /'United States'/),
      );
    }
  });

  test('that an API reports is denied by name if it is unknown', async () => {
    const mission = await parties.mission(denying('KP'));
    const question = await questionIn('North Korea', mission);
    expect((await decide(question)).context).toMatchObject({
      mission_constraint: 'geo_bounds',
      message: expect.stringContaining("'North Korea', which is not an ISO 3166"),
    });
  });

  /** A running Mission whose row has the label as an agent typed it. */
  async function storedWith(label) {
    const mission = await parties.mission(denying('KP'));
    const question = await questionIn('US', mission);
    const database = new Database(storage.database_url, `${storage.namespace}_authority`);
    onTestFinished(() => database.close());
    await database.transaction(async (transaction) => {
      await transaction.query('ALTER TABLE missions DISABLE TRIGGER USER');
      await transaction.query(
        `UPDATE missions SET authority = replace(authority, '"KP"', $2), bounds = $3 WHERE id = $1`,
        [mission.id, JSON.stringify(label), { geo_bounds: { deny: [label] } }],
      );
      await transaction.query('ALTER TABLE missions ENABLE TRIGGER USER');
    });
    return { mission, decision: await decide(question) };
  }

  test.each([
    ['us', refusal('invalid_target', /no resource/)],
    ['USA', refusal('invalid_grant', /'USA'/, { mission_constraint: 'geo_bounds' })],
  ])('that was stored as %s gets no token and no permit, and can be revoked', async (label, no) => {
    const { mission, decision } = await storedWith(label);
    expect(decision).toMatchObject({ context: { mission_constraint: 'geo_bounds' } });
    expect(await mission.idJag()).toMatchObject(no);
    expect(await parties.move(mission.id, 'revoke')).toMatchObject({ state: 'revoked' });
  });
});

test("a risk tier ends the tokens on both sides, and is not taken for the Mission's end", async () => {
  const intent = within({ risk_tier: 'brief' });
  const mission = await parties.mission(intent);
  const assertion = bodyOf(await mission.idJag()).access_token;
  const { access_token: token } = bodyOf(await mission.redeem(assertion));
  const grant = decodeJwt(assertion);
  expect(grant.mission.expiry).toBe(intent.mission_expiry);
  expect(grant.exp - grant.iat).toBeLessThanOrEqual(5);
  expect(decodeJwt(token).exp).toBe(grant.exp);

  const introspect = async () =>
    bodyOf(await parties.clients.agent_at_resource_as.post('introspection', { token }));
  await expect.poll(introspect, { interval: 250, timeout: 10_000 }).toEqual({ active: false });
});

test('Mission Status answers only for the user as the audience knows them', async () => {
  const mission = await parties.mission(boardPacket());
  const open = decodeJwt(mission.tokens.access_token);
  const pairwise = decodeJwt(bodyOf(await mission.idJag()).access_token);
  const origin = stack.mission_authority;
  const token = await parties.clients.receiver.serviceToken(origin, 'missions.status');
  const statusOf = async (audience, { mission: { id } }, subject) => {
    const form = { mission_id: id, audience, subject, nonce: 'nonce' };
    return (await call(`${origin}/mission/status`, token, { method: 'POST', form })).status;
  };
  const { docs, signing } = stack.resources;
  expect([
    await statusOf(docs, open, open.sub),
    await statusOf(docs, open, undefined),
    await statusOf(docs, open, 'demo-admin'),
    await statusOf(docs, open, pairwise.sub),
    await statusOf(signing, pairwise, pairwise.sub),
    await statusOf(signing, pairwise, open.sub),
  ]).toEqual([200, 200, 404, 404, 200, 404]);
});
