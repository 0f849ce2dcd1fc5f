import { asList } from '@missionbound/oauth';
import { compactVerify, createLocalJWKSet, errors, type JSONWebKeySet } from 'jose';
import { z } from 'zod';
import { type Check, equal, type Finding, finding, shown } from './check.js';
import type { DecodedToken } from './token.js';

/** A key set and where it came from, or why there is none. */
export type Keys = { jwks: JSONWebKeySet; source: string } | { reason: string };

/** What the token must say. A comparison with a value that is left out is not made. */
export interface Expectations {
  issuer?: string;
  audience?: string;
  clientId?: string;
  keys: Keys;
}

interface Inspected extends DecodedToken {
  compact: string;
  expected: Expectations;
  /** In seconds. */
  now: number;
}

export type TokenCheck = Check<Inspected>;

/** How far ahead of ours an issuer's clock may be. */
const SKEW_SECONDS = 60;

export const text = z.string().min(1);
export const oneOrMore = z.union([text, z.array(text).min(1)]);

export function requiredClaim(name: string, clause: string): TokenCheck {
  const judge = ({ claims }: Inspected) =>
    finding(text.safeParse(claims[name]).success, 'a string', claims[name]);
  return { name: `has ${name}`, level: 'MUST', clause, judge };
}

/** An optional claim, which must have a certain form if it is there. */
export function claimForm(name: string, clause: string, form: string, schema: z.ZodType) {
  const judge = ({ claims: { [name]: value } }: Inspected) =>
    finding(schema.optional().safeParse(value).success, `${form}, or nothing`, value);
  return { name: `${name} is well formed`, level: 'MUST', clause, judge } satisfies TokenCheck;
}

export function hasType(typ: string, clause: string): TokenCheck {
  // RFC 7515 §4.1.9: a media type has no case, and may leave out "application/".
  const isRight = (value: unknown) =>
    typeof value === 'string' && value.toLowerCase().replace(/^application\//, '') === typ;
  const judge = ({ header }: Inspected) => finding(isRight(header.typ), shown(typ), header.typ);
  return { name: 'typ names its kind', level: 'MUST', clause, judge };
}

async function verifySignature({ compact, header, expected: { keys } }: Inspected) {
  if ('reason' in keys) return keys;
  const expected = `a key from ${keys.source}`;
  const signer = `alg ${shown(header.alg)}, kid ${shown(header.kid)}`;
  // Each key is tried alone, since a token without a kid may match several.
  const outcomes = await Promise.all(
    keys.jwks.keys.map((key) =>
      compactVerify(compact, createLocalJWKSet({ keys: [key] })).catch((error: Error) => error),
    ),
  );
  const faults = outcomes.filter((outcome) => outcome instanceof Error);
  if (faults.length < outcomes.length) return { ok: true, expected, got: signer };
  const fault = faults.find((error) => !(error instanceof errors.JWKSNoMatchingKey));
  const kids = shown(keys.jwks.keys.map(({ kid }) => kid));
  return { ok: false, expected, got: `${signer}: ${fault?.message ?? `no such key in ${kids}`}` };
}

export function signatureChecks(clause: string): TokenCheck[] {
  const isSigned = ({ header: { alg }, compact }: Inspected): Finding => {
    const expected = 'a signature, and an alg other than none';
    if (compact.endsWith('.')) return { ok: false, expected, got: 'no signature' };
    return finding(typeof alg === 'string' && alg.toLowerCase() !== 'none', expected, alg);
  };
  return [
    { name: 'is signed', level: 'MUST', clause, judge: isSigned },
    { name: 'signature verifies', level: 'MUST', clause, judge: verifySignature },
  ];
}

/** Judges a time by how many seconds from now it is. */
function timing(
  expected: string,
  value: unknown,
  now: number,
  isRight: (ahead: number) => boolean,
) {
  if (typeof value !== 'number') return finding(false, expected, value);
  const ahead = value - now;
  const distance = `${Math.round(Math.abs(ahead))} s ${ahead > 0 ? 'from now' : 'ago'}`;
  return { ok: isRight(ahead), expected, got: `${value}, ${distance}` };
}

export function timeChecks(clause: string): TokenCheck[] {
  const begun = (value: unknown, now: number) =>
    timing('a time that has come', value, now, (ahead) => ahead <= SKEW_SECONDS);
  return [
    {
      name: 'has iat',
      level: 'MUST',
      clause,
      judge: ({ claims, now }) => begun(claims.iat, now),
    },
    {
      name: 'has not expired',
      level: 'MUST',
      clause,
      judge: ({ claims, now }) => timing('an exp to come', claims.exp, now, (ahead) => ahead > 0),
    },
    {
      name: 'nbf has come',
      level: 'MUST',
      clause: 'RFC 7519 §4.1.5',
      judge: ({ claims: { nbf }, now }) =>
        nbf === undefined
          ? finding(true, 'a time that has come, or nothing', nbf)
          : begun(nbf, now),
    },
  ];
}

export function issuerMatches(clause: string): TokenCheck {
  const judge = ({ claims, expected: { issuer } }: Inspected) =>
    issuer ? equal(issuer, claims.iss) : { reason: 'No issuer was named.' };
  return { name: 'iss is the issuer', level: 'MUST', clause, judge };
}

export function hasAudience(clause: string): TokenCheck {
  const judge = ({ claims: { aud } }: Inspected) =>
    finding(oneOrMore.safeParse(aud).success, 'a string or a list of strings', aud);
  return { name: 'has aud', level: 'MUST', clause, judge };
}

export function audienceMatches(clause: string): TokenCheck {
  const judge = ({ claims: { aud }, expected: { audience } }: Inspected) => {
    if (!audience) return { reason: 'No audience was named.' };
    const named = asList(oneOrMore.safeParse(aud).data);
    return finding(named.includes(audience), shown(audience), aud);
  };
  return { name: 'aud is the audience', level: 'MUST', clause, judge };
}

export function clientMatches(clause: string): TokenCheck {
  const judge = ({ claims, expected: { clientId } }: Inspected) =>
    clientId ? equal(clientId, claims.client_id) : { reason: 'No --client-id was given.' };
  return { name: 'client_id is the client', level: 'MUST', clause, judge };
}
