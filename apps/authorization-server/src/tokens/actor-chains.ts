import { type ActorOperations, MissionAuthority } from '@missionbound/authority-client';
import {
  type ActorChain,
  type ChainClaims,
  flattenChain,
  isChainOf,
  OAuthError,
} from '@missionbound/oauth';
import { Inject, Injectable } from '@nestjs/common';
import type { AuthorizationServerConfig } from '../settings/config.js';
import type { UserGrant } from '../stores/grant-store.js';

export function requireDepth(act: ActorChain, { delegation }: AuthorizationServerConfig): void {
  if (flattenChain(act).length > delegation.max_depth) {
    const reason = `The chain would exceed the limit of ${delegation.max_depth} actors`;
    throw new OAuthError('invalid_request', reason);
  }
}

@Injectable()
export class ActorChains {
  constructor(@Inject(MissionAuthority) private readonly authority: ActorOperations) {}

  /** The whole chain of one of our tokens, which may hold only a digest of it. */
  async of(
    claims: ChainClaims,
    { mission_id, tenant }: UserGrant,
  ): Promise<ActorChain | undefined> {
    const { act, act_chain_digest: digest } = claims;
    if (digest === undefined) return act;
    const chain = mission_id && (await this.authority.chain({ mission_id, tenant, digest }));
    if (chain && isChainOf(chain, claims)) return chain;
    throw new OAuthError('invalid_grant', "The token's actor chain cannot be resolved");
  }
}
