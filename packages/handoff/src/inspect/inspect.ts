import { Clock, JWT_TYPES } from '@missionbound/oauth';
import type { Report } from '../report/report.js';
import { runChecks } from './check.js';
import type { Expectations } from './jwt-checks.js';
import { ACCESS_TOKEN_CHECKS, GRANT_CHECKS, ID_TOKEN_CHECKS } from './kinds.js';
import { MISSION_CHECKS, MISSION_GRANT_CHECKS } from './mission-checks.js';
import { type DecodedToken, decodeToken, whyNotJwt } from './token.js';

const KINDS = {
  'id-jag': { checks: GRANT_CHECKS, underMission: MISSION_GRANT_CHECKS },
  'access-token': { checks: ACCESS_TOKEN_CHECKS, underMission: MISSION_CHECKS },
  'id-token': { checks: ID_TOKEN_CHECKS, underMission: [] },
};
export type TokenKind = keyof typeof KINDS;

interface InspectOptions extends Expectations {
  kind?: TokenKind;
  /** Holds the token to the profile even if it has no `mission` claim. */
  missions?: boolean;
  clock?: Clock;
}

interface Inspection extends DecodedToken, Required<Report> {
  kind: TokenKind;
}

/** Any other `typ` is taken for a grant's, so that a grant with a wrong one fails. */
function kindOf({ header }: DecodedToken): TokenKind {
  const typ = typeof header.typ === 'string' ? header.typ.toLowerCase() : '';
  return typ.endsWith(JWT_TYPES.accessToken) ? 'access-token' : 'id-jag';
}

/** Decodes a token and makes every check that needs no request. */
export async function inspectToken(compact: string, options: InspectOptions): Promise<Inspection> {
  const token = decodeToken(compact);
  if (!token) throw new Error(`The token is not a JWT: ${whyNotJwt(compact)}.`);
  const { kind = kindOf(token), missions, clock = new Clock(), ...expected } = options;
  const { checks, underMission } = KINDS[kind];
  const report = await runChecks(
    missions || 'mission' in token.claims ? [...checks, ...underMission] : checks,
    { ...token, compact, expected, now: clock.seconds() },
  );
  return { kind, ...token, ...report };
}

/** The checks of whatever a provider issued as an ID-JAG, which may not even be a JWT. */
export async function checkGrant(
  grant: string,
  options: InspectOptions,
): Promise<Required<Report>> {
  const ok = decodeToken(grant) !== undefined;
  const about = { name: 'is a JWT', level: 'MUST', clause: 'ID-JAG §3' } as const;
  const isJwt = { ...about, ok, expected: 'a JWT', got: ok ? 'a JWT' : whyNotJwt(grant) };
  if (!ok) return { cases: [isJwt], skipped: [] };
  const { cases, skipped } = await inspectToken(grant, { ...options, kind: 'id-jag' });
  return { cases: [isJwt, ...cases], skipped };
}
