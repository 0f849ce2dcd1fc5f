import { parse } from 'node-html-parser';
import { CookieJar } from 'tough-cookie';

/** A person at a browser without JavaScript. It follows redirects only within one origin. */
export class UserAgent {
  readonly jar = new CookieJar();

  constructor(readonly account) {}

  async open(address, init = {}) {
    const url = new URL(address);
    const headers = { cookie: await this.jar.getCookieString(url.href), ...init.headers };
    const response = await fetch(url, { ...init, headers, redirect: 'manual' });
    for (const cookie of response.headers.getSetCookie())
      await this.jar.setCookie(cookie, url.href);

    const html = await response.text();
    const location = response.headers.has('location')
      ? new URL(response.headers.get('location'), url)
      : undefined;
    if (location?.origin === url.origin) return this.open(location);
    const document = parse(html.replace(/^<!doctype html>/i, ''));
    return {
      url,
      status: response.status,
      headers: response.headers,
      location,
      html,
      document,
      text: document.text,
    };
  }

  /** Posts the form that `selector` is in. A field set to `undefined` is left out. */
  submit(page, selector, fields = {}, headers = {}) {
    const form = page.document.querySelector(selector)?.closest('form');
    if (!form) throw new Error(`No form has ${selector}: ${page.status} ${page.text}`);
    const hidden = form
      .querySelectorAll('input[type=hidden]')
      .map((input) => [input.getAttribute('name'), input.getAttribute('value')]);
    const body = formOf({ ...Object.fromEntries(hidden), ...fields });
    return this.open(new URL(form.getAttribute('action'), page.url), {
      method: 'POST',
      body,
      headers,
    });
  }

  /** Opens a page, signing in first if it asks for that. */
  async visit(url) {
    const page = await this.open(url);
    const signIn = 'input[name=password]';
    return page.document.querySelector(signIn) ? this.submit(page, signIn, this.account) : page;
  }

  /** Gives the URL at which the client is called back. */
  async decide(url, decision = 'approve') {
    const answer = await this.submit(await this.visit(url), 'button[name=decision]', { decision });
    if (!answer.location) throw new Error(`No redirect: ${answer.status} ${answer.text}`);
    return answer.location;
  }
}

/** Encodes fields as a form. A list repeats its parameter. */
export function formOf(fields) {
  return new URLSearchParams(
    Object.entries(fields).flatMap(([name, value]) =>
      [value ?? []].flat().map((one) => [name, one]),
    ),
  );
}
