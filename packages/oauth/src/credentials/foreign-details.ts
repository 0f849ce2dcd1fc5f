import {
  type AuthorizationDetail,
  authorizationDetailSchema,
  isJsonObject,
} from '@missionbound/core/portable';
import { z } from 'zod';

/** RFC 9396 §2 asks no more of an entry than its `type`. */
export const foreignDetailsSchema = z.array(z.looseObject({ type: z.string().min(1) }));
export type ForeignDetail = z.infer<typeof foreignDetailsSchema>[number];

const ownDetailsSchema = z.array(authorizationDetailSchema);

/** Outside a Mission, renames an array that has entries in another shape than ours. */
export function setForeignDetailsAside(claims: unknown): unknown {
  if (!isJsonObject(claims) || claims.mission !== undefined) return claims;
  const { authorization_details: details, ...others } = claims;
  if (details === undefined || ownDetailsSchema.safeParse(details).success) return claims;
  if (!foreignDetailsSchema.safeParse(details).success) return claims;
  return { ...others, foreign_authorization_details: details };
}

/** The entries that we can enforce. Only a credential with no array at all has `undefined`. */
export function readableDetails(claims: {
  authorization_details?: AuthorizationDetail[];
  foreign_authorization_details?: ForeignDetail[];
}): AuthorizationDetail[] | undefined {
  return (
    claims.authorization_details ??
    claims.foreign_authorization_details?.flatMap(
      (entry) => authorizationDetailSchema.safeParse(entry).data ?? [],
    )
  );
}
