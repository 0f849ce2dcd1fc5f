import canonicalize from 'canonicalize';
import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { evaluationOf } from '../clients/evaluation.js';
import { requestAccess } from '../clients/expansion.js';
import { bodyOf, newKey, sha256 } from '../clients/oauth-client.js';
import { boardPacket, tokenType } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { SubAgent } from '../clients/sub-agent.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

const subjectsOf = (act) => (act ? [act.sub, ...subjectsOf(act.act)] : []);
const EVICTED = refusal('invalid_grant', /evicted/, { actor_revoked: true });

describe('delegation at the authorization server', () => {
  let stack;
  let parties;
  useIssuer(
    'mas',
    (...ready) => {
      [stack, parties] = ready;
    },
    (settings) => {
      settings['authorization-server'].delegation = { max_depth: 21, opaque_depth: 20 };
      const policy = `permit (principal, action, resource) unless { context.actor_subjects.contains("untrusted") };`;
      authorityOf(settings).decisions = { policy };
    },
  );

  const named = (sub, key?) => SubAgent.named(stack, sub, key);
  const delegate = async (parent, sub, type?, fields?) =>
    (await named(sub)).from(parent, type, fields);
  const evict = ({ id }, { key }, caller?) =>
    parties.api('POST', `/missions/${id}/actors/${key.jkt}/revoke`, caller);

  test("delegating a key-bound token works, and binds the result to the actor's key", async () => {
    const mission = await parties.mission();
    const child = await delegate(mission, 'reader', 'access_token', { scope: 'documents.read' });
    const parent = decodeJwt(mission.tokens.access_token);
    const claims = decodeJwt(child.tokens.access_token);
    expect(claims).toMatchObject({
      sub: parent.sub,
      mission: parent.mission,
      scope: 'documents.read',
      cnf: { jkt: child.key.jkt },
      act: { sub: 'reader' },
    });
    expect(claims.exp).toBeLessThanOrEqual(parent.exp);
    expect(child.tokens).not.toHaveProperty('refresh_token');

    expect(await child.exchange({ scope: 'documents.write' })).toMatchObject(
      refusal('invalid_scope', /outside/),
    );
    expect(decodeJwt(bodyOf(await child.exchange()).access_token).act).toEqual(claims.act);
    const asActor = { client_instance_assertion: undefined, ...(await child.asActor()) };
    expect(decodeJwt(bodyOf(await child.exchange(asActor)).access_token).act).toEqual(claims.act);
    const grandchild = await delegate(child, 'skimmer', 'access_token');
    expect(subjectsOf(decodeJwt(grandchild.tokens.access_token).act)).toEqual([
      'skimmer',
      'reader',
    ]);
    expect(await mission.exchange(await child.asActor(), child.key)).toMatchObject(
      refusal('invalid_grant', /bound to a key/),
    );
  });

  test("a delegate's grant is narrowed, bound to its key, and ends with its parent's", async () => {
    const mission = await parties.mission();
    const child = await delegate(mission, 'signer', undefined, {
      scope: 'documents.read signatures.request',
    });
    const grandchild = await delegate(child, 'courier', undefined, { scope: 'signatures.request' });
    expect([child.tokens.scope, grandchild.tokens.scope]).toEqual(['documents.read', undefined]);
    expect(await child.refresh({ resource: stack.resources.calendar })).toMatchObject(
      refusal('invalid_target', /outside/),
    );
    await expect(
      delegate(grandchild, 'greedy', undefined, { scope: 'documents.read' }),
    ).rejects.toThrow(/invalid_scope/);

    const grant = decodeJwt(bodyOf(await grandchild.idJag()).access_token);
    expect([grant.cnf.jkt, subjectsOf(grant.act)]).toEqual([
      grandchild.key.jkt,
      ['courier', 'signer'],
    ]);
    const direct = decodeJwt(
      bodyOf(await mission.idJag(await (await named('direct')).asActor())).access_token,
    );
    expect(subjectsOf(direct.act)).toEqual(['direct']);
    expect(await mission.refresh({ refresh_token: child.tokens.refresh_token })).toMatchObject(
      refusal('invalid_grant', /sub-agent's key/),
    );

    bodyOf(await parties.clients.agent.post('revocation', { token: mission.tokens.refresh_token }));
    for (const one of [child, grandchild])
      expect(await one.refresh()).toMatchObject(refusal('invalid_grant', /revoked/));
    expect(await parties.clients.docs_api.introspect(child.tokens.access_token)).toEqual({
      active: false,
    });
  });

  test("an instance assertion opens nothing of the client's own, or of a sibling's", async () => {
    const mission = await parties.mission();
    const [child, sibling] = [await delegate(mission, 'one'), await delegate(mission, 'two')];
    const notMine = refusal('invalid_grant', /not delegated/);
    for (const { refresh_token } of [mission.tokens, sibling.tokens])
      expect(await child.refresh({ refresh_token })).toMatchObject(notMine);
    expect(
      await child.idJag({
        subject_token: mission.tokens.id_token,
        subject_token_type: tokenType('id_token'),
      }),
    ).toMatchObject(notMine);
    expect(await child.post({ grant_type: 'client_credentials' })).toMatchObject(
      refusal('invalid_request', /instance assertion/),
    );
    expect(await child.refresh({}, { by: await newKey() })).toMatchObject(
      refusal('invalid_client', /Prove the key/, { status: 401 }),
    );
  });

  test('refuses a faulty assertion, a replay and a key that has another place, and spends nothing on a refusal', async () => {
    const mission = await parties.mission();
    const child = await named('child');
    for (const [claims, header, cause] of [
      [{ iss: 'https://elsewhere.example' }, {}, /not trusted/],
      [{ client_id: 'demo-other-agent' }, {}, /another client/],
      [{ aud: stack.resource_as }, {}, /audience/],
      [{ exp: 1 }, {}, /expired/],
      [{ cnf: undefined }, {}, /cnf/],
      [{ sub: 'lone \ud800' }, {}, /sub/],
      [{ act: { sub: 'forged' } }, {}, /act/],
      [{}, { typ: 'JWT' }, /typ/],
      [{ cnf: { jkt: mission.key.jkt } }, {}, /another actor/],
    ]) {
      expect(await mission.exchange(await child.asActor(claims, header))).toMatchObject(
        refusal('invalid_grant', cause),
      );
    }
    const actor = await child.asActor();
    expect((await mission.exchange({ ...actor, scope: 'payments.create' })).status).toBe(400);
    const answers = await Promise.all([1, 2, 3].map(() => mission.exchange(actor)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 400, 400]);
    const other = await delegate(mission, 'other');
    await expect((await named('child', child.key)).from(other)).rejects.toThrow(/another actor/);
  });

  test('the log has all that was delegated, and marks a new actor', async () => {
    const mission = await parties.mission(boardPacket());
    const scope = 'signatures.request';
    const courier = await delegate(mission, 'courier', undefined, { scope });
    bodyOf(await courier.idJag());
    await courier.from(mission, undefined, { scope });
    await delegate(mission, 'reader', 'access_token');
    const [first, own, again, reader] = (await parties.log(mission.id))
      .filter(({ actor, credential }) => actor.act && credential)
      .map(({ credential }) => credential);
    const delegated = {
      resources: [stack.resources.signing],
      scope,
      authority_hash: own.authority_hash,
    };
    expect(first).toMatchObject({ scope: '', delegated, new_actor: true });
    expect([own, again, reader].map((one) => [one.delegated, one.new_actor])).toEqual([
      [undefined, undefined],
      [delegated, undefined],
      [undefined, true],
    ]);
  });

  test('a sub-agent gains nothing from an expansion, and stays within delegation_depth', async () => {
    const client_context = JSON.stringify({
      type: 'purpose',
      kind: 'urn:example:mission:board-packet',
      constraints: { delegation_depth: 1 },
    });
    const mission = await parties.mission(null, { fields: { client_context } });
    const child = await delegate(mission, 'child');
    await expect(delegate(child, 'too deep')).rejects.toThrow(
      /"mission_constraint":"delegation_depth"/,
    );

    const { id } = await parties.mission(boardPacket(), { fields: { supersedes: mission.id } });
    expect(await child.refresh()).toMatchObject(
      refusal('invalid_grant', /successor/, { superseded_by: id }),
    );
    expect(await child.refresh({ mission_id: id })).toMatchObject(
      refusal('invalid_grant', /delegate again/),
    );
    bodyOf(await mission.refresh({ mission_id: id }));
    expect(
      (await (await child.from(mission)).refresh({ resource: stack.resources.calendar })).status,
    ).toBe(200);
  });

  test('at depth 20 the headers stay under 8 KB, and the log has the whole chain', async () => {
    const mission = await parties.mission(
      boardPacket({ objects: ['board materials', 'calendar context', 'vendor payments'] }),
    );
    const names = Array.from(
      { length: 20 },
      (_, depth) => `spiffe://agents.example/workers/${depth}/${'x'.repeat(200)}`,
    );
    let holder = mission;
    for (const [depth, sub] of names.entries())
      holder = await delegate(holder, sub, depth < 10 ? 'refresh_token' : 'access_token');

    const { access_token } = holder.tokens;
    const proof = await holder.key.proof('GET', stack.resources.docs, {
      ath: sha256(access_token),
    });
    expect(access_token.length + proof.length).toBeLessThan(4096);
    const { act, act_chain_digest } = decodeJwt(access_token);
    const logged = (await parties.log(mission.id)).at(-1).actor.act;
    expect([subjectsOf(act), subjectsOf(logged)]).toEqual([[names.at(-1)], names.toReversed()]);
    expect(sha256(canonicalize(logged))).toBe(act_chain_digest);
    expect((await parties.clients.docs_api.introspect(access_token)).act).toEqual(logged);
    const form = {
      mission_id: mission.id,
      audience: stack.resources.docs,
      nonce: 'once',
      act_chain_digest,
    };
    expect(
      decodeJwt(
        bodyOf(
          await parties.api('POST', '/mission/status', {
            as: 'docs_api',
            scope: 'missions.status',
            form,
          }),
        ),
      ).act,
    ).toEqual(logged);

    const last = await delegate(holder, 'opaque', 'access_token');
    expect(last.tokens.access_token).toMatch(/^[\w-]{40,60}$/);
    expect(await parties.clients.docs_api.introspect(last.tokens.access_token)).toMatchObject({
      active: true,
      cnf: { jkt: last.key.jkt },
      act: { act: logged },
    });
    expect((await last.exchange({ scope: 'documents.read' })).status).toBe(200);
    await expect(delegate(last, 'one too many', 'access_token')).rejects.toThrow(
      /limit of 21 actors/,
    );
  });

  test('the decision point judges the whole chain, and verifies its digest', async () => {
    const mission = await parties.mission(boardPacket({ objects: ['vendor payments'] }));
    const decide = async (holder, summarize) => {
      const json = await evaluationOf(holder, stack.resources.finance, 'payments.create', {
        amount: 1,
        currency: 'USD',
      });
      const { act: whole } = json.context.token;
      Object.assign(
        json.context.token,
        summarize({ ...whole, act: undefined }, sha256(canonicalize(whole))),
      );
      return bodyOf(
        await parties.api('POST', '/access/v1/evaluation', {
          as: 'receiver',
          scope: 'missions.decide',
          json,
        }),
      ).context.reason;
    };
    const honest = (act, act_chain_digest) => ({ act, act_chain_digest });
    const trusted = await delegate(mission, 'trusted');
    const [good, tainted] = [
      await delegate(trusted, 'worker'),
      await delegate(await delegate(mission, 'untrusted'), 'worker'),
    ];
    expect([
      await decide(good, honest),
      await decide(tainted, honest),
      await decide(good, (act) => honest(act, sha256('another'))),
      await decide(good, (act, digest) => honest({ ...act, sub: 'another' }, digest)),
    ]).toEqual([undefined, 'policy', 'unknown_chain', 'unknown_chain']);
  });

  test('an eviction takes an actor and its descendants, in successors too, and leaves the rest', async () => {
    const mission = await parties.mission();
    const [child, sibling] = [await delegate(mission, 'child'), await delegate(mission, 'sibling')];
    const grandchild = await delegate(child, 'grandchild', 'access_token');

    expect((await evict(mission, child, { as: 'other_operator' })).status).toBe(404);
    expect((await evict(mission, { key: await newKey() })).status).toBe(404);
    for (const caller of [undefined, { as: 'agent', scope: 'missions.self' }]) {
      expect(bodyOf(await evict(mission, child, caller)).revoked_actors).toEqual([
        child.key.jkt,
        grandchild.key.jkt,
      ]);
    }
    expect([await child.refresh(), await child.idJag(), await grandchild.exchange()]).toMatchObject(
      [EVICTED, EVICTED, EVICTED],
    );
    expect(await parties.clients.docs_api.introspect(grandchild.tokens.access_token)).toMatchObject(
      { active: false, actor_revoked: true },
    );
    expect([(await mission.refresh()).status, (await sibling.refresh()).status]).toEqual([
      200, 200,
    ]);
    expect(
      (await parties.log(mission.id)).filter(
        ({ event_type }) => event_type === 'mission.actor-revoked',
      ),
    ).toHaveLength(1);
    const { items } = bodyOf(await parties.api('GET', `/missions/${mission.id}/actors`));
    expect(items.map(({ actor, revoked }) => [actor?.sub, revoked])).toEqual([
      [undefined, false],
      ['child', true],
      ['sibling', false],
      ['grandchild', true],
    ]);

    const successor = await parties.mission(boardPacket({ goal: 'More' }), {
      fields: { supersedes: mission.id },
    });
    expect(await successor.exchange(await child.asActor())).toMatchObject(EVICTED);
  });

  test('a compromised key of the agent goes with all that it delegated, and the agent carries on with another', async () => {
    const mission = await parties.mission();
    const child = await delegate(mission, 'child');
    bodyOf(await evict(mission, mission));
    expect([
      await mission.refresh(),
      await child.refresh(),
      await mission.exchange(await (await named('late')).asActor()),
    ]).toMatchObject([EVICTED, EVICTED, EVICTED]);
    expect((await mission.refresh({}, await newKey())).status).toBe(200);
  });

  test('an evicted key cannot ask for an expansion with a ticket that it kept', async () => {
    const mission = await parties.mission();
    const [child, sibling] = [await delegate(mission, 'child'), await delegate(mission, 'sibling')];
    const grandchild = await delegate(child, 'grandchild');
    const refused = async (holder) => {
      const { body } = await holder.idJag({ resource: stack.resources.finance });
      return () => requestAccess(body, holder.key);
    };
    const asks = await Promise.all([child, grandchild, sibling].map(refused));
    bodyOf(await evict(mission, child));
    const barred = { status: 400, body: { error: 'not_requestable', actor_revoked: true } };
    for (const ask of asks.slice(0, 2)) expect(await ask()).toMatchObject(barred);
    expect((await asks[2]()).status).toBe(202);
  });

  test("an eviction names all below a sub-agent that two of the agent's keys delegated to", async () => {
    const mission = await parties.mission();
    const child = await delegate(mission, 'child');
    const otherKey = await newKey();
    const again = await (await named('renamed', child.key)).from({
      tokens: mission.tokens,
      exchange: (fields) => mission.exchange(fields, otherKey),
    });
    const grandchild = await delegate(again, 'grandchild');
    const { revoked_actors, revoked_chains } = bodyOf(await evict(mission, mission));
    expect(await grandchild.refresh()).toMatchObject(EVICTED);
    // An API that sees only a digest and the newest actor has nothing else to go by.
    expect(revoked_actors).toContain(grandchild.key.jkt);
    const { act } = decodeJwt(grandchild.tokens.access_token);
    expect(revoked_chains).toContain(sha256(canonicalize(act)));
  });

  test('a key gets one place, though more parents than there are connections ask at once', async () => {
    const mission = await parties.mission();
    const parents = await Promise.all(
      Array.from({ length: 12 }, (_, index) => delegate(mission, `parent ${index}`)),
    );
    const child = await named('child');
    const actors = await Promise.all(parents.map(() => child.asActor()));
    // Another delegation goes first, so that the rest reach the gate in one batch.
    const [, ...answers] = await Promise.all([
      delegate(mission, 'first'),
      ...parents.map((parent, index) => parent.exchange(actors[index])),
    ]);
    expect(answers.filter(({ status }) => status !== 200)).toMatchObject(
      Array(11).fill(refusal('invalid_grant', /another actor/)),
    );
  });

  test('no delegation that races an eviction escapes it', async () => {
    const mission = await parties.mission();
    const child = await delegate(mission, 'child');
    const spawning = Array.from({ length: 12 }, (_, index) =>
      delegate(child, `racer ${index}`).catch(() => undefined),
    );
    await Promise.race(spawning);
    await evict(mission, child);
    const born = (await Promise.all(spawning)).filter(Boolean);
    const form = { mission_id: mission.id, audience: stack.resources.docs, nonce: 'once' };
    const status = decodeJwt(
      bodyOf(
        await parties.api('POST', '/mission/status', {
          as: 'docs_api',
          scope: 'missions.status',
          form,
        }),
      ),
    );
    expect(born.length).toBeGreaterThan(0);
    expect(status.mission.revoked_actors.toSorted()).toEqual(
      [child, ...born].map(({ key }) => key.jkt).sort(),
    );
  });
});
