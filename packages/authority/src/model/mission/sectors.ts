import type { Catalog } from '@missionbound/core';
import { z } from 'zod';

export const privacyRuleSchema = z.strictObject({
  audience: z.url().describe('A resource, or the issuer of a Resource AS.'),
  mission_id: z
    .enum(['canonical', 'audience', 'request'])
    .default('audience')
    .describe(
      'Whether the audience gets the real id, one of its own, or a new one in every token.',
    ),
  subject: z.enum(['public', 'pairwise']).default('public'),
  local_token_seconds: z
    .int()
    .positive()
    .default(3600)
    .describe("With request ids: how long a Resource AS's tokens may outlive their ID-JAG."),
});
export type PrivacyRule = z.infer<typeof privacyRuleSchema>;

/** Resources that know a Mission by the same ids: one API, or all those behind one Resource AS. */
export interface Sector extends PrivacyRule {
  resources: string[];
}

/** The sectors that get pairwise ids. Every other resource gets the real ones. */
export function sectorsOf(
  resources: readonly string[],
  rules: readonly PrivacyRule[],
  catalog: Catalog,
  isProjectionIssuer: (server: string) => boolean,
): Sector[] {
  const serversOf = (resource: string) => catalog.resource(resource)?.authorization_servers ?? [];
  const audienceOf = (resource: string) =>
    serversOf(resource).find((server) => !isProjectionIssuer(server)) ?? resource;
  return [...Map.groupBy(resources, audienceOf)].flatMap(([audience, own]) => {
    const servers = own.flatMap(serversOf);
    const rule =
      rules.find((candidate) => audienceOf(candidate.audience) === audience) ??
      rules.find((candidate) => servers.includes(candidate.audience));
    return rule ? [{ ...rule, audience, resources: own }] : [];
  });
}

export function sectorFor(sectors: readonly Sector[], resource: string): Sector | undefined {
  return sectors.find(({ resources }) => resources.includes(resource));
}
