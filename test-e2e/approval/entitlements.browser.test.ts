import { expect, test } from 'vitest';
import { administratorOf } from '../clients/administrator.js';
import { boardPacket } from '../clients/parties.js';
import { headingOf, inspect, navigating, press, signIn, useChromium } from '../console/chromium.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';
import { serveCallback } from './callback.js';

let stack;
let parties;
const redirect_uri = await serveCallback();
const chromium = useChromium();
useIssuer(
  'as',
  (...ready) => {
    [stack, parties] = ready;
  },
  (settings) => {
    settings['authorization-server'].clients[0].redirect_uris.push(redirect_uri);
    const { objects } = authorityOf(settings).catalog;
    objects.find(({ names }) => names.includes('Q2 financials')).groups = ['finance'];
  },
);

const ONLY = 'is only for members of finance';
const BOTH = ['board materials', 'Q2 financials'];
const inFinance = async (...names) => {
  const members = names.map((name) => stack.users[name].username);
  await (await administratorOf(stack)).put('/groups/finance', { members });
};
const textOf = (page) => page.getByRole('main').innerText();

async function consentTo(objects) {
  const page = await chromium.open(
    (await parties.push(boardPacket({ objects }), { redirect_uri })).url,
  );
  await signIn(page, stack.users.member);
  return page;
}

/** Gives the parameters with which an action sends the browser back to the agent. */
async function answerAfter(page, action) {
  const request = page.waitForRequest((one) => one.url().startsWith(redirect_uri));
  await action();
  return Object.fromEntries(new URL((await request).url()).searchParams);
}

test('a person who may give nothing can change accounts, or tell the agent why', async () => {
  await inFinance('admin');
  const page = await consentTo(['Q2 financials']);
  expect(await headingOf(page)).toBe('You cannot give this access');
  await inspect(page, 'entitlements-nothing');
  await press(page, 'Use another account');
  await signIn(page, stack.users.admin);
  expect(await textOf(page)).toContain('Read financial reports');

  const other = await consentTo(['Q2 financials']);
  const button = other.getByRole('button', { name: 'go back' });
  expect(await answerAfter(other, () => button.dblclick())).toMatchObject({
    error: 'access_denied',
    error_description: expect.stringContaining(ONLY),
  });
});

test('a page that outlasted a membership approves nothing, and shows what is left', async () => {
  await inFinance('member');
  const page = await consentTo(BOTH);
  await inFinance();
  await press(page, 'Approve');
  chromium.expectRefusals(409);
  expect(await textOf(page)).toMatch(/has changed.*What was narrowed/s);
  expect(await textOf(page)).not.toContain('Read financial reports');
  await inspect(page, 'entitlements-consent');
  const approve = () => page.getByRole('button', { name: 'Approve' }).click();
  expect(await answerAfter(page, approve)).toHaveProperty('code');
});

test("a Mission's page says that policy narrowed it, and why", async () => {
  await inFinance('member');
  const mission = await parties.mission(boardPacket({ objects: BOTH }));
  await inFinance();
  const page = await chromium.open(`${stack.authorization_server}/account/missions/${mission.id}`);
  await signIn(page, stack.users.member);
  await navigating(page, page.getByRole('link', { name: 'See the latest version' }).click());
  expect(await textOf(page)).toContain(`Removed: it ${ONLY}`);
  expect(await page.locator('#timeline li').first().innerText()).toMatch(
    /Access taken away by policy.*Read financial reports.*only for members of finance/s,
  );
  await inspect(page, 'entitlements-mission');
});
