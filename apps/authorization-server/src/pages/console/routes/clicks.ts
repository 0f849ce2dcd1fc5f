import type { FastifyReply } from 'fastify';
import { addQuery } from '../../parts/addresses.js';
import { keepingSearch, lastSearchOf } from '../parts/last-search.js';

/** Whether a click on another page led here, rather than a reload or a typed address. */
export function followsClick(reply: FastifyReply): boolean {
  const { method, headers, url } = reply.request;
  return method === 'POST' || (headers.referer !== undefined && !cameFrom(reply, url));
}

/**
 * Where to redirect after a form. The address keeps the administrator's search, and always differs
 * from that of the form's page, so that `followsClick` does not take it for a reload.
 */
export function addressAfterForm(reply: FastifyReply, path: string): string {
  const next = keepingSearch(lastSearchOf(reply))(path);
  return cameFrom(reply, next) ? addQuery(next, 'sent', '1') : next;
}

function cameFrom({ request }: FastifyReply, path: string): boolean {
  return request.headers.referer?.endsWith(path.replace(/#.*/, '')) ?? false;
}
