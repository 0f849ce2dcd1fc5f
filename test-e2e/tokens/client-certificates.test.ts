import {
  CertificateReader,
  ClientAuthenticator,
  Clock,
  clientRegistrationSchema,
  RequestParameters,
} from '@missionbound/oauth';
import { describe, expect, test } from 'vitest';
import { newCertificate } from '../clients/certificates.js';

const ca = await newCertificate('CN=Test CA', { ca: true });
const SUBJECT = [{ C: ['DE'] }, { O: ['Müller, Sohn + Co'] }, { CN: ['agent.example'] }];
const DN = String.raw`CN=agent.example,O=Müller\, Sohn \+ Co,C=DE`;
const names = [
  { type: 'dns', value: 'host.example' },
  { type: 'dns', value: '*.fleet.example' },
  { type: 'url', value: 'spiffe://example/agent' },
  { type: 'url', value: 'https://example/a, URI:spiffe://example/admin' },
  { type: 'ip', value: '192.0.2.7' },
  { type: 'email', value: 'agent@example.com' },
];
const certificate = await newCertificate(SUBJECT, { issuer: ca, names });

describe('tls_client_auth', () => {
  async function authenticate(setting, value, { raw } = certificate) {
    const client = clientRegistrationSchema.parse({
      client_id: 'agent',
      token_endpoint_auth_method: 'tls_client_auth',
      tls_client_auth_ca: ca.cert,
      [`tls_client_auth_${setting}`]: value,
    });
    return new ClientAuthenticator([client], { clock: new Clock() }).authenticate(
      { headers: {}, certificate: raw },
      new RequestParameters('client_id=agent'),
    );
  }

  test.each([
    ['subject_dn', DN],
    ['subject_dn', String.raw`cn=agent.example, o=M\C3\BCller\2C Sohn \+ Co, c=DE`],
    ['san_dns', 'HOST.example'],
    ['san_uri', 'spiffe://example/agent'],
    ['san_ip', '192.0.2.7'],
    ['san_email', 'agent@example.com'],
  ])('knows a certificate by the %s %s', async (setting, value) => {
    expect(await authenticate(setting, value)).toHaveProperty('client_id', 'agent');
  });

  test.each([
    ['subject_dn', 'CN=agent.example'],
    ['subject_dn', String.raw`C=DE,O=Müller\, Sohn \+ Co,CN=agent.example`],
    ['san_dns', 'agent.example'],
    ['san_dns', 'one.fleet.example'],
    ['san_uri', 'spiffe://example/admin'],
    ['san_ip', '192.0.2.8'],
    ['san_email', 'other@example.com'],
  ])('does not take it for the %s %s', async (setting, value) => {
    await expect(authenticate(setting, value)).rejects.toThrow('names another subject');
  });

  test.each([
    ['has expired', async () => ({ notAfter: new Date(Date.now() - 2000) })],
    ['is not meant for client authentication', async () => ({ usages: ['1.3.6.1.5.5.7.3.1'] })],
    [
      'is not from an authority',
      async () => ({ issuer: await newCertificate(ca.subject, { ca: true }) }),
    ],
  ])('refuses one that %s', async (reason, change) => {
    const other = await newCertificate(SUBJECT, { issuer: ca, ...(await change()) });
    await expect(authenticate('subject_dn', DN, other)).rejects.toThrow(reason);
  });
});

describe("a proxy's header", () => {
  const reader = new CertificateReader({ header: 'Client-Cert', trustedProxies: ['192.0.2.0/24'] });
  const read = (value, remoteAddress = '192.0.2.1') =>
    reader.read({ remoteAddress }, { 'client-cert': value });
  const base64 = certificate.raw.toString('base64');

  test.each([
    ['an RFC 9440 byte sequence', `:${base64}:`],
    ['bare base64', base64],
    ['percent-encoded PEM', encodeURIComponent(certificate.cert)],
    ['PEM with only its white space encoded', encodeURI(certificate.cert)],
  ])('is read as %s', (_form, value) => {
    expect(read(value)).toEqual(certificate.raw);
  });

  test('is believed only from a trusted address', () => {
    expect(read(base64, '::ffff:192.0.2.1')).toEqual(certificate.raw);
    expect(read(base64, '198.51.100.1')).toBeUndefined();
  });

  test.each([
    ['repeated', `:${base64}:, :${base64}:`],
    ['no certificate', ':AAAA:'],
    ['not UTF-8', '%ff'],
  ])('counts as none if it is %s', (_problem, value) => {
    expect(read(value)).toBeUndefined();
  });
});
