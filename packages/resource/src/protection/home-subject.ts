import type { AccessTokenClaims } from '@missionbound/oauth';
import { z } from 'zod';

const subjectIdSchema = z.object({ sub: z.string().min(1) });

/** The user as the Mission's origin names them. A Resource AS has its own name in `sub`. */
export function homeSubjectOf({ sub, sub_id }: AccessTokenClaims): string {
  return sub_id === undefined ? sub : (subjectIdSchema.safeParse(sub_id).data?.sub ?? sub);
}
