import { Networks } from '../http/networks.js';
import { formDecode } from '../http/parameters.js';
import { type HttpRequest, headerOf } from '../http/request.js';

/** A proxy that ends TLS, and passes the client's certificate on in a header. */
export interface CertificateProxy {
  header: string;
  /** Addresses or CIDR ranges. The header is ignored from anywhere else. */
  trustedProxies: readonly string[];
}

/**
 * Finds the certificate that the client presented, in DER. It says nothing of who issued it.
 * Only Node's requests have a socket, so Node's modules are looked up once there is one to read.
 */
export class CertificateReader {
  private readonly header?: string;
  private readonly proxies?: Networks;

  constructor(proxy?: CertificateProxy) {
    this.header = proxy?.header.toLowerCase();
    this.proxies = proxy && new Networks(proxy.trustedProxies);
  }

  read(
    socket: { remoteAddress?: string } | undefined,
    headers: HttpRequest['headers'],
  ): Uint8Array | undefined {
    if (!socket) return undefined;
    const { TLSSocket } = process.getBuiltinModule('tls');
    // On a TLS connection the header is ignored: a proxy that passes TLS through cannot strip a
    // forged one.
    if (socket instanceof TLSSocket) return socket.getPeerX509Certificate()?.raw;
    const value = this.header && headerOf({ headers }, this.header);
    return value && this.proxies?.has(socket.remoteAddress) ? decode(value) : undefined;
  }
}

const PEM = /^-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----$/;

/** One certificate, as an RFC 9440 byte sequence, bare base64 or percent-encoded PEM. */
function decode(value: string): Uint8Array | undefined {
  const text = formDecode(value.replaceAll('+', '%2B'))?.trim() ?? '';
  const base64 = (PEM.exec(text) ?? /^:(.*):$/.exec(text))?.[1] ?? text;
  // A second header arrives after a comma, and only one of the two can be the proxy's.
  if (!/^[a-z\d+/=\s]+$/i.test(base64)) return undefined;
  const { X509Certificate } = process.getBuiltinModule('crypto');
  try {
    return new X509Certificate(Buffer.from(base64, 'base64')).raw;
  } catch {
    return undefined;
  }
}
