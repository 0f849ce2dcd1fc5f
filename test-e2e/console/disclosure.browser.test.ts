import { describe, expect, test } from 'vitest';
import { evaluationOf } from '../clients/evaluation.js';
import { requestAccess } from '../clients/expansion.js';
import { bodyOf } from '../clients/oauth-client.js';
import { boardPacket, secondsFromNow } from '../clients/parties.js';
import { useScene } from '../person-server/scene.js';
import { authorityOf } from '../stack/test-stack.js';
import { follow, inspect, press, signIn, useChromium } from './chromium.js';
import { addAccounts, BOARD_PACKET, Scene } from './scene.js';

const CAP = /at most 50 USD/i;
const usd = (amount) => ({ amount, currency: 'USD' });
const task = (objects, more = {}) => boardPacket({ objects, constraints: [], ...more });
const textOf = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ');
const mainOf = (page) => textOf(page.locator('main'));
const factOf = (page, name) => textOf(page.locator(`dt:text-is("${name}") + dd`).last());

/** The catalog gets a capped object beside "vendor payments", which has no cap. */
function addCappedPayments(settings, { resources: { finance } }) {
  const { catalog } = authorityOf(settings);
  const max_amount = { narrowing: 'number', wording: 'at most {value} USD' };
  catalog.constraints = { ...catalog.constraints, max_amount };
  catalog.resources.find(({ resource }) => resource === finance).enforces.push('max_amount');
  const payments = (name, constraints) => ({
    names: [name],
    grants: [{ resource: finance, actions: ['payments.create'], constraints }],
  });
  catalog.objects.push(payments('petty cash', { max_amount: 50 }), {
    ...payments('Q2 invoices', { period: 'Q2 2026' }),
    requestable: false,
  });
}

describe('what a request shows, in Chromium', () => {
  const { open } = useChromium();
  let scene;
  const demo = useScene('as', (settings, _demo, stack) => {
    addAccounts(settings);
    addCappedPayments(settings, stack);
  });

  function colleague() {
    scene ??= new Scene(demo.stack, demo.parties);
    return scene.colleague();
  }

  async function enter(user, url) {
    const page = await open(url);
    await signIn(page, user.account);
    return page;
  }

  /** Asks the decision point about one payment. */
  async function pay(mission, amount) {
    const { finance } = demo.stack.resources;
    const json = await evaluationOf(mission, finance, 'payments.create', usd(amount));
    json.resource.properties = { max_amount: amount };
    const caller = { as: 'receiver', scope: 'missions.decide' };
    return bodyOf(await demo.parties.api('POST', '/access/v1/evaluation', { ...caller, json }));
  }

  const ticketOf = ({ context: { access_request } }) => ({
    access_request_uri: access_request.endpoint,
    ticket: access_request.binding_token,
  });

  async function approve(page, mission, request) {
    await press(page, 'Approve');
    const { id } = (await request.outcome()).result.mission;
    bodyOf(await mission.refresh({ mission_id: id }));
    return id;
  }

  test('a cap that an access request shows holds, and is not shown once it is lifted', async () => {
    const user = colleague();
    const mission = await demo.parties.mission(task(['Q2 financials']), { user });
    const offered = async (amount) =>
      (await pay(mission, amount)).context.access_request.requestable_objects;
    const { body: refusal } = await mission.idJag({ scope: 'payments.create' });
    expect(refusal.requestable_objects).toEqual(['petty cash']);
    expect([await offered(20), await offered(5000)]).toEqual([['petty cash'], ['vendor payments']]);

    const wider = { requested_access: { objects: ['vendor payments'] } };
    expect((await requestAccess(refusal, mission.key, wider)).body.detail).toMatch(
      /does not cover the object .vendor payments/,
    );

    const capped = await requestAccess(refusal, mission.key);
    const page = await enter(user, capped.body.task.links.review);
    expect(await textOf(page.locator('.added'))).toMatch(CAP);
    await approve(page, mission, capped);
    expect((await pay(mission, 50)).decision).toBe(true);
    const large = await pay(mission, 5000);
    expect(large.decision).toBe(false);

    const uncapped = await requestAccess(ticketOf(large), mission.key);
    await page.goto(uncapped.body.task.links.review);
    expect(await textOf(page.locator('.removed'))).toMatch(CAP);
    expect(await page.locator('.permissions:not(.removed)', { hasText: CAP }).count()).toBe(0);
    await inspect(page, 'cap-lifted');
    const id = await approve(page, mission, uncapped);
    expect((await pay(mission, 5000)).decision).toBe(true);

    await page.goto(scene.url(''));
    expect(await textOf(page.locator('.lines'))).not.toMatch(CAP);
    await page.goto(scene.url(`/missions/${id}`));
    expect(await textOf(page.locator('.permissions'))).not.toMatch(CAP);
  });

  test('taking an action away takes the capped entry that it hid with it', async () => {
    const user = colleague();
    const intent = task(['Q2 financials', 'petty cash', 'vendor payments']);
    const page = await enter(user, (await demo.parties.push(intent)).url);
    expect(await mainOf(page)).not.toMatch(CAP);

    const id = await scene.approved(user, intent);
    await page.goto(scene.url(`/missions/${id}/narrow`));
    expect(await mainOf(page)).not.toMatch(CAP);
    await inspect(page, 'narrow-effective');
    await page.getByLabel('Make payments').check();
    await press(page, 'Take away');
    const { authorization_details } = await scene.record((await scene.record(id)).superseded_by);
    expect(authorization_details.flatMap(({ actions }) => actions)).toEqual(['query_financials']);
  });

  test('says that two rows for one action are alternatives', async () => {
    const [user, intent] = [colleague(), task(['petty cash', 'Q2 invoices'])];
    const page = await enter(user, (await demo.parties.push(intent)).url);
    expect(await mainOf(page)).toMatch(/at most 50 USD.*Q2 2026.*the limits of only one row/i);
    await inspect(page, 'alternatives');

    const id = await scene.approved(user, intent);
    for (const path of ['/missions', `/approvals/${id}`]) {
      await page.goto(scene.url(path));
      expect(await mainOf(page)).toMatch(/at most 50 USD.*Q2 2026.*the limits of only one row/i);
      await inspect(page, `alternatives-${path.split('/')[1]}`);
    }
  });

  test('a proposal is in plain words, with its real end', async () => {
    const intent = task(['vendor payments', 'outgoing mail'], {
      goal: 'می\u200Cخواهم صورت\u200Cحساب\u200Cها را پرداخت کنم',
      mission_expiry: secondsFromNow(90 * 86_400),
      context: {
        max_budget: usd('12500.5'),
        max_calls: { scope: 'derivation', count: 2000 },
        max_duration: 'PT1H',
        geo_bounds: { allow: ['US'] },
        risk_tier: 'high',
      },
      cost_centre: { unit_name: 'Treasury', monthly_totals: [{ gross_amount: 48000 }] },
    });
    const page = await enter(colleague(), (await demo.parties.push(intent)).url);
    await inspect(page, 'consent-plain');
    expect(await page.locator('.hidden-character').count()).toBe(0);
    expect(await factOf(page, 'Ends at the latest')).toMatch(/^In 1 hour, counted from/);
    expect(await factOf(page, 'Further details')).toContain('gross amount: 48,000');
    expect(await mainOf(page)).toContain('at most 2,000 tokens');
  });

  test('a purpose is in plain words, with its real end', async () => {
    const client_context = JSON.stringify({
      type: 'purpose',
      kind: BOARD_PACKET,
      actor: { type: 'ai_agent', id: 'packer' },
      params: { due_at: '2030-01-05T09:30:00Z', page_limit: 1200, sections: ['cash', 'risk'] },
      constraints: { max_duration: 5400, max_uses: 1500 },
    });
    const page = await enter(colleague(), (await demo.parties.push(null, { client_context })).url);
    await inspect(page, 'consent-purpose');
    expect(await factOf(page, 'Details')).toBe(
      'due at: 5 Jan 2030, 09:30 UTC page limit: 1,200 sections: cash, risk',
    );
    expect(await factOf(page, 'Ends at the latest')).toMatch(/^In 1 hour 30 minutes, counted/);
  });

  test('a raise shows both amounts, and both real ends', async () => {
    const user = colleague();
    const context = { max_budget: usd(500), max_duration: 'PT1H' };
    const intent = task(['vendor payments'], { context });
    const supersedes = await scene.approved(user, intent);
    const raised = { ...intent, context: { max_budget: usd(5000), max_duration: 'PT3H' } };
    const id = await scene.ask(user, raised, { supersedes });

    const page = await enter(user, scene.url(`/approvals/${id}`));
    await inspect(page, 'budget-raise');
    expect(await factOf(page, 'Budget')).toBe('Was 500 USD Now 5,000 USD');
    expect(await textOf(page.locator('dt:text-is("Ends at the latest") + dd .changes'))).toMatch(
      /^Was .* \(in 1 hour\) Now .* \(in 3 hours\)$/,
    );
    expect(await factOf(page, 'Ends at the latest')).toMatch(/\(in 3 hours\)$/);
    expect(await page.locator('.added, .removed').count()).toBe(0);
    expect(await mainOf(page)).toMatch(
      /approve new limits for a Mission.*spent in USD carries over.*Kept, under the new limits.*Make payments/,
    );
    await follow(page, 'The previous version of this Mission');
    expect(page.url()).toBe(scene.url(`/missions/${supersedes}`));

    const managed = await enter(demo.admin, scene.url(`/organization/missions/${id}`));
    await follow(managed, 'The previous version of this Mission');
    expect(managed.url()).toBe(scene.url(`/organization/missions/${supersedes}`));
  });

  test('ends that read the same are no change, and a step-up shows the whole Mission', async () => {
    const user = colleague();
    const minute = secondsFromNow(86_400).slice(0, 16);
    const context = { max_duration: 'PT1H' };
    const first = task(['Q2 financials'], { context, mission_expiry: `${minute}:10Z` });
    const supersedes = await scene.approved(user, first);
    const objects = [...first.objects, 'outgoing mail'];
    const next = { ...first, objects, mission_expiry: `${minute}:20Z` };
    const id = await scene.ask(user, next, { supersedes });
    const page = await enter(user, scene.url(`/approvals/${id}`));
    expect(await page.locator('dt:has(+ dd .changes)').allInnerTexts()).toEqual(['Concerns']);
    await press(page, 'Approve');

    await page.goto((await demo.parties.push(null, { mission_id: id })).url);
    await inspect(page, 'step-up');
    expect(await textOf(page.locator('.permissions'))).toMatch(/Read financial reports.*Send mail/);
    expect(await factOf(page, 'Ends at the latest')).toMatch(/UTC \(in 1 hour\)$/);
  });

  test('after a strike-out, nothing is said about the access that has gone', async () => {
    const user = colleague();
    const intent = boardPacket({
      objects: ['board materials', 'calendar context', 'vendor payments'],
      context: { max_budget: usd(500), max_calls: { scope: 'payments.create', count: 3 } },
    });
    const id = await scene.ask(user, intent);
    const page = await enter(user, scene.url(`/approvals/${id}`));
    await follow(page, 'Ask for less');
    for (const action of ['Read calendar events', 'Make payments'])
      await page.getByLabel(action).check();
    await press(page, 'Send back');
    const { clarification_handle } = (await scene.record(id)).approval.clarification;
    await scene.ask(user, intent, { clarification_handle });

    await page.goto(scene.url(`/approvals/${id}`));
    await inspect(page, 'after-strike-out');
    const rest = (await mainOf(page)).replace(/Left out, as you asked: .*?\)\./g, '');
    expect(rest).not.toMatch(/calendar|14 days|payments|USD|only recorded/i);
    expect(rest).toContain('confidential classification Enforced');
  });

  test("an AAuth agent's request and log are in plain words", async () => {
    const agent = await demo.running();
    const { link } = await agent.post('/permission', {
      action: 'BookVenue',
      parameters: { guest_count: 1200, deposit: usd(2500), starts_at: '2030-01-05T18:00:00Z' },
    });
    const page = await enter(demo.member, link);
    await inspect(page, 'aauth-permission');
    expect(await mainOf(page)).toContain(
      'guest count: 1,200 deposit: 2,500 USD starts at: 5 Jan 2030, 18:00 UTC',
    );

    await agent.token();
    await follow(page, 'See the Mission');
    await inspect(page, 'aauth-mission');
    expect(await textOf(page.locator('#timeline'))).toContain('To: Read customer feedback records');
  });
});
