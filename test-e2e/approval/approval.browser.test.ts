import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bodyOf, newKey } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { follow, headingOf, inspect, press, signIn, useChromium } from '../console/chromium.js';
import { useStack } from '../stack/use-stack.js';

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

const { open, expectRefusals } = useChromium();
let client;
let onward;
const callbacks = [];

beforeAll(async () => {
  onward = await listen((_request, response) =>
    response.setHeader('content-type', 'text/html').end('<h1>Back in the app</h1>'),
  );
  client = await listen((request, response) => {
    callbacks.push(new URL(request.url, client.url));
    response.writeHead(302, { location: onward.url }).end();
  });
});
afterAll(() => {
  client?.close();
  onward?.close();
});

// The console's browser tests take the other topology.
describe('sign-in and consent in Chromium', () => {
  let stack;
  let parties;
  useStack('mas', (...ready) => {
    [stack, parties] = ready;
  });

  async function push(intent, by = parties.clients.agent, scope = 'openid') {
    const redirect_uri = `${client.url}/callback`;
    const pushed = await parties.push(intent, { redirect_uri, scope }, by);
    bodyOf(pushed);
    return { ...pushed, redemption: (url) => ({ ...pushed.redemption(url), redirect_uri }) };
  }

  test.each([
    ['on', true],
    ['off', false],
  ])('completes sign-in, consent and revoke with JavaScript %s', async (_, javaScriptEnabled) => {
    const look = javaScriptEnabled ? inspect : () => {};
    const pushed = await push(
      boardPacket({
        purpose: 'urn:example:mission:board-packet',
        constraints: [...boardPacket().constraints, 'keep the tone formal'],
      }),
    );
    const page = await open(pushed.url, { javaScriptEnabled });
    await page.reload();
    await look(page, 'sign-in');
    await signIn(page, stack.users.member);
    await look(page, 'consent');

    await press(page, 'Approve');
    expect(page.url()).toBe(`${onward.url}/`);
    const { agent } = parties.clients;
    const key = await newKey();
    const { mission, refresh_token } = bodyOf(
      await agent.post('token', pushed.redemption(callbacks.at(-1)), key),
    );

    await page.goto(agent.metadata.mission_inventory_uri);
    await press(page, 'Revoke', page.locator(`[id="${mission.id}"]`));
    expect(await page.getByRole('status').innerText()).toContain('revoked');
    const refused = await agent.post('token', { grant_type: 'refresh_token', refresh_token }, key);
    expect(refused.body).toMatchObject({ error: 'invalid_grant', mission_state: 'revoked' });
  });

  test('takes what the user struck out to the client', async () => {
    const page = await open((await push(boardPacket())).url);
    await signIn(page, stack.users.member);
    await follow(page, 'Ask for less');
    await page.getByLabel('Write documents').check();
    await page.getByLabel('Request signatures').check();
    await page.getByLabel('Note to the agent').fill('Only read');
    await press(page, 'Send back');
    const answer = Object.fromEntries(callbacks.at(-1).searchParams);
    expect(answer).toMatchObject({ error: 'interaction_required', user_note: 'Only read' });
    expect(JSON.parse(answer.rejected_authorization_details)).toMatchObject([
      { actions: ['documents.write'] },
      { actions: ['signatures.request'] },
    ]);
  });

  test('follows a denial of plain access to the client and onward', async () => {
    const page = await open((await push(null, parties.clients.legacy, 'documents.read')).url);
    await signIn(page, stack.users.member);
    await inspect(page, 'plain-consent');
    await press(page, 'Deny');
    expect(page.url()).toBe(`${onward.url}/`);
    expect(callbacks.at(-1).searchParams.get('error')).toBe('access_denied');
  });

  test('runs nothing from hostile intent text, and keeps it within a phone screen', async () => {
    const markup = '</bdi><script>alert(1)</script><img src=x onerror=alert(2)>"\'><svg onload=a>';
    const texts = [markup, 'W'.repeat(150), 'pay \u202Eeciovni', `Z${'\u0336\u030D'.repeat(60)}`];
    const pushed = await push(
      boardPacket({
        goal: texts.join('\n'),
        objects: ['board materials', ...texts],
        constraints: texts,
        success_criteria: texts,
      }),
    );
    const page = await open(pushed.url);
    await signIn(page, stack.users.admin);
    expect(await page.locator('main').innerText()).toContain(markup);
    expect(await page.locator('main :is(script, img, svg)').count()).toBe(0);
    await inspect(page, 'hostile-consent');
  });

  test('leads from a wrong password and a wrong account to the consent page', async () => {
    const page = await open((await push(boardPacket())).url);
    await signIn(page, { ...stack.users.member, password: 'wrong' });
    await inspect(page, 'wrong-password');
    await signIn(page, stack.users.outsider);
    await inspect(page, 'wrong-account');
    await press(page, 'Use another account');
    await signIn(page, stack.users.member);
    expect(await headingOf(page)).toContain('approve');
    expectRefusals(400, 403);
  });
});
