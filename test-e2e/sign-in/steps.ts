import { vi } from 'vitest';
import { formOf } from '../clients/user-agent.js';

/** Moves the clock of the provider as well as ours. */
export function wait(seconds) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + seconds * 1000, shouldAdvanceTime: true });
}

export const headingOf = (page) => page.document.querySelector('h1')?.text;
export const queryOf = ({ location }) => Object.fromEntries(location.searchParams);
export const enterCode = (browser, page, code) => browser.submit(page, '#code', { code });

export function follow(browser, page, text) {
  const link = page.document.querySelectorAll('a').find((a) => a.text.includes(text));
  return browser.open(new URL(link.getAttribute('href'), page.url));
}

/** Follows a redirect to the provider, fills in its form if it shows one, and gives the callback. */
export async function atProvider(browser, { location }, login) {
  const page = await browser.open(location);
  if (page.location) return page.location;
  return (await browser.open(page.url, { method: 'POST', body: formOf(login) })).location;
}

export const through = async (browser, ...rest) => browser.open(await atProvider(browser, ...rest));
