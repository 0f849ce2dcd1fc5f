import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { jwtVerify } from 'jose/jwt/verify';
import { SIGNATURE_ALGORITHMS } from '../protocol/identifiers.js';

/** The options of `jwtVerify` that we use. */
export interface ExpectedJwt {
  typ: string;
  audience?: string | string[];
  currentDate: Date;
  clockTolerance?: number;
}

/** Checks a JWT's signature, type, audience and times. It refuses with the errors of `jose`. */
export type JwtVerifier = (
  token: string,
  keys: JWTVerifyGetKey,
  expected: ExpectedJwt,
) => Promise<JWTPayload>;

export const verifyWithJose: JwtVerifier = async (token, keys, expected) =>
  (await jwtVerify(token, keys, { ...expected, algorithms: SIGNATURE_ALGORITHMS })).payload;
