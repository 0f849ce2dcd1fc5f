import { expect, test } from 'vitest';
import { inspect, press, signIn, useChromium } from '../console/chromium.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';
import { serveCallback } from './callback.js';
import { addStockClient, authorization, FILES, MANY, SHOP } from './task-form.js';

const MAIL = 'https://mail.example';

let stack;
const callback = await serveCallback();
const chromium = useChromium();
useIssuer(
  'as',
  (ready) => {
    stack = ready;
  },
  (settings, planned) => {
    addStockClient(settings, planned, callback);
    const { catalog } = authorityOf(settings);
    const actions = { inbox: 'Read the inbox', send: 'Send mail', purge: 'Empty the bin' };
    catalog.resources.push({
      resource: MAIL,
      name: 'Mail',
      actions,
      authorization_servers: [planned.authorization_server],
      bearer_tokens: true,
      read_only: ['inbox'],
      asks_decision_point: true,
      pin_tools: true,
      call_approval: { purge: {} },
      marks: { inbox: ['private_data', 'untrusted_content'], send: ['outside_effect'] },
    });
    const grants = [{ resource: MAIL, actions: Object.keys(actions) }];
    catalog.objects.push({ names: ['my mail'], grants });
  },
);

async function openForm(resource) {
  const page = await chromium.open(authorization(stack, callback, { resource }).url);
  await signIn(page, stack.users.member);
  await page.getByLabel('The task').fill('Summarize the notes of the garden project');
  return page;
}

test('a person mends a limit on the form as they left it, and approves with a double click', async () => {
  const page = await openForm(FILES);
  await page.getByLabel('Write a file').first().check();
  await page.getByLabel('Path').fill('/projects/garden');
  await inspect(page, 'task-form');
  await page.getByLabel('Path').fill('/etc');
  await page.getByLabel('Ends after').selectOption('PT1H');
  await press(page, 'Approve');
  chromium.expectRefusals(400);
  expect(await page.getByLabel('Ends after').inputValue()).toBe('PT1H');
  await page.getByLabel('Path').fill('/projects/garden');
  const request = page.waitForRequest((one) => one.url().startsWith(callback));
  await page.getByRole('button', { name: 'Approve' }).dblclick();
  expect(new URL((await request).url()).searchParams.has('code')).toBe(true);
});

test.each([
  ['many', MANY, 100],
  ['objects', SHOP, 2],
])('the form with %s fits a phone and a desktop', async (name, resource, count) => {
  const page = await openForm(resource);
  expect(await page.getByRole('checkbox').count()).toBe(count);
  await inspect(page, `task-form-${name}`);
});

test('the form names its safeguards, and warns once all three marks are ticked', async () => {
  const page = await openForm(MAIL);
  const warning = page.getByRole('heading', { name: 'It could be tricked' });
  expect(await page.locator('main').innerText()).toMatch(
    /Empty the bin\s+You approve each call.*pins the tools of Mail/s,
  );
  expect(await warning.isVisible()).toBe(false);
  await page.getByLabel('Send mail').first().check();
  expect(await warning.isVisible()).toBe(true);
  await inspect(page, 'task-form-safeguards');
});

test('a task that needs a review keeps the browser waiting', async () => {
  const page = await openForm(FILES);
  await page.getByLabel('Delete a file').first().check();
  await press(page, 'Approve');
  await page.waitForURL(/view=waiting/);
  expect(await page.getByRole('main').innerText()).toContain('Keep this page open');
});

test('a hundred tools outlast a session and a double click, and a stale tab changes nothing', async () => {
  const page = await openForm(MANY);
  await page.getByLabel('get record 7', { exact: true }).uncheck();
  await page.getByLabel('update record 99').first().check();
  const ticked = () =>
    page.locator('[name=action]:checked').evaluateAll((all) => all.map(({ value }) => value));
  const chosen = await ticked();
  await page.context().clearCookies();
  await press(page, 'Approve');
  await signIn(page, stack.users.member);
  expect(await page.getByRole('alert').innerText()).toContain('was not recorded');
  expect(await page.getByLabel('The task').inputValue()).toContain('garden project');
  expect(await ticked()).toEqual(chosen);
  await inspect(page, 'task-form-kept');

  const address = page.url();
  const [tab] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate((url) => void window.open(url), address),
  ]);
  await tab.getByLabel('update record 98').first().check();
  const request = page.waitForRequest((one) => one.url().startsWith(callback));
  await page.getByRole('button', { name: 'Approve' }).dblclick();
  expect(new URL((await request).url()).searchParams.has('code')).toBe(true);
  await press(tab, 'Approve');
  expect(await tab.getByRole('main').innerText()).toContain('changed nothing');
});
