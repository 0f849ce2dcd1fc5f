import { expect, test } from 'vitest';
import { follow, headingOf, inspect, press, signIn, useChromium } from '../console/chromium.js';
import { account, codeNow, MFA, useCompany } from './company.js';

const company = useCompany();
const { open, expectRefusals } = useChromium();

const missions = () => `${company.url}/account/missions`;
const shownOn = (page) => page.locator('main').innerText();

/** The server acts on the first click, and the second comes before the browser has its answer. */
async function pressTwice(page, name) {
  const dropAnswer = async (route) => {
    const request = route.request();
    const headers = await request.allHeaders();
    const body = request.postData();
    await fetch(request.url(), { method: 'POST', headers, body, redirect: 'manual' });
    await route.fulfill({ status: 204 });
  };
  await page.route('**/sign-in{,/code}', dropAnswer, { times: 1 });
  const dropped = page.waitForResponse((response) => response.status() === 204);
  await page.getByRole('button', { name }).click();
  await dropped;
  await press(page, name);
}

test('a person signs in at their provider, chooses the account and signs out', async () => {
  const page = await open(`${company.url}/account/missions`);
  await inspect(page, 'sign-in-organization');
  await page.getByLabel('Work email').fill('staff@fed.example');
  await press(page, 'Continue');
  await page.getByLabel('Account').fill('staff');
  await press(page, 'Go');

  await page.goto((await company.push('fed-app', { prompt: 'select_account' })).url);
  await inspect(page, 'choose-account');
  await follow(page, 'Continue as staff@fed.example');
  expect(await headingOf(page)).toBe('The app asks for access');

  await page.goto(company.metadata.end_session_endpoint);
  await inspect(page, 'logout');
  await press(page, 'Sign out');
  expect(await headingOf(page)).toBe('You are signed out');
});

test('a person steps up with a code to approve in the console', async () => {
  const credentials = company.newAccount();
  const { body } = await company.ask('local-strict', credentials.username);
  const page = await open(body.interaction_uri);
  await signIn(page, credentials);
  await follow(page, 'Confirm it is you');
  await inspect(page, 'code');
  expect(await shownOn(page)).toContain('The strict asks for your approval');
  await page.getByLabel('Six-digit code').fill(codeNow());
  await press(page, 'Verify');
  await press(page, 'Approve');
  expect(await headingOf(page)).toBe('Approved');
});

test('someone whom the mapping refuses learns why, and goes on with another account', async () => {
  const page = await open((await company.push('fed-agent')).url);
  await page.getByLabel('Account').fill('guest');
  await press(page, 'Go');
  expect(await shownOn(page)).toContain("'guest@fed.example' may not sign in here");
  expectRefusals(403);
  await inspect(page, 'sign-in-refused');

  await press(page, 'Use another account');
  await page.getByLabel('Account').fill('staff');
  await page.getByRole('button', { name: 'Go' }).click();
  await page.getByRole('button', { name: 'Approve' }).waitFor();
  expect(await page.getByRole('banner').innerText()).toContain('Fed staff');
});

test('consent offers another account', async () => {
  const page = await open((await company.push('local-agent')).url);
  await signIn(page, account('plain'));
  await inspect(page, 'consent-account');
  await press(page, 'Use another account');
  const other = company.newAccount();
  await signIn(page, other);
  expect(await page.getByRole('banner').innerText()).toContain(other.username);
  expect(await headingOf(page)).toContain('The agent asks');
});

test('two tabs sign in, and a double click on Sign in or Verify does no harm', async () => {
  const credentials = company.newAccount();
  const first = await open(missions());
  const opened = first.waitForEvent('popup');
  const { url } = await company.push('local-app', { acr_values: MFA });
  await first.evaluate((url) => void window.open(url), url);
  const second = await opened;
  await second.getByLabel('Username').fill(credentials.username);
  await second.getByLabel('Password').fill(credentials.password);
  await pressTwice(second, 'Sign in');
  await second.getByLabel('Six-digit code').fill(codeNow());
  await pressTwice(second, 'Verify');
  expect(await headingOf(second)).toBe('The app asks for access');

  await signIn(first, credentials);
  expect(await headingOf(first)).toBe('Your Missions');
  await second.reload();
  expect(await headingOf(second)).toBe('The app asks for access');
});

test('a wrong code stays in its field, and reloading the page is not another try', async () => {
  const page = await open((await company.push('local-app', { acr_values: MFA })).url);
  await signIn(page, company.newAccount());
  const wrong = codeNow(-5);
  await page.getByLabel('Six-digit code').fill(wrong);
  await press(page, 'Verify');
  for (let reloads = 0; reloads < 3; reloads++) await page.reload();
  expectRefusals(400, 400, 400, 400);
  expect(await page.getByLabel('Six-digit code').inputValue()).toBe(wrong);
  await inspect(page, 'code-wrong');

  await page.getByLabel('Six-digit code').fill(codeNow());
  await press(page, 'Verify');
  expect(await headingOf(page)).toBe('The app asks for access');
});

test('another host name leads to the right one, and a wrong address to a page', async () => {
  const page = await open(missions().replace('127.0.0.1', 'localhost'));
  expect(page.url()).toBe(missions());
  await signIn(page, account('plain'));

  await page.goto(`${company.url}/account/misions`);
  expectRefusals(404);
  expect(await headingOf(page)).toBe('There is no page here');
  await inspect(page, 'no-page');
  await follow(page, 'Go to your Missions');
  expect(await headingOf(page)).toBe('Your Missions');
});

test("a client's mistake is put in plain words, with the details folded away", async () => {
  const page = await open(missions());
  await signIn(page, account('plain'));
  const { authorization_endpoint, end_session_endpoint } = company.metadata;
  for (const [name, url] of Object.entries({
    'faulty-link': `${authorization_endpoint}?client_id=local-app&redirect_uri=https://a.example`,
    'faulty-logout': `${end_session_endpoint}?post_logout_redirect_uri=https://a.example`,
  })) {
    await page.goto(url);
    expectRefusals(400);
    expect(await shownOn(page)).not.toMatch(/\w_\w/);
    await page.getByText('Technical details').click();
    expect(await shownOn(page)).toContain('redirect_uri');
    await inspect(page, name);
  }
});

test('the sign-in page says that a form from an ended session was not done', async () => {
  const page = await open(missions());
  expect(await shownOn(page)).not.toContain('not done');
  await page.goto(`${missions()}?unsent=kept`);
  expect(await shownOn(page)).toContain('Your session had ended, so that was not done');
  await inspect(page, 'sign-in-not-done');
});
