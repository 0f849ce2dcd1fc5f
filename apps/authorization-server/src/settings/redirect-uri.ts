import { isLoopback, isSecure } from '@missionbound/oauth';
import { z } from 'zod';

export const redirectUriSchema = z.string().refine((uri) => {
  // RFC 8252 §7.1: a native app's own scheme is a reversed domain name.
  const nativeScheme = URL.parse(uri)?.protocol.includes('.');
  return !uri.includes('#') && (isSecure(uri) || nativeScheme);
}, "expected an https URL, an http URL on loopback or an app's own scheme, with no fragment");

/** Matches exactly, except that a native client may choose any loopback port (RFC 8252 §7.3). */
export function isRegisteredRedirect(requested: string, registered: readonly string[]): boolean {
  return registered.some((uri) => withoutLoopbackPort(uri) === withoutLoopbackPort(requested));
}

function withoutLoopbackPort(uri: string): string {
  const url = URL.parse(uri);
  if (url?.protocol !== 'http:' || !isLoopback(url)) return uri;
  return uri.replace(/^(http:\/\/(?:\[::1\]|[^/:?#@\\]+)):\d+(?=[/?]|$)/, '$1');
}
