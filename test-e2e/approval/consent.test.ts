import canonicalize from 'canonicalize';
import { decodeJwt } from 'jose';
import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { bodyOf, call, newKey, sha256 } from '../clients/oauth-client.js';
import { boardPacket, secondsFromNow } from '../clients/parties.js';
import { formOf, UserAgent } from '../clients/user-agent.js';
import { useStack } from '../stack/use-stack.js';

const PASSWORD = 'input[name=password]';
const DECISION = 'button[name=decision]';
const LIMITS = { attempts_per_account: 3, attempts_per_address: 8 };
const HOSTILE = [
  '</bdi><script>alert("planted")</script><img src=x onerror=planted>',
  `planted" autofocus onfocus='x' &amp; &lt;`,
  'planted\r\n{"level":"error","msg":"forged"}\nSet-Cookie: a=b',
  "planted'); DROP TABLE missions; -- $1 %s \\",
];

const times = (count, run) => Promise.all(Array.from({ length: count }, (_, index) => run(index)));
const has = (page, selector) => page.document.querySelector(selector) !== null;
const textsOf = (node, selector) => node.querySelectorAll(selector).map(({ text }) => text);
const fieldOf = (page, name) =>
  page.document.querySelector(`input[name=${name}]`).getAttribute('value');
const idsOn = (page) => page.document.querySelectorAll('article').map(({ id }) => id);
const answerOf = ({ location }) => Object.fromEntries(location.searchParams);

function expectRefusal(page, status, reason) {
  expect([page.status, page.location]).toEqual([status, undefined]);
  expect(page.document.querySelector('[role=alert]').text).toMatch(reason);
}

/** Spare accounts with the member's password, and a trusted proxy so that tests can vary address. */
function configure({ 'authorization-server': settings }) {
  const spare = (_, n) => ({ ...settings.users[0], sub: `spare-${n}`, username: `spare-${n}` });
  settings.users.push(...Array.from({ length: 20 }, spare));
  Object.assign(settings, { sign_in: LIMITS, trusted_proxies: ['127.0.0.1'], log_level: 'debug' });
}

describe('the pages', () => {
  let stack;
  let parties;
  let member;
  let inventory;
  useStack(
    'as',
    (...ready) => {
      [stack, parties] = ready;
      member = parties.users.member;
      inventory = parties.clients.agent.metadata.mission_inventory_uri;
    },
    configure,
  );

  let spares = 0;
  let addresses = 0;
  const newAccount = () => ({ ...stack.users.member, username: `spare-${spares++}` });
  const newAddress = () => `192.0.2.${++addresses}`;
  const cookieOf = (user) => user.jar.getCookieString(inventory);
  const recordOf = async (id) => bodyOf(await parties.api('GET', `/missions/${id}`));
  const redeem = async (fields) => parties.clients.agent.post('token', fields, await newKey());
  const revoke = (user, page, id, fields) =>
    user.submit(page, `[action$="/${id}/revoke"] button`, fields);

  async function signIn(fields, headers = {}) {
    const user = new UserAgent(fields);
    const from = { 'x-forwarded-for': newAddress(), ...headers };
    return { user, ...(await user.submit(await user.open(inventory), PASSWORD, fields, from)) };
  }

  /** A pushed request, open at its consent page. */
  async function propose(intent = boardPacket(), fields = {}, user = member) {
    const pushed = await parties.push(intent, fields);
    bodyOf(pushed);
    const [{ id }] = bodyOf(await parties.api('GET', '/missions')).items;
    const page = await user.visit(pushed.url);
    const decide = (decision, changes, headers) =>
      user.submit(page, DECISION, { decision, ...changes }, headers);
    return { ...pushed, id, page, decide, state: async () => (await recordOf(id)).state };
  }

  describe('sign-in', () => {
    test('answers a wrong password and an unknown user alike', async () => {
      for (const changes of [{ password: 'wrong' }, { username: 'nobody' }]) {
        const page = await signIn({ ...newAccount(), ...changes });
        expectRefusal(page, 400, 'The username or the password is wrong');
        expect(page.html).not.toContain(stack.users.member.password);
        expect(has(await page.user.open(inventory), PASSWORD)).toBe(true);
      }
    });

    test('still names the waiting client after a wrong password', async () => {
      const user = new UserAgent(newAccount());
      const first = await user.open((await parties.push()).url);
      const second = await user.submit(first, PASSWORD, { ...user.account, password: 'wrong' });
      expect(second.text).toContain('Demo agent');
      expect(has(await user.submit(second, PASSWORD, user.account), DECISION)).toBe(true);
    });

    test('throttles an account from every address, however its name is spelt', async () => {
      const account = newAccount();
      const { username } = account;
      for (const spelling of [username, username.toUpperCase(), ` ${username} `]) {
        expect((await signIn({ username: spelling, password: 'wrong' })).status).toBe(400);
      }
      const page = await signIn(account);
      expectRefusal(page, 429, 'too many failed sign-ins');
      expect(Number(page.headers.get('retry-after'))).toBeGreaterThan(0);
      expect((await signIn(newAccount())).status).toBe(200);
    });

    test('throttles an address over every account', async () => {
      const from = { 'x-forwarded-for': newAddress() };
      await times(LIMITS.attempts_per_address, (n) =>
        signIn({ username: `guess-${n}`, password: 'wrong' }, from),
      );
      expectRefusal(await signIn(stack.users.admin, from), 429, 'too many failed sign-ins');
      expect((await signIn(stack.users.admin)).status).toBe(200);
    });

    test('judges no more parallel guesses than the limit', async () => {
      const guess = { ...newAccount(), password: 'wrong' };
      const statuses = (await times(20, () => signIn(guess))).map(({ status }) => status);
      expect(statuses.sort()).toEqual([...Array(3).fill(400), ...Array(17).fill(429)]);
    });

    test('lets in more parallel correct sign-ins than the limit', async () => {
      const [account, from] = [newAccount(), { 'x-forwarded-for': newAddress() }];
      for (const page of await times(12, () => signIn(account, from))) {
        expect(textsOf(page.document, 'h1')).toEqual(['Your Missions']);
      }
    });

    test('sets a guarded cookie, and keeps pages out of frames and caches', async () => {
      const { headers } = await new UserAgent({}).open(inventory);
      expect(headers.get('set-cookie')).toMatch(/^[^;]+; Path=\/; HttpOnly; SameSite=Lax$/);
      expect(headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
      expect(headers.get('cache-control')).toContain('no-store');
      expect(headers.get('x-content-type-options')).toBe('nosniff');
    });

    test('gives nothing to a cookie from before sign-in or from before sign-out', async () => {
      const opens = async (cookie) =>
        !has(await new UserAgent({}).open(inventory, { headers: { cookie } }), PASSWORD);
      const user = new UserAgent(stack.users.member);
      await user.open(inventory);
      const planted = await cookieOf(user);
      const page = await user.visit(inventory);
      const session = await cookieOf(user);
      expect([await opens(planted), await opens(session)]).toEqual([false, true]);

      expect(has(await user.submit(page, 'header button'), PASSWORD)).toBe(true);
      expect(await opens(session)).toBe(false);
    });

    test.each(['https://other.example', '//other.example', '/\\other.example', '/a\r\nb: c', '@a'])(
      'does not follow the return_to %j',
      async (return_to) => {
        const page = await signIn({ ...stack.users.member, return_to });
        expect([page.status, page.url.href]).toEqual([200, inventory]);
      },
    );
  });

  test('refuses every form without its own CSRF token, or from another origin', async () => {
    const user = new UserAgent(newAccount());
    const stranger = new UserAgent({});
    const mission = await parties.mission(undefined, { user });
    const request = await propose(undefined, {}, user);
    const list = await user.open(inventory);
    const csrf_token = fieldOf(await new UserAgent({}).open(inventory), 'csrf_token');

    for (const [by, page, selector, fields] of [
      [stranger, await stranger.open(inventory), PASSWORD, user.account],
      [user, request.page, DECISION, { decision: 'approve' }],
      [user, list, 'article button'],
      [user, list, 'header button'],
    ]) {
      for (const [changes, headers] of [
        [{ csrf_token: undefined }],
        [{ csrf_token }],
        [{}, { origin: 'https://other.example' }],
      ]) {
        const answer = await by.submit(page, selector, { ...fields, ...changes }, headers);
        expectRefusal(answer, 403, 'came from another site');
      }
    }
    expect(await request.state()).toBe('pending_approval');
    expect((await mission.refresh()).status).toBe(200);
    expect(idsOn(await user.open(inventory))).toEqual([mission.id]);
  });

  describe('the decision', () => {
    test('a pushed request survives reloads until the decision, and not after', async () => {
      const { url } = await parties.push();
      const user = new UserAgent(stack.users.member);
      for (const page of [await user.open(url), await user.open(url)]) {
        expect(has(page, PASSWORD)).toBe(true);
      }
      for (const page of [await user.visit(url), await user.open(url)]) {
        expect(has(page, DECISION)).toBe(true);
      }
      await user.decide(url);
      for (const by of [user, new UserAgent({})]) {
        expectRefusal(await by.open(url), 400, 'already been answered');
      }
    });

    test('a Mission becomes active only when its user approves', async () => {
      const state = 'a b&c=d#e+%20"é';
      const request = await propose(undefined, { state });
      expect(await request.state()).toBe('pending_approval');
      const answer = await request.decide('approve');
      expect(answer.status).toBe(303);
      const iss = stack.authorization_server;
      expect(answerOf(answer)).toEqual({ code: expect.any(String), state, iss });
      expect(await recordOf(request.id)).toMatchObject({ state: 'active', subject: 'demo-member' });
      expect(bodyOf(await redeem(request.redemption(answer.location))).mission.id).toBe(request.id);
    });

    test('a denial rejects the Mission for good', async () => {
      const request = await propose(undefined, { state: 'kept' });
      expect(answerOf(await request.decide('deny'))).toEqual({
        error: 'access_denied',
        error_description: expect.stringContaining('denied'),
        state: 'kept',
        iss: stack.authorization_server,
      });
      expectRefusal(await request.decide('approve'), 400, 'already been answered');
      expect(await request.state()).toBe('rejected');
    });

    test('a double submit gives one code and one activation', async () => {
      const request = await propose();
      const answers = await times(6, () => request.decide('approve'));
      expect(new Set(answers.map((answer) => answerOf(answer).code)).size).toBe(1);
      const log = await parties.log(request.id);
      expect(log.filter(({ event_type }) => event_type === 'mission.activated')).toHaveLength(1);
      bodyOf(await redeem(request.redemption(answers[0].location)));
      for (const decision of ['approve', 'deny']) {
        expectRefusal(await request.decide(decision), 400, 'already been answered');
      }
    });

    test('of two users who decide at once, one wins', async () => {
      const request = await propose();
      const { admin } = parties.users;
      const page = await admin.visit(request.url);
      const answers = await Promise.all([
        request.decide('approve'),
        admin.submit(page, DECISION, { decision: 'approve' }),
      ]);
      const winner = answers.findIndex(({ location }) => location);
      expect(answers[1 - winner].text).toMatch(/already been answered|Someone else has decided/);
      const tokens = bodyOf(await redeem(request.redemption(answers[winner].location)));
      expect(decodeJwt(tokens.access_token).sub).toBe(['demo-member', 'demo-admin'][winner]);
    });

    test('a user of another tenant can neither see nor decide a request', async () => {
      const request = await propose();
      const { outsider } = parties.users;
      const page = await outsider.visit(request.url);
      expectRefusal(page, 403, 'another organization');
      expect(page.text).not.toContain('board');
      for (const decision of ['approve', 'deny']) {
        const fields = { decision, csrf_token: fieldOf(page, 'csrf_token') };
        const answer = await outsider.submit(request.page, DECISION, fields);
        expectRefusal(answer, 403, 'another organization');
      }
      expect(await request.state()).toBe('pending_approval');
    });

    test('an approval of another disclosure than the stored one is refused', async () => {
      const other = await propose(boardPacket({ objects: ['calendar context'] }));
      const request = await propose();
      const approve = (consent_rendering_hash) =>
        request.decide('approve', { consent_rendering_hash });
      const swapped = await approve(fieldOf(other.page, 'consent_rendering_hash'));
      expectRefusal(swapped, 409, 'What was shown is not');
      expectRefusal(await approve(undefined), 400, 'what was shown');
      expect(await request.state()).toBe('pending_approval');
      expect(answerOf(await request.decide('approve'))).toHaveProperty('code');
    });

    test('a native client is called back on the loopback port that it chose', async () => {
      const redirect_uri = 'http://127.0.0.1:53124/callback';
      const request = await propose(undefined, { redirect_uri });
      const { location } = await request.decide('approve');
      expect(location.origin + location.pathname).toBe(redirect_uri);
      bodyOf(await redeem({ ...request.redemption(location), redirect_uri }));
    });

    test('prompt=none shows no page, and says what is needed', async () => {
      await member.visit(inventory);
      for (const [user, error] of [
        [new UserAgent({}), 'login_required'],
        [member, 'consent_required'],
      ]) {
        const { url } = await parties.push(undefined, { prompt: 'none', state: 'kept' });
        const iss = stack.authorization_server;
        expect(answerOf(await user.open(url))).toMatchObject({ error, state: 'kept', iss });
      }
    });

    test.each([{ prompt: 'login' }, { max_age: '0' }])('%j needs a new sign-in', async (fields) => {
      const lenient = await propose(undefined, { max_age: '3600' });
      const pushedAt = Math.floor(Date.now() / 1000);
      const { url, body, redemption } = await parties.push(undefined, fields);
      expect(has(await member.open(lenient.url), DECISION)).toBe(true);
      expect(has(await member.open(url), PASSWORD)).toBe(true);
      const shortcut = await lenient.decide('approve', { request_uri: body.request_uri });
      expect(has(shortcut, PASSWORD)).toBe(true);

      const { id_token } = bodyOf(await redeem(redemption(await member.decide(url))));
      expect(decodeJwt(id_token).auth_time).toBeGreaterThanOrEqual(pushedAt);
    });
  });

  describe('the consent page', () => {
    const wide = () =>
      boardPacket({
        objects: [...boardPacket().objects, 'payroll records'],
        constraints: [...boardPacket().constraints, 'keep the tone formal'],
        purpose: 'urn:example:mission:board-packet',
        mission_expiry: secondsFromNow(90 * 86_400),
      });

    test('shows the narrowed intent, not the submitted one', async () => {
      const { page, id } = await propose(wide());
      const facts = page.document.querySelector('dl');
      for (const text of [...boardPacket().objects, 'packet drafted', 'Board packet']) {
        expect(facts.text).toContain(text);
      }
      expect(facts.text).not.toContain('payroll');
      expect(page.text).toContain('Prepare the Q2 board packet');
      const shown = Date.parse(page.document.querySelector('time').getAttribute('datetime'));
      expect(shown).toBe(Date.parse((await recordOf(id)).expiry));
      expect(shown).toBeLessThanOrEqual(Date.parse(secondsFromNow(30 * 86_400)));
    });

    test('shows the derived authority in plain words', async () => {
      const { page } = await propose(wide());
      expect(textsOf(page.document, '.permissions li li')).toEqual([
        'Read calendar events',
        'at most 14 days of events',
        'Read documents',
        'Write documents',
        expect.stringMatching(/classified .?confidential/),
        expect.stringMatching(/folder .?board-materials/),
        'Request signatures',
      ]);
    });

    test('says what was narrowed', async () => {
      expect(textsOf((await propose(wide())).page.document, '.notices li')).toEqual([
        expect.stringMatching(/payroll records.*Removed/),
        expect.stringMatching(/calendar window of 30 days.*14 days/),
        expect.stringMatching(/at most 30 days/),
      ]);
      const { page } = await propose(boardPacket({ constraints: [] }));
      expect(page.text).not.toContain('narrowed');
    });

    test('says of each constraint whether it is enforced or only recorded', async () => {
      const badges = (await propose(wide())).page.document.querySelectorAll('.badge');
      expect(badges.map((badge) => [badge.previousElementSibling.text, badge.text])).toEqual([
        ['confidential classification', 'Enforced'],
        ['calendar window of 30 days', 'Enforced as narrowed'],
        ['keep the tone formal', 'Only recorded'],
      ]);
    });

    test('renders the stored disclosure, whose JCS hash is consent_rendering_hash', async () => {
      const request = await propose(wide());
      await request.decide('approve');
      const record = await recordOf(request.id);
      const { disclosure, intent, authorization_details } = record;
      expect(disclosure).toMatchObject({ intent, authorization_details });
      expect(disclosure.template_version).toMatch(/./);
      expect(disclosure.locale).toBe(request.page.document.querySelector('html').attrs.lang);
      expect(disclosure.notices).toHaveLength(3);
      for (const { message } of disclosure.notices) expect(request.page.text).toContain(message);

      const hash = sha256(canonicalize(disclosure));
      expect(record.consent_rendering_hash).toBe(hash);
      expect(fieldOf(request.page, 'consent_rendering_hash')).toBe(hash);
      expect(record.proposal_hash).toBe(sha256(canonicalize(intent)));
      expect(intent.objects).toEqual(boardPacket().objects);
    });
  });

  describe('the Missions page', () => {
    test('shows purpose, client, authority, expiry and state of the Missions of its user alone', async () => {
      const user = new UserAgent(newAccount());
      await parties.mission();
      const purpose = 'urn:example:mission:board-packet';
      const { id } = await parties.mission(boardPacket({ purpose }), { user });
      const { expiry } = await parties.move(id, 'suspend');
      const page = await user.open(inventory);
      expect(idsOn(page)).toEqual([id]);
      for (const text of ['Board packet', 'Demo agent', 'Write documents', 'suspended', 'Revoke']) {
        expect(page.text).toContain(text);
      }
      expect(page.html).toContain(`datetime="${new Date(expiry).toISOString()}"`);
      expect(idsOn(await parties.users.outsider.visit(inventory))).toEqual([]);
    });

    test('revokes a Mission by its id, with no token', async () => {
      const [mission, other] = [await parties.mission(), await parties.mission()];
      const page = await member.open(inventory);
      for (const after of await times(2, () => revoke(member, page, mission.id))) {
        expect(after.document.querySelector('[role=status]').text).toContain('revoked');
        expect(has(after, `[id="${mission.id}"] button`)).toBe(false);
      }
      const refusal = { error: 'invalid_grant', mission_state: 'revoked' };
      expect((await mission.refresh()).body).toMatchObject(refusal);
      expect((await other.refresh()).status).toBe(200);
      expect(
        has(await member.open(`${inventory}?done=revoke&mission=${other.id}`), '[role=status]'),
      ).toBe(false);
    });

    test.each(['admin', 'outsider'])(
      'does not let %s revoke the Mission of another',
      async (name) => {
        const mission = await parties.mission();
        const user = parties.users[name];
        const csrf_token = fieldOf(await user.visit(inventory), 'csrf_token');
        const answer = await revoke(user, await member.open(inventory), mission.id, { csrf_token });
        expectRefusal(answer, 404, 'no such Mission');
        expect((await mission.refresh()).status).toBe(200);
      },
    );

    test('pages past 50 Missions, and back', async () => {
      const user = new UserAgent(newAccount());
      await user.visit(inventory);
      await times(4, async () => {
        for (let count = 0; count < 13; count++) await parties.approve(undefined, { user });
      });
      const follow = (page, words) => {
        const link = page.document.querySelectorAll('a').find(({ text }) => text.includes(words));
        return user.open(new URL(link.getAttribute('href'), page.url));
      };
      const first = await user.open(inventory);
      const second = await follow(first, 'Older');
      expect([idsOn(first).length, idsOn(second).length]).toEqual([50, 2]);
      expect(new Set([first, second].flatMap(idsOn)).size).toBe(52);
      expect(idsOn(await follow(second, 'Newest'))).toEqual(idsOn(first));
    });
  });

  test('intent text stays text on every page', async () => {
    const user = new UserAgent(newAccount());
    const texts = [...HOSTILE, 'planted \u202Egnp.exe'];
    const goal = texts.join(' ');
    const lists = { objects: ['board materials', ...texts], success_criteria: texts };
    const intent = boardPacket({ goal, constraints: texts, ...lists, [texts[0]]: texts[1] });
    const request = await propose(intent, {}, user);
    await request.decide('approve');
    const running = await user.open(inventory);
    expect((await recordOf(request.id)).intent.goal).toBe(goal);

    for (const page of [request.page, running, await revoke(user, running, request.id)]) {
      expect(page.document.querySelectorAll('script, img, [onfocus]')).toEqual([]);
      for (const text of HOSTILE) expect(page.text).toContain(text.replace('\r', 'U+000D'));
      expect(page.text).toContain('planted U+202Egnp.exe');
      expect(page.html).not.toContain('\u202E');
    }
    const echoed = await signIn({ username: HOSTILE[1], password: 'planted' });
    expect(fieldOf(echoed, 'username')).toBe(HOSTILE[1]);
  });

  test('bad input on each page is a clear refusal, and changes nothing', async () => {
    const request = await propose();
    const { client_id } = stack.clients.agent;
    const { request_uri } = request.body;
    const authorize = parties.clients.agent.metadata.authorization_endpoint;
    const get = (url, fields) => member.open(`${url}?${formOf(fields)}`);
    const post = (url, body, headers) => member.open(url, { method: 'POST', body, headers });
    const csrf = formOf({ csrf_token: fieldOf(request.page, 'csrf_token') });
    const redirect_uri = 'https://other.example/callback';
    const json = { 'content-type': 'application/json' };

    const cases = [
      [get(authorize, {}), 400, 'client_id'],
      [get(authorize, { client_id: '<b>x</b>' }), 400, 'no client'],
      [get(authorize, { client_id, redirect_uri }), 400, 'not registered'],
      [get(authorize, { client_id, request_uri: 'urn:x' }), 400, 'unknown or has expired'],
      [get(authorize, { client_id: 'demo-legacy', request_uri }), 400, 'unknown or has expired'],
      [get(authorize, { client_id: [client_id, client_id], request_uri }), 400, 'client_id'],
      [get(authorize, { client_id, request_uri, mission_intent: '{}' }), 400, 'only at the PAR'],
      [post(authorize, '{', json), 400, /form/],
      [request.decide('maybe'), 400, 'decision'],
      [request.decide(undefined), 400, 'decision'],
      [request.decide(['approve', 'deny']), 400, 'decision'],
      [request.decide('approve', { consent_rendering_hash: '\0' }), 400, 'consent_rendering_hash'],
      [request.decide('approve', { more: 'x'.repeat(300_000) }), 413, '256 KiB'],
      [signIn({ username: '\0', password: 'x' }), 400, 'username'],
      [signIn({ username: undefined }), 400, 'username'],
      [get(inventory, { running: 'x' }), 400, 'cursor'],
      [get(inventory, { ended: '\0' }), 400, 'ended'],
      [get(inventory, { mission: '\0' }), 400, 'mission'],
      [post(`${inventory}/unknown/revoke`, csrf), 404, 'no such Mission'],
      [post(`${inventory}/%00/revoke`, csrf), 400, 'U.0000'],
    ];
    const answers = await Promise.all(cases.map(([sent]) => sent));
    expect(
      answers.map((page) => [page.status, textsOf(page.document, '[role=alert]')[0] ?? page.html]),
    ).toEqual(cases.map(([, status, reason]) => [status, expect.stringMatching(reason)]));
    expect(await request.state()).toBe('pending_approval');
  });

  test('no log holds intent text or a credential, and no table a credential', async () => {
    const user = new UserAgent(newAccount());
    const goal = HOSTILE.join(' ');
    for (const refused of [{ objects: HOSTILE }, { purpose: 'urn:planted' }]) {
      expect((await parties.push(boardPacket(refused))).status).toBe(400);
    }
    const request = await propose(boardPacket({ goal }), {}, user);
    const fields = request.redemption((await request.decide('approve')).location);
    const key = await newKey();
    const tokens = bodyOf(await parties.clients.agent.post('token', fields, key));
    bodyOf(await call(`${stack.resources.calendar}/events?days=1`, tokens.access_token, { key }));
    const credentials = [
      fields.code,
      fields.code_verifier,
      (await cookieOf(user)).split('=')[1],
      tokens.access_token,
      tokens.refresh_token,
      tokens.id_token,
      request.body.request_uri.split(':').at(-1),
      fieldOf(request.page, 'csrf_token'),
      ...Object.values(stack.users).map(({ password }) => password),
      ...Object.values(stack.clients).map(({ client_secret }) => client_secret),
    ];
    const last = await revoke(user, await user.open(inventory), request.id, { csrf_token: 'x' });
    const [, reference] = last.text.match(/reference (\S+)/i);
    await expect.poll(() => stack.logLines().join()).toContain(reference);

    for (const line of stack.logLines()) expect(JSON.parse(line)).toHaveProperty('level');
    const words = [...credentials, 'planted', 'Q2 board packet'];
    expect(stack.logLines().filter((line) => words.some((word) => line.includes(word)))).toEqual(
      [],
    );

    const database = new pg.Client(process.env.DATABASE_URL);
    await database.connect();
    const { rows } = await database
      .query(
        `SELECT query_to_xml(
           format('SELECT t::text FROM %I.%I t', schemaname, tablename), false, true, '')
         FROM pg_tables WHERE starts_with(schemaname, $1)`,
        [stack.namespace],
      )
      .finally(() => database.end());
    const stored = JSON.stringify(rows);
    expect(stored).toContain(request.id);
    expect(credentials.filter((credential) => stored.includes(credential))).toEqual([]);
  });
});
