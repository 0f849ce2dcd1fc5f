import { endpointUrl } from '@missionbound/oauth';
import type { FastifyInstance, FastifyRequest } from 'fastify';

/** Ends the address of a page that has been sent to the public host once. */
const MOVED = 'host_checked=1';
const MOVED_AT_END = new RegExp(`[?&]${MOVED}$`);

/** A browser names HTML when it navigates. A program takes anything, or names something else. */
export function wantsPage({ headers }: FastifyRequest): boolean {
  return /\btext\/html\b/i.test(headers.accept ?? '');
}

/**
 * Leads a browser that opens a page under another host name to the public one, where alone its
 * cookie and its forms work. Behind a proxy that replaces `Host` every request looks misdirected,
 * so the redirect marks the address, and a marked one is served wherever it arrives.
 */
export function leadToPublicHost(fastify: FastifyInstance): void {
  const site = new URL(fastify.publicUrl);
  fastify.addHook('onRequest', (request, reply, done) => {
    const { method, url, routeOptions } = request;
    const isPage = routeOptions.config?.errors === fastify.pageErrors && url.startsWith('/');
    if (!isPage || method !== 'GET' || !wantsPage(request)) return done();

    const moveTo = (path: string) => void reply.redirect(endpointUrl(fastify.publicUrl, path), 303);
    const [marked, arrived] = [MOVED_AT_END.test(url), namesHost(request, site)];
    if (marked && arrived) return moveTo(url.replace(MOVED_AT_END, ''));
    if (marked || arrived || comesFrom(request, site)) return done();
    moveTo(`${url}${url.includes('?') ? '&' : '?'}${MOVED}`);
  });
}

/** Anyone's `X-Forwarded-Host` is believed, since a false one only spares its sender a redirect. */
function namesHost({ headers }: FastifyRequest, site: URL): boolean {
  const [forwarded] = String(headers['x-forwarded-host'] ?? '').split(',');
  return [headers.host, forwarded].some(
    (host) => URL.parse(`${site.protocol}//${host?.trim()}`)?.host === site.host,
  );
}

/** Links on our pages keep their host, so a browser that follows one is in the right place. */
function comesFrom({ headers }: FastifyRequest, site: URL): boolean {
  return URL.parse(headers.referer ?? '')?.origin === site.origin;
}
