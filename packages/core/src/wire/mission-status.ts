import { z } from 'zod';
import { authorizationDetailSchema } from '../authority/detail.js';
import { jsonObjectSchema } from '../json/json.js';
import { missionStateSchema } from '../lifecycle/lifecycle.js';
import { evictionsSchema } from './actors.js';
import { missionReferenceSchema, timestampSchema } from './mission-claim.js';

export const MISSION_STATUS_JWT_TYPE = 'mission-status-response+jwt';

/** The claims of a signed Mission Status response. */
export const missionStatusSchema = z.object({
  iss: z.string(),
  /** The `audience` that was asked for: a resource, or the issuer of a Resource AS. */
  aud: z.string(),
  /** The client that asked. */
  sub: z.string(),
  nonce: z.string(),
  iat: z.number(),
  exp: z.number(),
  tenant: z.string(),
  /** The `subject` that was asked about, which is the Mission's user. */
  subject: z.string().optional(),
  mission: missionReferenceSchema.extend({
    state: missionStateSchema,
    /** Rises with every change of state. */
    version: z.int(),
    expiry: timestampSchema,
    /** The answer must not be relied on past this time. */
    fresh_until: timestampSchema,
    purpose: z.string().optional(),
    proposal_hash: z.string(),
    authority_hash: z.string(),
    ...evictionsSchema.partial().shape,
  }),
  /** The whole chain, if its `act_chain_digest` was asked about. Check it against that digest. */
  act: jsonObjectSchema.optional(),
  /** The audience's own entries, while the Mission is active. */
  authorization_details: z.array(authorizationDetailSchema),
});
export type MissionStatus = z.infer<typeof missionStatusSchema>;

/** The document at `/.well-known/mission-authority`, as far as a Status caller needs it. */
export const missionAuthorityMetadataSchema = z.object({
  issuer: z.string(),
  jwks_uri: z.url(),
  mission_status_endpoint: z.url(),
});
