import type { CertificateReader, HttpRequest } from '@missionbound/oauth/portable';

/** A request from `node:http`, Fastify or the Fetch API fits as it is. */
export interface IncomingRequest {
  method?: string;
  /** A path or a whole URL. Its host is never used. */
  url?: string;
  /** Where Express keeps the path that `url` had before a router shortened it. */
  originalUrl?: string;
  headers: Headers | HttpRequest['headers'];
  socket?: { remoteAddress?: string };
  /** In DER, the certificate that the client presented, where there is no `socket` to ask. */
  certificate?: Uint8Array;
}

/** The request as its client addressed it, which is what a DPoP proof names. */
export function toPublicRequest(
  request: IncomingRequest,
  baseUrl: string,
  certificates?: CertificateReader,
): HttpRequest {
  const { method = '', url = '', originalUrl = url, socket, certificate } = request;
  const headers =
    request.headers instanceof Headers ? Object.fromEntries(request.headers) : request.headers;
  return {
    method,
    url: baseUrl + (URL.parse(originalUrl)?.pathname ?? originalUrl),
    headers,
    certificate: certificates && (certificate ?? certificates.read(socket, headers)),
  };
}
