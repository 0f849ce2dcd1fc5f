import { Database } from '@missionbound/platform';
import { decodeJwt } from 'jose';
import { describe, expect, onTestFinished, test } from 'vitest';
import { evaluationOf } from '../clients/evaluation.js';
import { requestAccess, review } from '../clients/expansion.js';
import { bodyOf, call } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { authorityOf } from '../stack/test-stack.js';
import { useStack } from '../stack/use-stack.js';

const usd = (amount) => ({ amount, currency: 'USD' });

let stack;
let parties;
let storage;
useStack(
  'mas',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings, { resource_as: audience, resources }) => {
    const authority = authorityOf(settings);
    authority.pairwise = [{ audience, mission_id: 'audience', subject: 'pairwise' }];
    authority.catalog.risk_tiers.brief = { name: 'brief', max_token_seconds: 4 };
    authority.catalog.resources
      .find((one) => one.resource === resources.docs)
      .enforces.push('geo_bounds');
    const constraints = { max_budget: usd(50) };
    authority.catalog.objects.push({
      names: ['petty cash'],
      grants: [{ resource: resources.finance, actions: ['payments.create'], constraints }],
    });
    storage = authority;
  },
);

const within = (context, objects = ['Q2 financials']) =>
  boardPacket({ objects, constraints: [], context });
const denying = (...deny) => within({ geo_bounds: { deny } });

async function decide(json) {
  const asApi = { as: 'receiver', scope: 'missions.decide', json };
  return bodyOf(await parties.api('POST', '/access/v1/evaluation', asApi));
}

describe('a payment, with a capped and an uncapped object for it', () => {
  const pay = async (mission, amount) =>
    decide(await evaluationOf(mission, stack.resources.finance, 'payments.create', usd(amount)));
  const offered = ({ context }) => context.access_request?.requestable_objects;

  /** Has the offer approved, and gives the permissions and budgets on the successor's page. */
  async function accept(mission, { context }) {
    const { endpoint: access_request_uri, binding_token: ticket } = context.access_request;
    const request = await requestAccess({ access_request_uri, ticket }, mission.key);
    await review(parties.users.member, request.body.task.links.review);
    const { id } = (await request.outcome()).result.mission;
    bodyOf(await mission.refresh({ mission_id: id }));
    const { document } = await parties.users.member.visit(
      `${stack.authorization_server}/account/missions/${id}`,
    );
    return [...document.querySelectorAll('.permissions, .gauge')]
      .map((one) => one.textContent)
      .join();
  }

  test('is offered the cap if it fits, and no cap once it does not', async () => {
    const mission = await parties.mission(within({}));
    expect(offered(await pay(mission, 5000))).toEqual(['vendor payments']);
    const small = await pay(mission, 30);
    expect(offered(small)).toEqual(['petty cash']);
    expect(await accept(mission, small)).toContain('50 USD');
    expect(await pay(mission, 30)).toMatchObject({ decision: true });
    expect(offered(await pay(mission, 30))).toEqual(['vendor payments']);

    const large = await pay(mission, 5000);
    expect(large).toMatchObject({ decision: false, context: { mission_constraint: 'max_budget' } });
    const shown = await accept(mission, large);
    expect(shown).toContain('Make payments');
    expect(shown).not.toContain('50 USD');
    expect(await pay(mission, 5000)).toMatchObject({ decision: true });
  });

  test("is offered nothing past the Mission's own budget", async () => {
    const mission = await parties.mission(within({ max_budget: usd(100) }, ['petty cash']));
    expect(offered(await pay(mission, 100))).toEqual(['vendor payments']);
    expect(offered(await pay(mission, 101))).toBeUndefined();
  });
});

describe('a region', () => {
  async function questionIn(region, mission) {
    const question = await evaluationOf(mission, stack.resources.finance, 'query_financials');
    question.resource.properties = { period: 'Q2 2026', region };
    return question;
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
    const question = await questionIn('DPRK', mission);
    expect((await decide(question)).context).toMatchObject({
      mission_constraint: 'geo_bounds',
      message: expect.stringContaining("'DPRK', which is not an ISO 3166"),
    });
  });

  /** A running Mission whose row has the label as an agent typed it. */
  async function storedWith(label, intent = denying('KP')) {
    const mission = await parties.mission(intent);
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
    ['USA', refusal('invalid_target', /no resource/)],
    ['America', refusal('invalid_grant', /'America'/, { mission_constraint: 'geo_bounds' })],
  ])('that was stored as %s gets no token and no permit, and can be revoked', async (label, no) => {
    const { mission, decision } = await storedWith(label);
    expect(decision).toMatchObject({ context: { mission_constraint: 'geo_bounds' } });
    expect(await mission.idJag()).toMatchObject(no);
    expect(await parties.move(mission.id, 'revoke')).toMatchObject({ state: 'revoked' });
  });

  test('that was stored as an unknown name stops only the APIs that it might cover', async () => {
    const intent = within({ geo_bounds: { deny: ['KP'] } }, ['Q2 financials', 'board materials']);
    const { mission } = await storedWith('America', intent);
    expect(await mission.refresh()).toMatchObject({ status: 200 });
    expect(await mission.idJag()).toMatchObject(refusal('invalid_grant', /'America'/));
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

  const form = { mission_id: open.mission.id, audience: docs, subject: open.sub, nonce: 'nonce' };
  const asApi = { as: 'receiver', scope: 'missions.status', form };
  const { body } = await parties.api('POST', '/mission/status', asApi);
  expect(decodeJwt(body).subject).toBe(open.sub);
});
