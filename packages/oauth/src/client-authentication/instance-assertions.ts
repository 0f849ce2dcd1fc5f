import { createLocalJWKSet } from 'jose';
import { z } from 'zod';
import { confirmationSchema } from '../credentials/sender.js';
import type { TrustedIssuer } from '../jwt/issuer.js';
import { RemoteKeys } from '../jwt/remote-keys.js';
import { type JwtKind, verifyJwt } from '../jwt/verify-jwt.js';
import { JWT_TYPES } from '../protocol/identifiers.js';
import { CLOCK_SKEW_SECONDS } from '../time/clock.js';
import type { ClientRegistration } from './registration.js';
import type { AuthenticatingServer } from './server.js';

/** An assertion's life is capped, since its `jti` must be remembered for as long. */
const LONGEST_LIFE_SECONDS = 86_400;

// A name is kept short, since every token of the instance and of its sub-agents repeats it.
const name = z
  .string()
  .min(1)
  .max(256)
  .refine((text) => text.isWellFormed() && !text.includes('\0'));
const thumbprint = z
  .string()
  .regex(/^[\w-]{43}$/)
  .optional();

const claimsSchema = z.object({
  iss: name,
  sub: name,
  jti: name,
  client_id: z.string(),
  iat: z.number(),
  exp: z.number(),
  sub_profile: name.optional(),
  cnf: z
    .object({ jkt: thumbprint, 'x5t#S256': thumbprint })
    .transform((cnf): unknown => cnf)
    .pipe(confirmationSchema),
  act: z.never().optional(),
});
/** One running copy of a client, as an issuer that the client trusts has named it. */
export type Instance = z.infer<typeof claimsSchema>;

export const INSTANCE_ASSERTION: JwtKind<Instance> = {
  name: 'instance assertion',
  typ: JWT_TYPES.clientInstance,
  claims: claimsSchema,
};

/** Checks Client Instance Assertions. Proof of the key, or single use, is left to the caller. */
export class InstanceAssertions {
  private readonly issuers: TrustedIssuer[];

  constructor(
    private readonly client: ClientRegistration,
    private readonly server: AuthenticatingServer,
  ) {
    this.issuers = (client.instance_issuers ?? []).map(({ issuer, jwks, jwks_uri }) => ({
      issuer,
      keys: jwks_uri
        ? new RemoteKeys(jwks_uri, "The instance issuer's jwks_uri", server.fetch).keys
        : createLocalJWKSet({ keys: jwks?.keys ?? [] }),
    }));
  }

  async verify(assertion: string, refuse: (reason: string) => Error): Promise<Instance> {
    const { settings, tokenEndpoint, clock } = this.server;
    const audience = [settings.url, tokenEndpoint];
    const instance = await verifyJwt(assertion, INSTANCE_ASSERTION, {
      issuers: this.issuers,
      audience,
      now: clock.now(),
      refuse,
    });
    if (instance.client_id !== this.client.client_id)
      throw refuse('The instance assertion is for another client');
    if (instance.iat > clock.seconds() + CLOCK_SKEW_SECONDS)
      throw refuse('The instance assertion has an iat in the future');
    if (instance.exp > clock.seconds() + LONGEST_LIFE_SECONDS)
      throw refuse('The instance assertion may live for at most a day');
    return instance;
  }
}
