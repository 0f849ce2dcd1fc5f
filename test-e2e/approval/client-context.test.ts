import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { bodyOf } from '../clients/oauth-client.js';
import { boardPacket, secondsFromNow, tokenType } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

const kind = 'urn:example:mission:board-packet';
const REVIEW = 'urn:example:mission:records-review';
const flat = (members = {}) => ({ type: 'purpose', kind, ...members });
const fieldsOf = (context) => ({
  client_context: typeof context === 'string' ? context : JSON.stringify(context),
});

describe('client_context', () => {
  let stack;
  let parties;
  useIssuer(
    'mas',
    (...ready) => {
      [stack, parties] = ready;
    },
    (settings, { resources }) => {
      const [agent] = settings['authorization-server'].clients;
      agent.client_context_values = { app: ['calendar'] };
      const authority = authorityOf(settings);
      authority.step_up = [{ purpose: kind, resource: resources.calendar, acr_values: ['gold'] }];
      const { catalog } = authority;
      catalog.purposes = structuredClone(catalog.purposes);
      catalog.purposes.find(({ purpose }) => purpose === REVIEW).kind.params = { quarter: ['Q2'] };
    },
  );

  const missionFor = (context, more = {}, intent = null) =>
    parties.mission(intent, { fields: { ...fieldsOf(context), ...more } });
  const claimOf = (token) => decodeJwt(token).client_context;

  test('a flat purpose makes a Mission, is shown, is confirmed, and crosses without display or params', async () => {
    const crossing = {
      id: 'inv_1',
      justification: 'mandate:7',
      actor: { type: 'agent', id: 'packer', sub: stack.users.member.username },
      constraints: { expires_at: secondsFromNow(3600), delegation_depth: 1 },
    };
    const params = { quarter: '<i>Q2</i>' };
    const display = { title: 'Assemble the packet', description: 'For Thursday’s meeting' };
    const sent = flat({ ...crossing, params, display, unknown: true });

    const { text } = await parties.users.member.visit(
      (await parties.push(null, fieldsOf(sent))).url,
    );
    for (const shown of [
      display.title,
      display.description,
      '<i>Q2</i>',
      'agent packer',
      'Request signatures',
    ]) {
      expect(text).toContain(shown);
    }

    const mission = await missionFor(sent);
    expect(claimOf(mission.tokens.id_token)).toEqual(flat({ ...crossing, params }));
    expect(claimOf(mission.tokens.access_token)).toEqual(flat({ id: crossing.id }));
    const fromIdToken = {
      subject_token: mission.tokens.id_token,
      subject_token_type: tokenType('id_token'),
    };
    const idJag = bodyOf(await mission.idJag(fromIdToken)).access_token;
    expect(claimOf(idJag)).toEqual(flat(crossing));
    expect(Date.parse(decodeJwt(idJag).mission.expiry)).toBe(
      Date.parse(crossing.constraints.expires_at),
    );
    expect((await mission.idJag({ resource: stack.resources.finance })).body.error).toBe(
      'invalid_target',
    );

    await parties.move(mission.id, 'revoke');
    expect((await mission.idJag(fromIdToken)).body.mission_state).toBe('revoked');
  });

  test('an envelope comes back as an envelope, and needs no Mission without a purpose', async () => {
    const contexts = { app: { id: 'calendar' }, tenant: { id: 'example-corp' } };
    const mission = await missionFor({
      contexts: { ...contexts, purpose: { kind } },
      profile: 'ignored',
    });
    for (const { id_token } of [mission.tokens, bodyOf(await mission.refresh())]) {
      expect(claimOf(id_token)).toEqual({ contexts: { ...contexts, purpose: { kind } } });
    }
    expect(claimOf(mission.tokens.access_token)).toEqual({ contexts: { purpose: { kind } } });
    const plain = await parties.mission(null, {
      client: parties.clients.legacy,
      fields: fieldsOf({ contexts }),
    });
    expect([plain.id, claimOf(plain.tokens.id_token)]).toEqual([undefined, { contexts }]);
  });

  test.each([
    ['{', 'invalid_client_context', /client_context/],
    [[], 'invalid_client_context', /object/],
    [{ contexts: {} }, 'invalid_client_context', /at least one/],
    [{ contexts: { app: 'calendar' } }, 'invalid_client_context', /object/],
    [flat({ params: { long: 'x'.repeat(5000) } }), 'invalid_client_context', /4 KiB/],
    [{ contexts: { weather: {} } }, 'unsupported_client_context_type', /weather/],
    [{ type: 'constructor' }, 'unsupported_client_context_type', /constructor/],
    [{ type: 'app', id: 'payroll' }, 'invalid_client_context_value', /payroll/],
    [{ type: 'tenant', id: 'other-corp' }, 'invalid_client_context_value', /other-corp/],
    [flat({ kind: 'packet' }), 'invalid_client_context_value', /kind/],
    [
      flat({ kind: 'urn:example:mission:unknown' }),
      'invalid_client_context_value',
      /not registered/,
    ],
    [
      flat({ kind: 'urn:example:mission:payment-run' }),
      'invalid_client_context_value',
      /not registered/,
    ],
    [flat({ kind: REVIEW, params: { quarter: 'Q3' } }), 'invalid_client_context_value', /quarter/],
    [flat({ kind: REVIEW, params: { year: 1 } }), 'invalid_client_context_value', /year/],
    [
      flat({ constraints: { expires_at: '2020-01-01T00:00:00Z' } }),
      'invalid_client_context_value',
      /passed/,
    ],
    [
      flat({ constraints: { expires_at: '2099-01-01T00:00:00' } }),
      'invalid_client_context_value',
      /offset/,
    ],
    [flat({ constraints: { max_duration: 0 } }), 'invalid_client_context_value', /max_duration/],
    [flat({ constraints: { max_spend: 1 } }), 'invalid_client_context_value', /max_spend/],
  ])('refuses context %#', async (context, error, cause) => {
    expect(await parties.push(null, fieldsOf(context))).toMatchObject(refusal(error, cause));
  });

  test('holds a purpose to its client, its user and its objects', async () => {
    expect(await parties.push(null, fieldsOf(flat()), parties.clients.legacy)).toMatchObject(
      refusal('unsupported_client_context_type', /purpose/),
    );
    expect(await parties.push(boardPacket(), fieldsOf(flat()))).toMatchObject(
      refusal('invalid_client_context_value', /calendar context/),
    );

    const { member, admin } = parties.users;
    const { url } = await parties.push(
      null,
      fieldsOf(flat({ actor: { type: 'agent', sub: member.account.username } })),
    );
    const theirs = await admin.visit(url);
    const csrf_token = theirs.document.querySelector('[name=csrf_token]').getAttribute('value');
    const forged = await admin.submit(await member.visit(url), 'button[value=approve]', {
      decision: 'approve',
      csrf_token,
    });
    expect([forged.status, forged.location]).toEqual([403, undefined]);
  });

  test('reports the deadline that it applied, and ends the Mission after max_duration', async () => {
    const constraints = { expires_at: '2099-01-01T00:00:00+01:00', max_duration: 5 };
    const mission = await missionFor(flat({ constraints }));
    expect(mission.tokens.expires_in).toBeLessThanOrEqual(5);
    const applied = claimOf(mission.tokens.id_token).constraints.expires_at;
    expect(Date.parse(applied)).toBeLessThanOrEqual(Date.parse(secondsFromNow(30 * 86_400)));
    await expect
      .poll(async () => (await mission.refresh()).body.mission_state, { interval: 500 })
      .toBe('expired');
  });

  test('counts max_uses exactly, under parallel requests and across a successor', async () => {
    const mission = await missionFor(flat({ constraints: { max_uses: 3 } }));
    expect((await mission.refresh({ scope: 'payments.create' })).status).toBe(400);
    const answers = await Promise.all(
      Array.from({ length: 12 }, (_, index) => (index % 2 ? mission.idJag() : mission.refresh())),
    );
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(3);

    const spent = refusal('invalid_grant', /3 uses/, { mission_constraint: 'max_uses' });
    expect(answers.find(({ status }) => status !== 200)).toMatchObject(spent);
    const successor = await parties.mission(boardPacket(), { fields: { supersedes: mission.id } });
    expect(await successor.idJag()).toMatchObject(spent);
  });

  test('a successor with a context of its own inherits the bounds that it leaves out', async () => {
    const { id } = await missionFor(flat({ constraints: { delegation_depth: 0, max_uses: 1 } }));
    const successor = await missionFor(flat({ constraints: { max_uses: 5 } }), { supersedes: id });
    expect(claimOf(successor.tokens.id_token)).toEqual(
      flat({ constraints: { delegation_depth: 0, max_uses: 5 } }),
    );
  });

  test("a successor that keeps a kind keeps that kind's step-up", async () => {
    const { id } = await missionFor(flat());
    const successor = await parties.mission(boardPacket(), { fields: { supersedes: id } });
    expect(claimOf(successor.tokens.id_token)).toEqual(flat());
    expect(await successor.refresh({ resource: stack.resources.calendar })).toMatchObject(
      refusal('insufficient_user_authentication', /sign-in/, { acr_values: 'gold' }),
    );
  });

  test('gives no ID-JAG at a delegation_depth of 0', async () => {
    const mission = await missionFor(flat({ constraints: { delegation_depth: 0 } }));
    expect(await mission.idJag()).toMatchObject(
      refusal('invalid_grant', /hop/, { mission_constraint: 'delegation_depth' }),
    );
    expect((await mission.refresh()).status).toBe(200);
  });
});
