import { describe, expect, test } from 'vitest';
import { administratorOf } from '../clients/administrator.js';
import { bodyOf, call, OAuthClient } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { formOf } from '../clients/user-agent.js';
import { useIssuer } from '../stack/use-stack.js';
import { Administrator, textOf, valuesIn } from './administrator.js';
import { addAccounts, Scene } from './scene.js';

const SECTIONS = ['agents', 'apis', 'objects', 'people', 'groups', 'rules'];
const PASSWORD = 'a long demo password';
const REDIRECT = 'https://agent.example/callback';

const alertOf = (page) => [page.status, textOf(page, '[role=alert]')];
const secretOn = (page) => page.document.querySelector('#client-secret')?.text;
const formOn = (page) => valuesIn(page.document.querySelector('main form[method=post]'));
const idOf = (page) => page.url.searchParams.get('id');

describe("the console's pages for the registry", () => {
  let stack;
  let scene;
  let admin;
  let api;
  useIssuer(
    'mas',
    async (started, parties) => {
      stack = started;
      scene = new Scene(stack, parties);
      admin = new Administrator(stack);
      api = (await administratorOf(stack)).send;
    },
    addAccounts,
  );

  const clientOf = (credentials) => OAuthClient.discover(stack.authorization_server, credentials);
  const stored = async (path) => bodyOf(await api('GET', path));
  const addAgent = (name, more = {}) =>
    admin.add('agents', { name, redirect_uris: REDIRECT, ...more });
  const addPerson = (login, more = {}) =>
    admin.add('people', { login, password_new: PASSWORD, password_again: PASSWORD, ...more });
  const other = (username) => new Administrator(stack, { ...stack.users.member, username });

  async function tokenStatus(client_id, client_secret) {
    const client = await clientOf({ client_id, client_secret });
    const { resource } = (await stored(`/clients/${client_id}`)).access[0];
    const fields = { grant_type: 'client_credentials', resource, scope: 'missions.self' };
    return (await client.post('token', fields)).status;
  }

  /** The name of the box that has this label. */
  const boxOf = (page, label) =>
    page.document
      .querySelectorAll('.tick')
      .find(({ text }) => text === label)
      .querySelector('input')
      .getAttribute('name');

  describe('agents', () => {
    test('a name and a redirect URI make an agent, whose secret is shown only in the answer', async () => {
      const page = await addAgent('Travel agent');
      const secret = secretOn(page);
      expect(page.headers.get('cache-control')).toBe('no-store');
      expect(await tokenStatus('travel-agent', secret)).toBe(200);

      const own = await admin.go('agents/show', { id: 'travel-agent' });
      expect(textOf(own)).toContain('Demo admin added the client Travel agent');
      expect([page.url, own.html, ...stack.logLines()].join()).not.toContain(secret);
    });

    test('a form that is sent again makes no second secret', async () => {
      await addAgent('Twice');
      const page = await admin.go('agents/show', { id: 'twice' });
      const send = () => admin.press(page, 'Add a secret');
      const [first, second] = await Promise.all([send(), send()]);
      expect(await tokenStatus('twice', secretOn(second))).toBe(200);
      expect(secretOn(first)).toBe(secretOn(second));

      await expect
        .poll(async () => alertOf(await send()), { interval: 500 })
        .toEqual([409, expect.stringContaining('had been sent before')]);
      expect((await stored('/clients/twice')).status.secrets).toHaveLength(2);
    });

    test.each([
      ['expiring', 'PT0S'],
      ['removing', 'remove'],
    ])('%s a secret ends it, and a stale tab does not bring it back', async (id, end) => {
      const secret = secretOn(await addAgent(id));
      const query = { id, secret: (await stored(`/clients/${id}`)).status.secrets[0].id };
      const page = await admin.go('agents/secrets', query);
      expect(textOf(await admin.press(page, 'End', { end }))).toContain('no secret that works');
      expect((await admin.press(page, 'End', { end: 'P7D' })).status).toBe(409);
      expect(await tokenStatus(id, secret)).toBe(401);
    });

    test('a stale tab overwrites nothing, however often it is sent', async () => {
      await addAgent('Contested');
      const stale = await admin.go('agents/edit', { id: 'contested' });
      const deletion = await admin.go('agents/delete', { id: 'contested' });
      await admin.press(stale, 'Save', { name: 'First' });

      const refused = await admin.press(stale, 'Save', { name: 'Second' });
      expect(alertOf(refused)).toEqual([412, expect.stringContaining('changed after you opened')]);
      expect(formOn(refused).name).toBe('Second');
      expect((await admin.press(refused, 'Save')).status).toBe(412);
      expect((await admin.press(deletion, 'Delete')).status).toBe(412);
      expect((await stored('/clients/contested')).client_name).toBe('First');
    });

    test('a form that waited for a sign-in overwrites nothing that changed meanwhile', async () => {
      await addAgent('Waited');
      const slow = new Administrator(stack);
      const page = await slow.go('agents/edit', { id: 'waited' });
      await slow.submit(page, 'header button');
      const signIn = await slow.press(page, 'Save', { name: 'Late' });
      await admin.press(await admin.go('agents/edit', { id: 'waited' }), 'Save', { name: 'Early' });

      const offered = await slow.submit(signIn, '[name=password]', slow.account);
      expect(textOf(offered)).toMatch(/Not done.*out of date/);
      expect((await slow.press(offered, 'Save')).status).toBe(412);
    });

    test('an id may hold any character, and is still only text', async () => {
      const id = 'a/b|c %2F <i>é</i>?#&';
      await addAgent('<b>Odd</b>', { new_id: id });
      const list = await admin.go('agents', { search: '%2F' });
      const link = list.document.querySelector('article a').getAttribute('href');
      const page = await new Administrator(stack).visit(new URL(link, list.url));
      expect(textOf(page, '.intro')).toContain(`<b>Odd</b> ${id}`);
      expect(page.document.querySelectorAll('b, i')).toEqual([]);

      const gone = await admin.press(await admin.go('agents/delete', { id }), 'Delete');
      expect(textOf(gone, '[role=status]')).toContain('You deleted “<b>Odd</b>”');
      expect(alertOf(await admin.go('agents/show', { id }))).toEqual([
        404,
        expect.stringContaining('This client has been deleted'),
      ]);
    });

    test('an AAuth agent, which has no entry, is blocked and unblocked', async () => {
      const id = 'aauth:helper@agents.example';
      const blocked = await admin.press(await admin.go('agents/block', { id }), 'Block');
      expect(textOf(blocked)).toMatch(/Blocked by Demo admin.*has no settings here/);
      expect(textOf(await other('foreign-admin').go('agents/show', { id }))).not.toContain(
        'Demo admin',
      );
      await admin.press(await admin.go('agents/unblock', { id }), 'Unblock');
      const { items } = await stored(`/changes?id=${id}`);
      expect(items.map(({ action }) => action)).toEqual(['unblocked', 'blocked']);
    });

    test('an id that is taken is refused alike, in this tenant and in another', async () => {
      for (const { client_id } of [stack.clients.agent, stack.clients.other_agent]) {
        const refused = await addAgent('Shadow', { new_id: client_id });
        expect([refused.status, formOn(refused).name]).toEqual([409, 'Shadow']);
      }
    });

    test('a file’s entry says where to change it, and has no form', async () => {
      const page = await admin.go('agents/edit', { id: stack.clients.agent.client_id });
      expect(textOf(page)).toContain('Read-only. This client is defined in a settings file');
      expect(page.document.querySelectorAll('main form')).toEqual([]);
    });
  });

  describe('saving an untouched form changes nothing, and an edit keeps what is not shown', () => {
    const resource = 'https://ledger.example';
    const usd = (amount) => ({ amount, currency: 'USD' });
    const grant = { resource, actions: ['pay', 'read'] };
    test.each([
      [
        'apis',
        '/catalog/resources',
        { name: 'Another' },
        { name: 'Another' },
        {
          resource,
          name: 'Ledger',
          authorization_servers: [],
          actions: { read: 'Read', pay: 'Pay' },
          enforces: ['max_budget', 'folder', 'time_window', 'max_calls'],
          spending: ['pay'],
          budgets: { pay: { required: false, default: usd(1500), ceiling: usd('2000.5') } },
          regions: ['US'],
          asks_decision_point: true,
          pin_tools: true,
          call_approval: { read: {}, pay: { above: usd(10), total_above: usd('99.5') } },
          marks: { read: ['untrusted_content', 'private_data'], pay: ['outside_effect'] },
          destinations: { pay: ['folder'] },
        },
      ],
      [
        'objects',
        '/catalog/objects',
        { groups: 'a\r\nb' },
        { groups: ['a', 'b'] },
        {
          names: ['ledger', 'the books'],
          requestable: true,
          grants: [
            {
              ...grant,
              constraints: {
                folder: '2026',
                time_window: 'PT36H',
                max_budget: usd(10),
                max_calls: { scope: 'pay', count: 2 },
              },
            },
            { resource, actions: ['read'] },
          ],
        },
      ],
      [
        'agents',
        '/clients',
        { name: 'Another' },
        { client_name: 'Another' },
        {
          client_name: 'Unusual',
          token_endpoint_auth_method: 'client_secret_post',
          grant_types: ['refresh_token', 'authorization_code'],
          redirect_uris: [REDIRECT],
          refresh_rotation: true,
          access: [],
          missions: { resources: [], actions: ['read'], max_lifetime: 'PT90M' },
        },
      ],
      [
        'rules',
        '/rules',
        { budget_above: '1,000.50 eur' },
        { budget_above: { amount: '1000.50', currency: 'EUR' } },
        {
          resource,
          actions: ['pay'],
          budget_above: usd(5),
          approver_group: 'finance',
          administrator: false,
          call_approval: {},
        },
      ],
    ])('%s', async (section, collection, typed, changed, body) => {
      const id = `untouched-${section}`;
      bodyOf(await api('PUT', `${collection}/${id}`, body));
      const before = await stored(`${collection}/${id}`);
      const save = async (changes?) =>
        admin.press(await admin.go(`${section}/edit`, { id }), 'Save', changes);

      expect(textOf(await save(), '[role=status], [role=alert]')).toContain('with no change');
      await save(typed);
      expect(await stored(`${collection}/${id}`)).toEqual({ ...before, ...changed });
    });
  });

  test('safeguards are set, shown and removed, and a form without their fields keeps them', async () => {
    const save = async (section, changes) =>
      admin.press(await admin.go(`${section}/edit`, { id: 'mail' }), 'Save', changes);
    const added = await admin.add('apis', {
      name: 'Mail',
      address: 'https://mail.example',
      asks_decision_point: 'on',
      'row0:scope': 'send',
      'row0:words': 'Send mail',
      'row0:guard_approval': 'on',
      'row0:guard_outside_effect': 'on',
    });
    expect(added.status).toBe(200);
    expect(textOf(await save('apis', { 'row0:scope': 'post' }))).toContain(
      'The user approves each call. Has an outside effect.',
    );
    const safeguards = { call_approval: { post: {} }, marks: { post: ['outside_effect'] } };
    const unticked = { 'row0:guard_approval': '', 'row0:guard_outside_effect': '' };
    await save('apis', { ...unticked, shows_safeguards: '', name: 'Post' });
    expect(await stored('/catalog/resources/mail')).toMatchObject({ ...safeguards, name: 'Post' });
    expect(alertOf(await save('apis', { asks_decision_point: '' }))).toEqual([
      400,
      expect.stringContaining('needs asks_decision_point'),
    ]);
    await save('apis', unticked);
    const members = Object.keys(await stored('/catalog/resources/mail'));
    expect(members.filter((name) => name in safeguards)).toEqual([]);

    const rule = { new_id: 'mail', api: 'https://mail.example', call_approval: 'on' };
    expect(textOf(await admin.add('rules', rule))).toContain('The user approves each call');
    await save('rules', { call_approval: '', shows_safeguards: '' });
    expect((await stored('/rules/mail')).call_approval).toEqual({});
    await save('rules', { call_approval: '' });
    expect(await stored('/rules/mail')).not.toHaveProperty('call_approval');
  });

  test('an API, an object and an agent lead to a Mission, and the API stays while it is named', async () => {
    const registered = await admin.add('apis', {
      name: 'Invoices',
      address: 'https://invoices.example',
      'row0:scope': 'invoices.pay',
      'row0:words': 'Pay invoices',
      'row0:spends': 'on',
      'row0:ceiling': '900 USD',
    });
    expect(await stored('/catalog/resources/invoices')).toMatchObject({
      authorization_servers: [stack.authorization_server],
      enforces: ['max_budget'],
      budgets: { 'invoices.pay': { ceiling: { amount: '900', currency: 'USD' } } },
    });
    const client = await clientOf({ client_id: 'invoices', client_secret: secretOn(registered) });
    expect(await client.introspect('unknown')).toEqual({ active: false });

    const form = await admin.go('objects/add');
    await admin.press(form, 'Add', { names: 'due invoices', [boxOf(form, 'Pay invoices')]: 'on' });
    const client_secret = secretOn(await addAgent('Payer'));
    const payer = await clientOf({ client_id: 'payer', client_secret, redirect_uri: REDIRECT });
    const context = { max_budget: { amount: '50', currency: 'USD' } };
    const intent = boardPacket({ objects: ['due invoices'], constraints: [], context });
    const { id, tokens } = await scene.parties.mission(intent, { client: payer });
    expect(await client.introspect(tokens.access_token)).toMatchObject({ mission: { id } });

    const remove = async (section, id) =>
      admin.press(await admin.go(`${section}/delete`, { id }), 'Delete');
    expect(alertOf(await remove('apis', 'invoices'))).toEqual([
      409,
      expect.stringMatching(/due.invoices/),
    ]);
    await remove('agents', 'payer');
    expect(await scene.states(id)).toEqual(['revoked']);
    await remove('objects', 'due-invoices');
    await remove('apis', 'invoices');
    expect((await api('GET', '/clients/invoices')).status).toBe(404);
  });

  test.each([
    ['agents', { name: 'Bad', redirect_uris: 'nowhere' }, 'redirect_uris'],
    ['agents', { name: 'Bad', redirect_uris: REDIRECT, max_lifetime: 'soon' }, 'length of time'],
    ['apis', { name: 'Bad', address: 'https://bad.example', 'row5:scope': 'x' }, 'scope and words'],
    ['objects', { names: 'bad' }, 'at least one action'],
    ['rules', { new_id: 'bad', budget_above: '12,50 EUR' }, 'not an amount'],
    ['groups', { new_id: '..' }, 'URL path'],
  ])('a refused form of %s comes back as it was left: %j', async (section, typed, reason) => {
    const page = await admin.add(section, typed);
    expect(alertOf(page)).toEqual([400, expect.stringContaining(reason)]);
    expect(formOn(page)).toMatchObject(typed);
  });

  test('rules are sentences, those of the file first', async () => {
    await admin.add('rules', {
      new_id: 'A large payment',
      api: stack.resources.finance,
      actions: 'payments.create',
      budget_above: '1000 USD',
      approver_group: 'treasury',
    });
    const sentences = (await admin.go('rules')).document.querySelectorAll('article h2');
    expect(sentences.slice(0, 3).map(({ text }) => text)).toEqual([
      expect.stringMatching(/payment-run needs the approval of its user and an administrator/),
      expect.stringMatching(
        /^This rule adds no reviewer .*“Read calendar events” at Calendar \(time window: 14 days\) are/,
      ),
      'A Mission that may use “Make payments” at Finance and may spend more than 1,000 USD needs the approval of its user and a member of “treasury”.',
    ]);
  });

  describe('people', () => {
    const signsIn = async (username) => {
      const person = new Administrator(stack, { username, password: PASSWORD });
      return textOf(await person.visit(scene.url('/missions')), 'header').includes('Sign out');
    };

    test('an account keeps its password through an edit, and shows where its groups come from', async () => {
      const id = idOf(await addPerson('demo-newcomer', { groups: 'own' }));
      const group = await admin.add('groups', { new_id: 'Sales / EMEA' });
      const joined = await admin.press(group, 'Add a member', { member: 'demo-newcomer' });
      const page = await admin.press(await admin.go('people/edit', { id }), 'Save', { name: 'N' });
      expect(textOf(page)).toMatch(/Sales \/ EMEA ?Listed by the group own ?Set on this account/);
      expect(await signsIn('demo-newcomer')).toBe(true);

      const left = await admin.press(joined, 'Remove');
      expect(textOf(left, '.went')).toBe('member: N');
      expect((await stored(`/users/${id}`)).status.groups).toEqual(['own']);
    });

    test('an edit keeps the email and aud_subs, for which the form has no fields', async () => {
      const [id, aud_subs] = ['demo-named', { 'https://as.partner.example': 'A-1' }];
      const body = { username: id, email: 'demo-named@example.com', aud_subs };
      bodyOf(await api('PUT', `/users/${id}`, body));
      await admin.press(await admin.go('people/edit', { id }), 'Save', { name: 'N' });
      expect(await stored(`/users/${id}`)).toMatchObject({ ...body, name: 'N' });
    });

    test('a refused form never comes back with its password', async () => {
      const page = await addPerson(stack.users.member.username);
      expect([page.status, formOn(page).login]).toEqual([409, stack.users.member.username]);
      expect([page.html, ...stack.logLines()].join()).not.toContain(PASSWORD);
    });

    test('a block says who set it and why, and only the block that was shown is lifted', async () => {
      const user = scene.colleague();
      const id = `${user.account.username}-id`;
      const mission = await scene.approved(user);
      const question = await admin.go('people/block', { id });
      expect(textOf(question)).toContain('covers 1 Mission');
      const blocked = await admin.press(question, 'Block', { reason: 'On leave' });
      expect(textOf(blocked, '.alert')).toMatch(/Blocked by Demo admin .*suspended.*On leave/);
      expect(await scene.states(mission)).toEqual(['suspended']);

      const stale = await admin.go('people/unblock', { id });
      await api('POST', `/users/${id}/unblock`);
      await api('POST', `/users/${id}/block`, { missions: 'revoke', reason: 'Has left' });
      const refused = await admin.press(stale, 'Unblock');
      expect([refused.status, textOf(refused)]).toEqual([409, expect.stringContaining('Has left')]);
      expect(textOf(await admin.press(refused, 'Unblock'))).toContain('You unblocked');
      expect((await stored(`/users/${id}`)).status.blocked).toBeFalsy();
    });

    test('what SCIM keeps is read-only, and its block says where it came from', async () => {
      const create = async (type, members) => {
        const json = { schemas: [`urn:ietf:params:scim:schemas:core:2.0:${type}`], ...members };
        const url = `${stack.scim.url}/${type}s`;
        return bodyOf(await call(url, stack.scim.token, { method: 'POST', json })).id;
      };
      const id = await create('User', { userName: 'demo-synced', active: false });
      await create('Group', { displayName: 'Synced', members: [{ value: id }] });

      const person = await admin.go('people/edit', { id });
      expect(textOf(person)).toMatch(/Blocked by .*SCIM.*Read-only.*Synced ?Listed by the group/);
      const group = await admin.go('groups/show', { id: 'Synced' });
      expect(textOf(group)).toMatch(/Read-only.*Members demo-synced.*member: demo-synced/);
      for (const { document } of [person, group]) {
        expect(document.querySelectorAll('main form')).toEqual([]);
      }
      expect(textOf(await admin.go('people/unblock', { id }))).toContain('overrules it here');
    });

    test('administrators cannot lock themselves out', async () => {
      const id = idOf(await addPerson('demo-deputy', { administrator: 'on' }));
      const deputy = new Administrator(stack, { username: 'demo-deputy', password: PASSWORD });
      const page = await deputy.go('people/edit', { id });
      const fields = { ...formOn(page), administrator: undefined, missions: 'revoke' };
      for (const deed of ['edit', 'block', 'delete']) {
        const init = { method: 'POST', body: formOf(fields) };
        expect(alertOf(await deputy.open(deputy.url(`people/${deed}`), init))).toEqual([
          409,
          expect.stringContaining('would lock you out'),
        ]);
      }
    });

    test('the list and a group’s members come in pages', async () => {
      const subjects = Array.from({ length: 60 }, (_, n) => `crowd-${n}`);
      const users = subjects.map((sub) => ({ sub, username: sub }));
      bodyOf(await api('POST', '/apply', { users, groups: [{ id: 'crowd', members: subjects }] }));
      for (const first of [
        await admin.go('people', { search: 'CROWD' }),
        await admin.go('groups/show', { id: 'crowd' }),
      ]) {
        const seen = [];
        for (let page = first; page; ) {
          const links = page.document.querySelectorAll('main a');
          seen.push(...links.map(({ text }) => text).filter((text) => text.startsWith('crowd-')));
          const next = links.find(({ text }) => text === 'Next page')?.getAttribute('href');
          page = next && (await admin.open(new URL(next, page.url)));
        }
        expect(textOf(first)).toContain('Next page');
        expect(seen.sort()).toEqual(subjects.toSorted());
      }
    });
  });

  test('Changes shows a difference in words', async () => {
    await addAgent('Logged');
    const changes = { name: 'Renamed', redirect_uris: `${REDIRECT}/2`, max_lifetime: '8 hours' };
    await admin.press(await admin.go('agents/edit', { id: 'logged' }), 'Save', changes);
    const page = await admin.go('changes', { kind: 'client', id: 'logged' });
    const lines = page.document.querySelector('.difference').querySelectorAll('li');
    expect(lines.map((line) => `${line.classNames} ${line.text}`).sort()).toEqual([
      'came missions › max lifetime: 8 hours',
      `came redirect uris: ${REDIRECT}/2`,
      'changed client name: from Logged to Renamed',
      `went redirect uris: ${REDIRECT}`,
    ]);
  });

  test('a link cannot make a page claim a change', async () => {
    const { url } = await admin.add('groups', { new_id: 'claimed' });
    const noticeAt = async (address, user = admin) => textOf(await user.visit(address), '.done');
    expect(await noticeAt(url)).toContain('You added “claimed”');
    expect(await noticeAt(url.href.replace('added', 'deleted'))).toBe('');
    expect(await noticeAt(url, new Administrator(stack))).toBe('');
  });

  test('an object whose name the settings file has taken says that it is not in force', async () => {
    const grants = [{ resource: stack.resources.docs, actions: ['documents.read'] }];
    bodyOf(await api('PUT', '/catalog/objects/minutes', { names: ['old minutes'], grants }));
    await stack.reload('mission-authority', ({ catalog }) => {
      catalog.objects.push({ names: ['old minutes'], grants });
    });
    expect(textOf(await admin.go('objects', { search: 'minutes' }))).toContain('Needs attention');
    expect(textOf(await admin.go('objects/show', { id: 'minutes' }), '[role=alert]')).toMatch(
      /It is not in force.*also names the object/,
    );
    bodyOf(await api('DELETE', '/catalog/objects/minutes'));
  });

  describe('guards', () => {
    const PAGES = SECTIONS.flatMap((section) => [`${section}/edit`, `${section}/delete`]).concat(
      ['agents', 'people'].flatMap((section) => [`${section}/block`, `${section}/unblock`]),
      'agents/secrets',
    );
    const FORMS = [...PAGES, 'agents/secrets/add', 'groups/members/add', 'groups/members/remove'];

    async function statusesFor(user, pages, forms) {
      const { document } = await user.visit(scene.url('/missions'));
      const csrf_token = document.querySelector('[name=csrf_token]').getAttribute('value');
      const body = formOf({ csrf_token, id: 'private', etag: '*', missions: 'revoke' });
      const answers = await Promise.all([
        ...pages.map((path) => user.open(user.url(path, { id: 'private' }))),
        ...forms.map((path) => user.open(user.url(path), { method: 'POST', body })),
      ]);
      return [...new Set(answers.map(({ status }) => status))];
    }

    test('a member gets 403 everywhere', async () => {
      const adding = SECTIONS.map((section) => `${section}/add`);
      const pages = [...SECTIONS, ...PAGES, ...adding, 'agents/show', 'changes'];
      expect(await statusesFor(other('colleague-9'), pages, [...FORMS, ...adding])).toEqual([403]);
    });

    test('another tenant’s administrator finds nothing', async () => {
      const resource = 'https://private.example';
      const id = 'private';
      const entries = {
        apis: [{ id, resource, name: id, actions: { read: 'Read' } }],
        catalog: { objects: [{ id, names: [id], grants: [{ resource, actions: ['read'] }] }] },
        groups: [{ id }],
        rules: [{ id, resource, administrator: true }],
      };
      bodyOf(await api('POST', '/apply', entries));
      const foreign = other('foreign-admin');
      const shown = SECTIONS.map((section) => `${section}/show`);
      expect(await statusesFor(foreign, [...shown, ...PAGES], FORMS)).toEqual([404]);
      const person = await foreign.go('people/show', { id: 'colleague-9-id' });
      expect(person.status).toBe(404);
      for (const path of [...SECTIONS, 'changes', 'objects/add']) {
        expect(textOf(await foreign.go(path))).not.toMatch(/private(?! key)|Colleague/);
      }
    });
  });

  test('with too many agents for a select box, the search takes an id', async () => {
    const clients = Array.from({ length: 501 }, (_, n) => ({
      client_id: `fleet-${n}`,
      client_name: `Fleet ${n}`,
      token_endpoint_auth_method: 'none',
      grant_types: ['authorization_code', 'refresh_token'],
      redirect_uris: [REDIRECT],
      missions: {},
    }));
    bodyOf(await api('POST', '/apply', { clients }));
    const page = await admin.go('stop', { client: 'fleet-500' });
    expect(page.document.querySelector('input[name=client]').getAttribute('value')).toBe(
      'fleet-500',
    );
    expect(textOf(page)).toContain('Nothing that Fleet 500 does for anyone');
    expect(textOf(await admin.go('stop', { client: 'fleet-x' }))).toContain('No agent here has');
  });
});
