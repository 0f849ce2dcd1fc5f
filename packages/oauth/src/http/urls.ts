import { z } from 'zod';

export function isLoopback(url: URL): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
}

/** Whether credentials may be sent to an address: over TLS, or without leaving the machine. */
export function isSecure(address: string | URL): boolean {
  const url = URL.parse(address.toString());
  return url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url));
}

export const secureUrlSchema = z
  .string()
  .refine(isSecure, 'expected an https URL, or an http URL on loopback');

/** An issuer identifier (RFC 8414 §2). */
export const issuerSchema = secureUrlSchema.refine(
  (issuer) => !/[?#]/.test(issuer),
  'an issuer has no query or fragment',
);

/** RFC 8414 §3.1 and RFC 9728 §3.1 put the well-known name between the host and the path. */
export function wellKnownUrl(identifier: string, name: string): string {
  const { origin, pathname } = new URL(identifier);
  return `${origin}/.well-known/${name}${pathname.replace(/\/$/, '')}`;
}

/** The URL of `path` under an issuer, whether or not the issuer ends in a slash. */
export function endpointUrl(issuer: string, path: string): string {
  return issuer.replace(/\/$/, '') + path;
}
