import { once } from 'node:events';
import { get } from 'node:http';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { UserAgent } from '../clients/user-agent.js';
import { account, codeNow, MFA, useCompany } from './company.js';
import { atProvider, enterCode, headingOf, through, wait } from './steps.js';

const CONSENT = 'The app asks for access';
const HTML = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' };
const company = useCompany();
afterEach(() => vi.useRealTimers());

const missions = () => `${company.url}/account/missions`;
const alertOf = (page) => page.document.querySelector('[role=alert]')?.text;
const typedIn = (page, id) => page.document.getElementById(id)?.getAttribute('value');

/** The same browser, as it stays if the next answer never reaches it. */
async function copyOf(browser) {
  const copy = new UserAgent(browser.account);
  for (const cookie of await browser.jar.getCookies(company.url)) {
    await copy.jar.setCookie(cookie.toString(), company.url);
  }
  return copy;
}

async function atCodePage(browser = new UserAgent(company.newAccount())) {
  const request = await company.push('local-app', { acr_values: MFA });
  return { browser, request, page: await browser.visit(request.url) };
}

async function atCallback() {
  const browser = new UserAgent();
  const sent = await browser.open((await company.push('fed-app')).url);
  return { browser, callback: await atProvider(browser, sent, { account: 'staff' }) };
}

describe('a sign-in in another tab', () => {
  test('leaves an open consent page working', async () => {
    const browser = new UserAgent(company.newAccount());
    const request = await company.push('local-app');
    const consent = await browser.visit(request.url);
    await enterCode(browser, (await atCodePage(browser)).page, codeNow());
    expect((await request.approve(browser, consent)).claims.sub).toBe(browser.account.username);
  });

  test('leaves a trip to the provider working', async () => {
    const browser = new UserAgent();
    const first = await browser.open((await company.push('fed-app')).url);
    const second = await browser.open((await company.push('fed-app')).url);
    await through(browser, second, { account: 'staff' });
    expect(headingOf(await through(browser, first))).toBe(CONSENT);
  });

  test("as someone else does not get the first person's decision", async () => {
    const browser = new UserAgent(account('plain'));
    const request = await company.push('local-app');
    const consent = await browser.visit(request.url);
    const other = company.newAccount();
    const form = await browser.submit(await browser.open(missions()), '.bar button');
    await browser.submit(form, '#password', other);

    const refused = await browser.submit(consent, '[value=approve]', { decision: 'approve' });
    expect(refused.status).toBe(403);
    expect(alertOf(refused)).toContain(`before you signed in as '${other.username}'`);
    expect(headingOf(await browser.open(request.url))).toBe(CONSENT);
  });
});

describe('a code that is sent twice', () => {
  test('signs in when both arrive together', async () => {
    const { browser, page } = await atCodePage();
    const [copy, code] = [await copyOf(browser), codeNow()];
    const answers = await Promise.all([browser, copy].map((by) => enterCode(by, page, code)));
    expect(answers.map(headingOf)).toEqual([CONSENT, CONSENT]);
  });

  test('signs in when the browser has the new cookie already', async () => {
    const { browser, page } = await atCodePage();
    const code = codeNow();
    await enterCode(browser, page, code);
    expect(headingOf(await enterCode(browser, page, code))).toBe(CONSENT);
  });

  test('leaves the old cookie no page, and after half a minute no code either', async () => {
    const { browser, page } = await atCodePage();
    const [old, code] = [await copyOf(browser), codeNow()];
    await enterCode(browser, page, code);
    expect(headingOf(await old.open(missions()))).toBe('Enter your code');
    wait(30);
    expect(headingOf(await enterCode(old, page, code))).toBe('Sign in');
  });
});

describe("a provider's answer that comes twice", () => {
  test('signs in, whichever the browser keeps', async () => {
    const { browser, callback } = await atCallback();
    const [copy, late] = [await copyOf(browser), await copyOf(browser)];
    const together = await Promise.all([browser, copy].map((by) => by.open(callback)));
    const after = [await late.open(callback), await browser.open(callback)];
    expect([...together, ...after].map(headingOf)).toEqual(Array(4).fill(CONSENT));
  });

  test('signs nobody in with another code, after a sign-out, or half a minute later', async () => {
    const { browser, callback } = await atCallback();
    const old = await copyOf(browser);
    await browser.open(callback);
    await browser.submit(await browser.open(missions()), '.bar button');
    const altered = new URL(callback);
    altered.searchParams.set('code', 'another');

    await old.open(altered);
    await browser.open(callback);
    wait(30);
    await old.open(callback);
    for (const by of [old, browser]) expect(headingOf(await by.open(missions()))).toBe('Sign in');
  });
});

describe('a refusal keeps the form, with what was typed', () => {
  test('after too many wrong passwords', async () => {
    const browser = new UserAgent();
    let page = await browser.open(missions());
    for (let tries = 0; tries <= 10; tries++) {
      page = await browser.submit(page, '#password', { username: 'nobody', password: 'wrong' });
    }
    expect([page.status, typedIn(page, 'username')]).toEqual([429, 'nobody']);
    expect(alertOf(page)).toContain('too many failed sign-ins');
  });

  test('after too many wrong codes', async () => {
    const { browser, page } = await atCodePage();
    for (const wrong of ['1', '2', '3']) await enterCode(browser, page, wrong);
    const refused = await enterCode(browser, page, '4');
    expect([refused.status, typedIn(refused, 'code')]).toEqual([429, '4']);
    expect(alertOf(refused)).toContain('too many wrong codes');
  });

  test('when the browser has lost its cookie', async () => {
    const browser = new UserAgent(account('plain'));
    const page = await new UserAgent().open((await company.push('local-app')).url);
    const refused = await browser.submit(page, '#password', browser.account);
    expect([refused.status, typedIn(refused, 'username')]).toEqual([403, 'plain']);
    expect(headingOf(await browser.submit(refused, '#password', browser.account))).toBe(CONSENT);
  });

  test('when the provider is down', async () => {
    company.provider.down = true;
    onTestFinished(() => {
      company.provider.down = false;
    });
    const browser = new UserAgent();
    const form = await browser.open(missions());
    const refused = await browser.submit(form, '#organization', { organization: 'mixed' });
    expect([refused.status, typedIn(refused, 'organization')]).toEqual([503, 'mixed']);
    expect(alertOf(refused)).toContain('Mixed SSO');
  });
});

test('the code page says who asks, and why', async () => {
  expect((await atCodePage()).page.text).toContain(
    'The app asks for your approval, and that needs a code',
  );
  const always = await new UserAgent(account('always')).visit(missions());
  expect(always.text).toContain('Your account needs a code at every sign-in');
});

describe('under another host name', () => {
  /** Where a request is sent on to, if anywhere. `fetch` cannot set the host. */
  async function redirectOf(url, headers) {
    const request = get(url, { headers: { host: 'inner.example:8080', ...headers } });
    const [response] = await once(request, 'response');
    response.resume();
    return response.headers.location;
  }

  test('a page moves once, so a proxy that replaces the host causes no loop', async () => {
    const moved = await redirectOf(`${missions()}?ended=a%20b`, HTML);
    expect(moved).toContain(`${missions()}?ended=a%20b`);
    expect(await redirectOf(moved, HTML)).toBeUndefined();
  });

  test('a page stays if the proxy or the page before it names the right host', async () => {
    for (const headers of [
      { 'x-forwarded-host': `${new URL(company.url).host}, inner.example` },
      { referer: missions() },
    ]) {
      expect(await redirectOf(missions(), { ...HTML, ...headers })).toBeUndefined();
    }
  });

  test('endpoints, health checks and programs are answered in place', async () => {
    for (const path of ['/.well-known/openid-configuration', '/jwks', '/userinfo', '/healthz']) {
      expect(await redirectOf(company.url + path, HTML)).toBeUndefined();
    }
    expect(await redirectOf(missions(), { accept: '*/*' })).toBeUndefined();
  });
});

test.each([
  ['/nowhere', 404],
  ['/consent', 405],
  ['/account/missions/%E0%A4', 400],
])('the wrong address %s gives a browser a page, and a program JSON', async (path, status) => {
  for (const [headers, type] of [
    [HTML, 'text/html'],
    [{}, 'application/json'],
  ]) {
    const response = await fetch(company.url + path, { headers });
    expect(response.status).toBe(status);
    expect(response.headers.get('content-type')).toContain(type);
  }
});
