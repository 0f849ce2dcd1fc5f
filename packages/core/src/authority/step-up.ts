import { z } from 'zod';

/** The requirements on a sign-in, in the terms of RFC 9470. */
export const authenticationDemandSchema = z.strictObject({
  acr_values: z
    .array(z.string().min(1))
    .min(1)
    .optional()
    .describe('The sign-in must have one of these acr values.'),
  max_age: z.int().nonnegative().optional().describe('The most seconds since the user signed in.'),
});
export type AuthenticationDemand = z.infer<typeof authenticationDemandSchema>;

/** How and when the user signed in. Times are in seconds. */
export interface Authentication {
  acr?: string;
  auth_time?: number;
}

/**
 * The first demand that a sign-in does not meet. A missing `acr` or time fails any demand on it.
 */
export function unmetDemand(
  demands: readonly AuthenticationDemand[],
  { acr, auth_time }: Authentication,
  now: number,
): AuthenticationDemand | undefined {
  return demands.find(
    ({ acr_values, max_age }) =>
      (acr_values !== undefined && !acr_values.some((value) => value === acr)) ||
      (max_age !== undefined && (auth_time === undefined || now - auth_time > max_age)),
  );
}
