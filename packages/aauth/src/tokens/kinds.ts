import type { JwtKind } from '@missionbound/oauth/portable';
import { z } from 'zod';
import { missionReferenceSchema } from '../headers/mission.js';
import { publicJwkSchema } from '../keys/keys.js';
import { agentIdentifierSchema, DWK, serverIdentifierSchema } from '../protocol/identifiers.js';
import { scopeSchema } from '../protocol/scope.js';

export const MAX_AUTH_TOKEN_SECONDS = 3600;

const text = z.string().min(1);
const common = { iss: serverIdentifierSchema, jti: text, iat: z.number(), exp: z.number() };
const cnf = z.object({ jwk: publicJwkSchema });

const agentClaims = z.looseObject({
  ...common,
  dwk: z.literal(DWK.agentProvider),
  sub: agentIdentifierSchema,
  cnf,
  ps: serverIdentifierSchema.optional(),
  parent_agent: agentIdentifierSchema.optional(),
});
export type AgentToken = z.infer<typeof agentClaims>;

const resourceClaims = z.looseObject({
  ...common,
  dwk: z.literal(DWK.resource),
  aud: serverIdentifierSchema,
  agent: agentIdentifierSchema,
  agent_jkt: text,
  scope: scopeSchema,
  mission: missionReferenceSchema.optional(),
  interaction: z.object({ url: text, code: text }).optional(),
});
export type ResourceToken = z.infer<typeof resourceClaims>;

const actSchema = z.object({
  agent: agentIdentifierSchema,
  get act() {
    return actSchema.optional();
  },
});

const authClaims = z
  .looseObject({
    ...common,
    dwk: z.enum([DWK.accessServer, DWK.personServer]),
    aud: serverIdentifierSchema,
    agent: agentIdentifierSchema,
    cnf,
    sub: text.optional(),
    scope: scopeSchema.optional(),
    mission: missionReferenceSchema.optional(),
    tenant: text.optional(),
    act: actSchema.optional(),
  })
  .refine(({ sub, scope }) => sub ?? scope, { path: ['scope'] });
export type AuthToken = z.infer<typeof authClaims>;

export const AGENT_TOKEN: JwtKind<AgentToken> = {
  name: 'agent token',
  typ: 'aa-agent+jwt',
  claims: agentClaims,
};
export const RESOURCE_TOKEN: JwtKind<ResourceToken> = {
  name: 'resource token',
  typ: 'aa-resource+jwt',
  claims: resourceClaims,
};
export const AUTH_TOKEN: JwtKind<AuthToken> = {
  name: 'auth token',
  typ: 'aa-auth+jwt',
  claims: authClaims,
};
