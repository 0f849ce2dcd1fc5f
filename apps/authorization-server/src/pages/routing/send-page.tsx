import { endpointUrl } from '@missionbound/oauth';
import type { ErrorFormat } from '@missionbound/platform';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { render } from 'preact-render-to-string';
import { PATHS } from '../../settings/paths.js';
import { CardPage } from '../parts/card-page.js';
import { BasePath, Link } from '../parts/layout.js';
import { Explanation, plainWordsOf } from './error-words.js';
import { Interruption } from './retryable-error.js';

const HEADERS = {
  // No form-action: Chromium would apply it to the redirect to the client, and to any after that.
  'content-security-policy':
    "default-src 'none'; style-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  'x-frame-options': 'DENY',
  // Not no-referrer, under which a browser sends `Origin: null` with our own forms.
  'referrer-policy': 'same-origin',
};

export function sendPage(reply: FastifyReply, page: VNode): void {
  const base = new URL(reply.server.publicUrl).pathname.replace(/\/$/, '');
  const html = render(<BasePath.Provider value={base}>{page}</BasePath.Provider>);
  // Nest presets 201 for a POST.
  if (reply.statusCode === 201) reply.status(200);
  reply.headers(HEADERS).type('text/html; charset=utf-8').send(`<!doctype html>${html}`);
}

/** Redirects to one of our own pages. */
export function seeOther(reply: FastifyReply, path: string): void {
  reply.redirect(endpointUrl(reply.server.publicUrl, path), 303);
}

/** Leaves out the members that have no value. */
export function withQuery(path: string, query: Record<string, string | undefined | null>): string {
  const given = Object.entries(query).filter((pair): pair is [string, string] => Boolean(pair[1]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

const NO_PAGE = 'The address may be mistyped or cut short, or be one that only a form leads to.';

export const pageErrors: ErrorFormat = (error, reply) => {
  const { method, url, routeOptions } = reply.request;
  const trimmed = url.replace(/(?<=[^/])\/(?=$|\?)/, '');
  if (!routeOptions.url && method === 'GET' && trimmed !== url) return seeOther(reply, trimmed);
  const retry = error instanceof Interruption ? error.retry : undefined;
  const [title, words] = routeOptions.url
    ? [error.status >= 500 ? 'Please try again' : 'That did not work', plainWordsOf(error)]
    : ['There is no page here', NO_PAGE];
  sendPage(
    reply,
    <CardPage title={title}>
      <Explanation error={error} words={words} />
      <p>
        <Link to={retry ?? PATHS.missions}>{retry ? 'Try again' : 'Go to your Missions'}</Link>
      </p>
      <p class="quiet small">If you ask for help, give the reference {reply.request.id}</p>
    </CardPage>,
  );
};
