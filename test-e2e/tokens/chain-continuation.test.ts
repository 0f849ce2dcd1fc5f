import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { decodeJwt, decodeProtectedHeader, exportJWK, generateKeyPair, SignJWT } from 'jose';
import { afterAll, describe, expect, test, vi } from 'vitest';
import {
  ChainService,
  CONTINUATION,
  localToken,
  withChainAuthority,
} from '../clients/chain-service.js';
import { bodyOf, call, newKey, send } from '../clients/oauth-client.js';
import { boardPacket, secondsFromNow, tokenType } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { SubAgent } from '../clients/sub-agent.js';
import { authorityOf } from '../stack/test-stack.js';
import { useStack } from '../stack/use-stack.js';

const TYP = 'oauth-chain-continuation+jwt';
const OTHER_AUTHORITY = 'https://as.other.example';
const PURPOSE = 'urn:example:mission:board-packet';
const EVICTED = refusal('invalid_grant', /evicted/, { actor_revoked: true });
const subjectsOf = (act) => (act ? [act.sub, ...subjectsOf(act.act)] : []);
const now = () => Math.floor(Date.now() / 1000);

let stack;
let parties;
let finance;
let signing;

// The IdP takes this key too as the chain authority's, so that a test can play one that lies.
const { privateKey, publicKey } = await generateKeyPair('ES256');
const testKey = { ...(await exportJWK(publicKey)), kid: 'test', alg: 'ES256' };
const keyServer = createServer(async (_request, response) => {
  const { keys } = bodyOf(await send(finance.home.metadata.jwks_uri));
  response.setHeader('content-type', 'application/json');
  response.end(JSON.stringify({ keys: [...keys, testKey] }));
});
await once(keyServer.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void keyServer.close());

const altered = (assertion, claims = {}, header = {}, key = privateKey) =>
  new SignJWT({ ...decodeJwt(assertion), jti: randomUUID(), ...claims })
    .setProtectedHeader({ alg: 'ES256', kid: 'test', typ: TYP, ...header })
    .sign(key);

useStack(
  'mas',
  async (...ready) => {
    [stack, parties] = ready;
    finance = await ChainService.behind(stack, 'finance');
    signing = await ChainService.behind(stack, 'signing');
  },
  (settings, demo) => {
    withChainAuthority(settings, demo);
    const idp = settings['authorization-server'];
    const [trusted] = idp.chain_authorities;
    trusted.jwks_uri = `http://127.0.0.1:${keyServer.address().port}/jwks`;
    trusted.continuation_seconds = 400;
    trusted.services[1].onward = [
      { resource: demo.resources.finance, scopes: ['query_financials'] },
    ];
    idp.chain_authorities.push({ ...structuredClone(trusted), issuer: OTHER_AUTHORITY });
    idp.delegation = { max_depth: 6 };
    authorityOf(settings).pairwise = [{ audience: demo.resource_as, subject: 'pairwise' }];
    // This lets a Mission with a client_context reach the finance API.
    const { catalog } = authorityOf(settings);
    catalog.purposes = catalog.purposes.map((one) =>
      one.purpose === PURPOSE ? { ...one, kind: { objects } } : one,
    );
    const [trust] = settings['resource-as'].issuers;
    const { client_id, client_secret } = trust.freshness;
    trust.freshness = { model: 'status', client_id, client_secret };
  },
);

const objects = ['board materials', 'Q2 financials', 'vendor payments', 'signing workflow'];
const newMission = (changes?, options?) =>
  parties.mission(boardPacket({ objects, constraints: [], ...changes }), options);
const forFinance = (holder, fields?) =>
  localToken(holder, { resource: stack.resources.finance, ...fields });
const evict = async ({ id }, { key }) =>
  bodyOf(await parties.api('POST', `/missions/${id}/actors/${key.jkt}/revoke`));
const delegate = async (parent, sub, fields?) =>
  (await SubAgent.named(stack, sub)).from(parent, undefined, fields);

/** A Mission whose agent has called the finance API, and that service's assertion. */
async function called(changes?, options?) {
  const mission = await newMission(changes, options);
  const token = await forFinance(mission);
  return { mission, token, assertion: await finance.assertion(token) };
}

/** Runs `act` as if that many seconds had passed, for the services in this process too. */
async function later(seconds, act) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + seconds * 1000 });
  try {
    return await act();
  } finally {
    vi.useRealTimers();
  }
}

describe('a chain authority', () => {
  test('issues a short-lived assertion in which the called service is the newest actor', async () => {
    const { mission, token, assertion } = await called();
    const [local, claims] = [token, assertion].map(decodeJwt);
    const cnf = { jkt: finance.key.jkt };
    expect(decodeProtectedHeader(assertion).typ).toBe(TYP);
    expect(claims).toEqual({
      iss: stack.resource_as,
      aud: stack.authorization_server,
      jti: expect.any(String),
      iat: expect.any(Number),
      exp: claims.iat + 60,
      cnf,
      ...finance.bounds,
      auth_time: local.auth_time,
      acr: 'urn:missionbound:acr:password',
      amr: ['pwd'],
      mission: local.mission,
      authority_hash: mission.tokens.mission.authority_hash,
      act: {
        iss: stack.resource_as,
        sub: 'finance-api',
        sub_profile: 'service',
        cnf,
        received_from: mission.key.jkt,
      },
      chain_handle: expect.any(String),
    });
    expect(local).not.toHaveProperty('chain_handle');
  });

  test('issues one only to the service that was called, with its key, for a live token', async () => {
    const { token } = await called();
    const notServed = refusal(
      'invalid_grant',
      /not a live token for an API that this client serves/,
    );
    expect(await signing.ask(token)).toMatchObject(notServed);
    const holder = new ChainService(
      null,
      parties.clients.agent_at_resource_as,
      finance.bounds,
      finance.key,
    );
    expect(await holder.ask(token)).toMatchObject(refusal('unauthorized_client', /token-exchange/));
    expect(await finance.ask(token, {}, null)).toMatchObject(
      refusal('invalid_dpop_proof', /own key/),
    );
    for (const [fields, error, cause] of [
      [{ scope: undefined }, 'invalid_request', /resource and scope/],
      [{ resource: 'signing' }, 'invalid_target', /not a URI/],
      [
        { requested_token_type: tokenType('access_token') },
        'invalid_request',
        /requested_token_type/,
      ],
      [{ subject_token_type: tokenType('id-jag') }, 'invalid_request', /subject_token_type/],
      [{ actor_token: token }, 'invalid_request', /no actor_token/],
    ])
      expect(await finance.ask(token, fields)).toMatchObject(refusal(error, cause));
    expect(await later(600, () => finance.ask(token))).toMatchObject(
      refusal('invalid_grant', /expired/),
    );

    bodyOf(await parties.clients.agent_at_resource_as.post('revocation', { token }));
    expect(await finance.ask(token)).toMatchObject(notServed);
  });
});

describe('the IdP', () => {
  test('exchanges an assertion for an onward ID-JAG, and alone names the subject', async () => {
    const expiry = secondsFromNow(40);
    const { mission, token, assertion } = await called({ mission_expiry: expiry });
    const local = decodeJwt(token);
    const response = bodyOf(await finance.idJag(await altered(assertion, { sub: 'demo-admin' })));
    const idJag = decodeJwt(response.access_token);
    expect(idJag).toMatchObject({
      ...finance.bounds,
      aud: stack.resource_as,
      client_id: 'finance-api',
      sub: local.sub_id.sub,
      mission: local.mission,
      auth_time: local.auth_time,
      cnf: { jkt: finance.key.jkt },
      act: decodeJwt(assertion).act,
    });
    expect(idJag.exp).toBeLessThanOrEqual(Date.parse(expiry) / 1000);
    expect(JSON.stringify([response, idJag])).not.toMatch(new RegExp(`${mission.id}|demo-member`));

    const { access_token } = bodyOf(await finance.redeem(response.access_token));
    const request = { key: finance.key, method: 'POST', json: { title: 'Q2' } };
    expect((await call(`${stack.resources.signing}/requests`, access_token, request)).status).toBe(
      201,
    );
    expect((await parties.log(mission.id)).at(-1)).toMatchObject({
      actor: { client_id: stack.clients.agent.client_id, sub: 'demo-member', act: idJag.act },
      credential: { type: 'id_jag', jti: idJag.jti, parent_jti: expect.any(String) },
    });
    const actors = bodyOf(await parties.api('GET', `/missions/${mission.id}/actors`)).items;
    expect(actors.at(-1)).toMatchObject({ kind: 'service', delegated_by: mission.key.jkt });
  });

  test('spends an assertion once, and not by a refusal', async () => {
    const { assertion } = await called();
    expect(await finance.idJag(assertion, { audience: OTHER_AUTHORITY })).toMatchObject(
      refusal('invalid_target', /no resource/),
    );
    const answers = await Promise.all(Array.from({ length: 12 }, () => finance.idJag(assertion)));
    const losers = answers.filter(({ status }) => status !== 200);
    expect(losers).toMatchObject(Array(11).fill(refusal('invalid_grant', /used before/)));
  });

  test('checks signature, type, issuer, audience, lifetime and sender', async () => {
    const { assertion } = await called();
    const stranger = (await generateKeyPair('ES256')).privateKey;
    for (const [changes, cause] of [
      [[{}, {}, stranger], /invalid signature/],
      [[{}, { typ: 'oauth-id-jag+jwt' }], /typ header/],
      [[{ iss: 'https://as.unknown.example' }], /not trusted/],
      [[{ aud: stack.resource_as }], /another audience/],
      [[{ aud: [stack.authorization_server, stack.resource_as] }], /no valid aud/],
      [[{ exp: now() }], /has expired/],
      [[{ iat: now(), exp: now() + 125 }], /at most 120 seconds/],
      [[{ iat: now() + 90, exp: now() + 100 }], /iat in the future/],
      ...['iat', 'exp', 'jti', 'mission', 'authority_hash', 'act', 'resource', 'scope', 'cnf'].map(
        (claim) => [[{ [claim]: undefined }], new RegExp(`no valid ${claim} claim`)],
      ),
    ]) {
      const answer = await finance.idJag(await altered(assertion, ...changes));
      expect(answer).toMatchObject(refusal('invalid_grant', cause));
    }
    for (const key of [null, await newKey()])
      expect(await finance.idJag(assertion, {}, key)).toMatchObject(
        refusal('invalid_grant', /bound to a key/),
      );
    expect((await finance.idJag(await altered(assertion))).status).toBe(200);
  });

  test('takes one only from the service that was called, as its newest actor', async () => {
    const { assertion } = await called();
    const agent = new ChainService(parties.clients.agent, finance.home, {}, finance.key);
    expect(await agent.idJag(assertion)).toMatchObject(
      refusal('unauthorized_client', /not a service/),
    );
    const { act } = decodeJwt(assertion);
    const forSigning = await altered(assertion, { act: { ...act, sub: 'signing-api' } });
    expect(await signing.idJag(forSigning, {}, finance.key)).toMatchObject(
      refusal('invalid_grant', /does not serve/),
    );
    for (const change of [
      { sub: 'signing-api' },
      { cnf: { jkt: signing.key.jkt } },
      { received_from: signing.key.jkt },
      { role: 'admin' },
    ]) {
      expect(
        await finance.idJag(await altered(assertion, { act: { ...act, ...change } })),
      ).toMatchObject(refusal('invalid_grant', /this client as its newest actor/));
    }
    const actor = await (await SubAgent.named(stack, 'extra')).asActor();
    expect(await finance.idJag(assertion, actor)).toMatchObject(
      refusal('invalid_request', /no actor_token/),
    );
  });

  test('lets a chain authority name no Mission, sign-in or actor that never reached it', async () => {
    const [mission, other] = [await newMission(), await called({ objects: ['Q2 financials'] })];
    const idJag = bodyOf(await (await delegate(mission, 'clerk')).idJag()).access_token;
    const assertion = await finance.assertion(await forFinance(await delegate(mission, 'buyer')));
    const [own, foreign] = [assertion, other.assertion].map(decodeJwt);
    const { act: buyer, ...service } = own.act;
    for (const [claims, cause] of [
      [{ mission: foreign.mission }, /another Mission/],
      [{ mission: { ...own.mission, id: mission.id } }, /another Mission/],
      [{ mission: { ...own.mission, origin: OTHER_AUTHORITY } }, /another Mission/],
      [{ chain_handle: foreign.chain_handle }, /another Mission/],
      [{ chain_handle: 'made-up' }, /was not given/],
      [{ chain_handle: decodeJwt(idJag).grant_id }, /was not given/],
      [{ iss: OTHER_AUTHORITY }, /was not given/],
      [{ authority_hash: foreign.authority_hash }, /another authority_hash/],
      [{ acr: 'urn:missionbound:acr:mfa' }, /another acr/],
      [{ amr: ['pwd', 'otp'] }, /another amr/],
      [{ auth_time: own.auth_time + 1 }, /another auth_time/],
      [{ act: service }, /other earlier actors/],
      [{ act: { ...service, act: decodeJwt(idJag).act } }, /other earlier actors/],
      [
        { act: { ...service, act: { ...buyer, act: { sub: 'inventor' } } } },
        /other earlier actors/,
      ],
    ]) {
      const answer = await finance.idJag(await altered(assertion, claims));
      expect(answer).toMatchObject(refusal('invalid_grant', cause));
    }
    expect((await finance.idJag(assertion)).status).toBe(200);
  });

  test("holds the request to the assertion's bounds, the service's registration and the Mission", async () => {
    const { resources } = stack;
    const { token, assertion } = await called();
    expect(await finance.idJag(assertion, { resource: resources.finance })).toMatchObject(
      refusal('invalid_target', /assertion's bounds/),
    );
    expect(await finance.idJag(assertion, { scope: 'payments.create' })).toMatchObject(
      refusal('invalid_scope', /assertion's bounds/),
    );
    const payments = [{ type: 'resource_access', resource: resources.finance }];
    expect(
      await finance.idJag(assertion, { authorization_details: JSON.stringify(payments) }),
    ).toMatchObject(refusal('invalid_authorization_details', /too much/));
    const docs = { resource: resources.docs, scope: 'documents.read' };
    expect(await finance.idJag(await finance.assertion(token, docs), docs)).toMatchObject(
      refusal('invalid_target', /what this service may ask for/),
    );

    const second = await signing.assertion(
      await localToken(await newMission(), { resource: resources.signing }),
    );
    expect(await signing.idJag(second, { scope: 'payments.create' })).toMatchObject(
      refusal('invalid_scope', /what this service may ask for/),
    );
    expect(bodyOf(await signing.idJag(second)).authorization_details).toMatchObject([
      { actions: ['query_financials'], constraints: { period: 'Q2 2026' } },
    ]);

    const narrow = await called({ objects: ['Q2 financials'] });
    const outside = await finance.idJag(narrow.assertion, finance.bounds);
    expect(outside).toMatchObject(refusal('invalid_target', /outside the approved authority/));
    expect(outside.body).not.toHaveProperty('ticket');
  });

  test("keeps a chain within its sub-agent's ceiling, and within what it had where it has been", async () => {
    const mission = await newMission();
    const outside = (error) => refusal(error, /outside the approved authority/);
    const reader = await delegate(mission, 'reader', { scope: 'query_financials' });
    expect(
      await finance.idJag(await finance.assertion(await forFinance(reader)), finance.bounds),
    ).toMatchObject(outside('invalid_target'));

    const guest = await SubAgent.named(stack, 'guest');
    const single = await mission.idJag({
      resource: stack.resources.finance,
      ...(await guest.asActor()),
    });
    const { access_token } = bodyOf(await guest.redeem(bodyOf(single).access_token));
    expect(
      await finance.idJag(await finance.assertion(access_token), finance.bounds),
    ).toMatchObject(outside('invalid_target'));

    const paying = await finance.onward(await forFinance(mission, { scope: 'payments.create' }));
    const back = { resource: stack.resources.finance, scope: 'query_financials' };
    expect(await signing.idJag(await signing.assertion(paying), back)).toMatchObject(
      outside('invalid_target'),
    );
  });

  test('limits the depth of a chain, and its age whatever its hops', async () => {
    let { token } = await called();
    for (let turn = 0; turn < 3; turn++) token = await signing.onward(await finance.onward(token));
    const tooDeep = await finance.assertion(token);
    expect(subjectsOf(decodeJwt(tooDeep).act)).toHaveLength(7);
    expect(await finance.idJag(tooDeep)).toMatchObject(
      refusal('invalid_request', /limit of 6 actors/),
    );

    const old = await called();
    const second = await later(300, async () => signing.assertion(await finance.onward(old.token)));
    const late = await later(400, async () =>
      signing.idJag(await altered(second, { iat: now(), exp: now() + 60 })),
    );
    expect(late).toMatchObject(refusal('invalid_grant', /too old/));
  });

  test("counts services and sub-agents alike towards the Mission's delegation_depth", async () => {
    const client_context = JSON.stringify({
      type: 'purpose',
      kind: PURPOSE,
      constraints: { delegation_depth: 1 },
    });
    const tooDeep = refusal('invalid_grant', /no more than 1 hops/, {
      mission_constraint: 'delegation_depth',
    });
    const { mission, token } = await called({}, { fields: { client_context } });
    const second = await finance.onward(token);
    expect(await signing.idJag(await signing.assertion(second))).toMatchObject(tooDeep);
    const delegated = await forFinance(await delegate(mission, 'buyer'));
    expect(await finance.idJag(await finance.assertion(delegated))).toMatchObject(tooDeep);
  });

  test("counts each onward ID-JAG towards the Mission's limit on tokens", async () => {
    // The agent's first token and its ID-JAG leave two.
    const context = { max_calls: { scope: 'derivation', count: 4 } };
    const { mission, token } = await called({ context });
    const assertions = await Promise.all(Array.from({ length: 5 }, () => finance.assertion(token)));
    const answers = await Promise.all(assertions.map((one) => finance.idJag(one)));
    const spent = refusal('invalid_grant', /4 tokens/, { mission_constraint: 'max_calls' });
    expect(answers.filter(({ status }) => status !== 200)).toMatchObject(Array(3).fill(spent));
    expect(await mission.refresh()).toMatchObject(spent);
  });

  test('logs a service as a new actor only the first time', async () => {
    const { mission, token } = await called();
    await finance.onward(token);
    await finance.onward(token);
    const hops = (await parties.log(mission.id)).filter(({ actor }) => actor.act);
    expect(hops.map(({ credential }) => credential.new_actor)).toEqual([true, undefined]);
  });
});

describe('a chain ends', () => {
  test('with its Mission, at both servers, without showing the real id', async () => {
    const { mission, token, assertion } = await called();
    for (const [move, mission_state] of [
      ['suspend', 'suspended'],
      ['revoke', 'revoked'],
    ]) {
      await parties.move(mission.id, move);
      for (const answer of [await finance.ask(token), await finance.idJag(assertion)]) {
        expect(answer).toMatchObject(refusal('invalid_grant', /Mission is/, { mission_state }));
        expect(JSON.stringify(answer.body)).not.toContain(mission.id);
      }
    }
  });

  test('with the grant under which it began', async () => {
    const mission = await newMission();
    const token = await finance.onward(await forFinance(await delegate(mission, 'buyer')));
    bodyOf(await parties.clients.agent.post('revocation', { token: mission.tokens.refresh_token }));
    expect(await signing.idJag(await signing.assertion(token))).toMatchObject(
      refusal('invalid_grant', /grant that has been revoked/),
    );
  });

  test.each(['agent', 'sub-agent', 'service'])(
    'below an evicted %s, at both servers',
    async (who) => {
      const mission = await newMission();
      const caller = who === 'sub-agent' ? await delegate(mission, 'buyer') : mission;
      const first = await forFinance(caller);
      const second = await finance.onward(first);
      const assertions = [await finance.assertion(first), await signing.assertion(second)];
      await evict(mission, who === 'service' ? finance : caller);
      expect(await finance.ask(first)).toMatchObject(EVICTED);
      expect(await finance.idJag(assertions[0])).toMatchObject(EVICTED);
      expect(await signing.ask(second)).toMatchObject(EVICTED);
      expect(await signing.idJag(assertions[1])).toMatchObject(EVICTED);
    },
  );
});

test('the decision point offers a ticket to the agent, and none to a service', async () => {
  const mission = await newMission({ objects: ['Q2 financials', 'signing workflow'] });
  const own = await forFinance(mission);
  const services = await signing.onward(
    await localToken(mission, { resource: stack.resources.signing }),
  );
  const pay = { method: 'POST', json: { amount: '1.00', currency: 'USD' } };
  const url = `${stack.resources.finance}/payments`;
  const [toAgent, toService] = [
    await call(url, own, { key: mission.key, ...pay }),
    await call(url, services, { key: signing.key, ...pay }),
  ];
  expect([toAgent.status, toService.status]).toEqual([403, 403]);
  expect(toAgent.body).toHaveProperty('ticket');
  expect(toService.body).not.toHaveProperty('ticket');
});

test("evicting one of the agent's keys spares the chains of its others", async () => {
  const { mission, token } = await called();
  await finance.onward(token);
  const key = await newKey();
  const idJag = bodyOf(
    await mission.idJag({ resource: stack.resources.finance }, key),
  ).access_token;
  const { access_token } = bodyOf(await mission.redeem(idJag, {}, key));
  await evict(mission, mission);
  expect(await finance.ask(token)).toMatchObject(EVICTED);
  expect((await finance.idJag(await finance.assertion(access_token))).status).toBe(200);
});

test('an assertion is refused everywhere else', async () => {
  const { assertion } = await called();
  const wrongType = (error) => refusal(error, /typ header|not trusted/);
  expect(
    await finance.idJag(assertion, { requested_token_type: tokenType('access_token') }),
  ).toMatchObject(refusal('invalid_request', /subject_token_type must be/));
  expect(await finance.idJag(assertion, { requested_token_type: CONTINUATION })).toMatchObject(
    refusal('invalid_request', /not supported/),
  );
  expect(
    await finance.idJag(assertion, { subject_token_type: tokenType('id_token') }),
  ).toMatchObject(wrongType('invalid_grant'));
  expect(await finance.redeem(assertion)).toMatchObject(wrongType('invalid_grant'));
  expect(await finance.ask(assertion)).toMatchObject(refusal('invalid_grant', /not a live token/));
  for (const server of [finance.idp, finance.home])
    expect(await server.introspect(assertion)).toEqual({ active: false });
  const request = { key: finance.key, method: 'POST', json: { title: 'Q2' } };
  expect(await call(`${stack.resources.signing}/requests`, assertion, request)).toMatchObject(
    refusal('invalid_token', /typ header/, { status: 401 }),
  );
});

test('both servers advertise it, and a Resource AS only while it is a chain authority', async () => {
  const { token } = await called();
  expect(finance.idp.metadata.chain_continuation_supported).toBe(true);
  expect(finance.home.metadata.chain_continuation_supported).toBe(true);
  await stack.reconfigure('resource-as', ({ issuers }) => {
    issuers[0].chain_authority = false;
  });
  const { home } = await ChainService.behind(stack, 'finance');
  expect(home.metadata.chain_continuation_supported).toBe(false);
  expect(await finance.ask(token)).toMatchObject(
    refusal('unsupported_grant_type', /token-exchange/),
  );
});
