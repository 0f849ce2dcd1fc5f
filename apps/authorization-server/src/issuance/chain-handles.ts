import { authorizationDetailSchema, epochSeconds, resourcesOf } from '@missionbound/core';
import { actorChainSchema, keyOf } from '@missionbound/oauth';
import { InjectConfig, Vault } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { AuthorizationServerConfig } from '../settings/config.js';
import { handleOf } from '../stores/grant-store.js';
import type { DerivedCredential } from './derivations.js';
import type { IssueRequest } from './issue-request.js';

const linkSchema = z.strictObject({
  chain_authority: z.string(),
  grant_id: z.string(),
  /** This and the next four members describe the ID-JAG that the link was sealed into. */
  jti: z.string(),
  key: z.string(),
  act: actorChainSchema.optional(),
  resources: z.array(z.string()),
  mission: z.object({ id: z.string(), origin: z.string() }),
  /** What the chain last carried at each resource that it has been through. */
  passed: z.array(authorizationDetailSchema),
  /**
   * Set if the chain began with a sub-agent that had one ID-JAG and no grant. The chain then holds
   * only `passed`.
   */
  closed: z.boolean(),
  exp: z.number(),
});
/** What we gave a chain authority in one ID-JAG. Its assertions are checked against this. */
export type ChainLink = z.infer<typeof linkSchema>;

export interface Continuing {
  /** The previous link, if a service is continuing a chain. */
  continues?: ChainLink;
}

/** Seals a link into each ID-JAG for a chain authority, which can neither read nor alter it. */
@Injectable()
export class ChainHandles {
  constructor(
    private readonly vault: Vault,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  /** The claims that an ID-JAG adds, if its audience is a chain authority. */
  async claimsFor(
    issueRequest: IssueRequest & Continuing,
    audience: string,
    { derived, claims: issued }: DerivedCredential,
  ) {
    const trust = this.config.chain_authorities.find(({ issuer }) => issuer === audience);
    if (!trust || !issued.cnf) return {};
    const { grant, hop, continues: before } = issueRequest;
    const { entries, mission, until } = derived;
    const resources = resourcesOf(entries);
    const elsewhere = before?.passed.filter(({ resource }) => !resources.includes(resource)) ?? [];
    const link: ChainLink = {
      chain_authority: audience,
      grant_id: handleOf(grant, mission),
      jti: issued.jti,
      key: keyOf(issued.cnf),
      act: issued.act,
      resources,
      mission: issued.mission,
      passed: [...elsewhere, ...entries],
      closed: before?.closed ?? hop !== undefined,
      // A hop never extends the expiry, or two services could keep a chain alive between them.
      exp: Math.min(
        issued.iat + trust.continuation_seconds,
        epochSeconds(until),
        before?.exp ?? Infinity,
      ),
    };
    return {
      chain_handle: await this.vault.seal(JSON.stringify(link)),
      authority_hash: mission.authority_hash,
    };
  }

  /** Gives nothing for a value that we did not seal as a link. */
  open(handle: string): Promise<ChainLink | undefined> {
    return this.vault
      .open(handle)
      .then((text) => linkSchema.parse(JSON.parse(text)))
      .catch(() => undefined);
  }
}
