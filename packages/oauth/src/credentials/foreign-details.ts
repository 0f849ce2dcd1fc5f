import {
  type AuthorizationDetail,
  authorizationDetailSchema,
  isJsonObject,
} from '@missionbound/core/portable';
import { z } from 'zod';

/** RFC 9396 §2 requires only `type` of an entry. */
export const foreignDetailsSchema = z.array(z.looseObject({ type: z.string().min(1) }));
export type ForeignDetail = z.infer<typeof foreignDetailsSchema>[number];

const ownDetailsSchema = z.array(authorizationDetailSchema);

/**
 * Moves `authorization_details` to `foreign_authorization_details` if the claims have no Mission
 * and an entry is not in our shape, so that another issuer's token still parses.
 */
export function setForeignDetailsAside(claims: unknown): unknown {
  if (!isJsonObject(claims) || claims.mission !== undefined) return claims;
  const { authorization_details: details, ...others } = claims;
  if (details === undefined || ownDetailsSchema.safeParse(details).success) return claims;
  if (!foreignDetailsSchema.safeParse(details).success) return claims;
  return { ...others, foreign_authorization_details: details };
}

/** The entries that we can enforce, or `undefined` if the credential has no array of entries. */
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
