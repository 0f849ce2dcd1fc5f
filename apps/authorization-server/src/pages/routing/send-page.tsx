import { endpointUrl } from '@missionbound/oauth';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { render } from 'preact-render-to-string';
import { BasePath } from '../parts/links.js';

const HEADERS = {
  // There is no form-action, since Chromium would apply it to the redirect to the client and
  // beyond.
  'content-security-policy':
    "default-src 'none'; style-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  'x-frame-options': 'DENY',
  // Under no-referrer a browser would send `Origin: null` with our own forms.
  'referrer-policy': 'same-origin',
};

export function sendPage(reply: FastifyReply, page: VNode): void {
  reply.send(preparePage(reply, page));
}

/** Sets a page's headers and returns its HTML, for a route whose result Nest sends. */
export function preparePage(reply: FastifyReply, page: VNode): string {
  const base = new URL(reply.server.publicUrl).pathname.replace(/\/$/, '');
  const html = render(<BasePath.Provider value={base}>{page}</BasePath.Provider>);
  // Nest presets 201 for a POST.
  if (reply.statusCode === 201) reply.status(200);
  reply.headers(HEADERS).type('text/html; charset=utf-8');
  return `<!doctype html>${html}`;
}

/** Redirects to one of our own pages. */
export function seeOther(reply: FastifyReply, path: string): void {
  prepareSeeOther(reply, path);
  reply.send();
}

/** Sets a redirect's status and address, for a route whose result Nest sends. */
export function prepareSeeOther(reply: FastifyReply, path: string): void {
  reply.status(303).header('location', endpointUrl(reply.server.publicUrl, path));
}
