import type { AccessTokenClaims } from '@missionbound/oauth/portable';
import { z } from 'zod';

const subjectIdSchema = z.object({ iss: z.unknown().optional(), sub: z.string().min(1) });

/** The user as the Mission's origin names them. A Resource AS has its own name in `sub`. */
export function homeSubjectOf({ sub, sub_id }: AccessTokenClaims): string {
  return sub_id === undefined ? sub : (subjectIdSchema.safeParse(sub_id).data?.sub ?? sub);
}

/**
 * Whether `homeSubjectOf` is surely the origin's name for the user: the origin issued the token, or
 * its `sub_id` cites another issuer.
 */
export function statesHomeSubject({ iss, sub_id, mission }: AccessTokenClaims): boolean {
  const namedBy = subjectIdSchema.safeParse(sub_id).data?.iss;
  return iss === mission?.origin || (namedBy !== undefined && namedBy !== iss);
}
