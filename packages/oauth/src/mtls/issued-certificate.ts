import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { z } from 'zod';
import { isNamed } from './distinguished-name.js';

const text = z.string().min(1);
const CLIENT_AUTHENTICATION = '1.3.6.1.5.5.7.3.2';

/** RFC 8705 §2.1.2: the ways to name a client's certificate, of which it registers one. */
export const subjectSettings = {
  tls_client_auth_subject_dn: text
    .optional()
    .describe('As RFC 4514 writes it: CN=agent,O=Example.'),
  // OpenSSL would read a leading dot as any name under that domain.
  tls_client_auth_san_dns: z
    .string()
    .regex(/^[\w-]+(\.[\w-]+)*$/, 'expected a host name')
    .optional(),
  tls_client_auth_san_uri: text.optional(),
  tls_client_auth_san_ip: text.refine(isIP, 'expected an IP address').optional(),
  tls_client_auth_san_email: z.email().optional(),
};
type Subject = z.infer<z.ZodObject<typeof subjectSettings>>;

function certificatesIn(pem: string): X509Certificate[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  return blocks.map((block) => new X509Certificate(block));
}

export const authoritiesSchema = z.string().refine((pem) => {
  try {
    const certificates = certificatesIn(pem);
    return certificates.length > 0 && certificates.every(({ ca }) => ca);
  } catch {
    return false;
  }
}, 'expected one or more CA certificates in PEM');

/**
 * The PKI method (RFC 8705 §2.1) for one client. The issuer is checked here and not left to the
 * handshake, since a listener or a proxy must also let self-signed certificates through.
 */
export class IssuedCertificate {
  private readonly authorities: X509Certificate[];

  constructor(private readonly expected: Subject & { tls_client_auth_ca?: string }) {
    this.authorities = certificatesIn(expected.tls_client_auth_ca ?? '');
  }

  /** Gives the end of the sentence "The certificate ...", or nothing if it is this client's. */
  problemWith(der: Uint8Array, now: Date): string | undefined {
    const certificate = new X509Certificate(der);
    const issued = this.authorities.some(
      (ca) => isCurrent(ca, now) && certificate.checkIssued(ca) && certificate.verify(ca.publicKey),
    );
    if (!issued) return 'is not from an authority that is registered for this client';
    if (!isCurrent(certificate, now)) return 'has expired, or is not valid yet';
    // Node's `keyUsage` is the extended key usage, and is missing where any use is allowed.
    if (certificate.keyUsage?.includes(CLIENT_AUTHENTICATION) === false) {
      return 'is not meant for client authentication';
    }
    return hasSubject(certificate, this.expected) ? undefined : 'names another subject';
  }
}

function isCurrent({ validFrom, validTo }: X509Certificate, now: Date): boolean {
  return new Date(validFrom) <= now && now <= new Date(validTo);
}

function hasSubject(certificate: X509Certificate, expected: Subject): boolean {
  const {
    tls_client_auth_subject_dn: name,
    tls_client_auth_san_dns: host,
    tls_client_auth_san_uri: uri,
    tls_client_auth_san_ip: address,
    tls_client_auth_san_email: email,
  } = expected;
  if (name) return isNamed(certificate.subject, name);
  if (host) return !!certificate.checkHost(host, { subject: 'never', wildcards: false });
  if (address) return !!certificate.checkIP(address);
  if (email) return !!certificate.checkEmail(email, { subject: 'never' });
  return uri !== undefined && urisOf(certificate).includes(uri);
}

/** Node writes a name that holds a comma or a quote as a JSON string, with the comma escaped. */
function urisOf({ subjectAltName = '' }: X509Certificate): string[] {
  return subjectAltName
    .split(', ')
    .filter((name) => name.startsWith('URI:'))
    .map((name) => name.slice('URI:'.length))
    .map((uri) => (uri.startsWith('"') ? String(JSON.parse(uri)) : uri));
}
