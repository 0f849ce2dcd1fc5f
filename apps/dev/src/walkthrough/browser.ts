import { createFetch, type Fetch } from '@missionbound/oauth';
import { type HTMLElement, parse } from 'node-html-parser';
import { CookieJar } from 'tough-cookie';

const MAX_REDIRECTS = 10;

export interface Page {
  url: URL;
  /** Empty if `url` belongs to another site, which is not loaded. */
  document: HTMLElement;
}

/** As much of a browser as plain forms need: cookies, redirects and hidden fields, on one site. */
export class Browser {
  private readonly cookies = new CookieJar();
  private readonly origin: string;
  private readonly fetch: Fetch;

  constructor(site: string, transport?: Fetch) {
    this.origin = new URL(site).origin;
    this.fetch = createFetch({ transport, timeoutMs: 30_000, maxResponseBytes: 16 * 1024 * 1024 });
  }

  open(url: string): Promise<Page> {
    return this.navigate(new URL(url));
  }

  /** Submits the form that is or holds `selector`. If that is a button, it is the one pressed. */
  submit(page: Page, selector: string, typed: Record<string, string> = {}): Promise<Page> {
    const control = page.document.querySelector(selector);
    const form = control?.closest('form');
    if (!control || !form) throw new Error(`${page.url.pathname} has no form with ${selector}`);

    const fields = new URLSearchParams();
    const pressed = control.tagName === 'BUTTON' ? [control] : [];
    for (const { attributes } of [...form.querySelectorAll('input[type=hidden]'), ...pressed]) {
      if (attributes.name) fields.append(attributes.name, attributes.value ?? '');
    }
    for (const [name, value] of Object.entries(typed)) fields.set(name, value);
    return this.navigate(new URL(form.getAttribute('action') ?? '', page.url), fields);
  }

  private async navigate(url: URL, form?: URLSearchParams, redirects = 0): Promise<Page> {
    if (url.origin !== this.origin) return { url, document: parse('') };
    if (redirects > MAX_REDIRECTS) throw new Error(`${url.pathname} redirects without end`);

    const headers = { accept: 'text/html', cookie: await this.cookies.getCookieString(url.href) };
    const response = await this.fetch(
      url,
      form
        ? { method: 'POST', body: form, headers: { ...headers, origin: this.origin } }
        : { headers },
    );
    for (const cookie of response.headers.getSetCookie()) {
      await this.cookies.setCookie(cookie, url.href, { ignoreError: true });
    }

    const location = response.headers.get('location');
    if (location) return this.navigate(new URL(location, url), undefined, redirects + 1);
    const document = parse(await response.text());
    if (response.ok) return { url, document };
    const text = (document.querySelector('main') ?? document).structuredText.replace(/\s+/g, ' ');
    throw new Error(`${url.pathname} answered ${response.status}: ${text.slice(0, 300)}`);
  }
}
