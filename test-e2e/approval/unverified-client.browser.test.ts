import { expect, test } from 'vitest';
import { inspect, press, signIn, useChromium } from '../console/chromium.js';
import { useIssuer } from '../stack/use-stack.js';
import { serveCallback } from './callback.js';
import { addStockClient, authorization, FILES } from './task-form.js';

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
  },
);

async function openAsNewcomer(fields = {}) {
  const response = await fetch(`${stack.authorization_server}/register`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      client_name: '<b>Editor</b>',
      redirect_uris: [callback],
      token_endpoint_auth_method: 'none',
    }),
  });
  const { client_id } = await response.json();
  const { url } = authorization(stack, callback, { client_id, resource: FILES, ...fields });
  return chromium.open(url);
}

async function openForm() {
  const page = await openAsNewcomer();
  await signIn(page, stack.users.member);
  await page.getByLabel('The task').fill('Summarize the notes of the garden project');
  return page;
}

test('the task form warns of an unverified client, and a double click admits it', async () => {
  const page = await openForm();
  expect(await page.getByRole('note').innerText()).toContain(new URL(callback).host);
  expect(await page.getByRole('main').innerText()).toContain('<b>Editor</b> (unverified)');
  await inspect(page, 'unverified-client');
  const request = page.waitForRequest((one) => one.url().startsWith(callback));
  await page.getByRole('button', { name: 'Approve' }).dblclick();
  expect(new URL((await request).url()).searchParams.has('code')).toBe(true);
});

test('a reviewer is warned too', async () => {
  const page = await openForm();
  await page.getByLabel('Delete a file').first().check();
  await press(page, 'Approve');
  const review = await chromium.open(`${stack.authorization_server}/account/approvals`);
  await signIn(review, stack.users.admin);
  await review.locator('main a[href*="/account/approvals/"]').last().click();
  expect(await review.getByRole('note').innerText()).toContain('This app is unverified');
  await inspect(review, 'unverified-client-review');
});

test('an error waits for a click before it goes to the client', async () => {
  const page = await openAsNewcomer({ prompt: 'none' });
  chromium.expectRefusals(400);
  await inspect(page, 'unverified-client-error');
  await page.getByRole('link', { name: 'Go to 127.0.0.1' }).click();
  await page.waitForURL(`${callback}?error=login_required*`);
});
