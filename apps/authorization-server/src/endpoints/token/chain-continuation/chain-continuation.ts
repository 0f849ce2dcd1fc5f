import { MissionAuthority, type QueryOperations } from '@missionbound/authority-client';
import {
  CHAIN_CONTINUATION,
  Clock,
  TOKEN_TYPES,
  type TokenRequest,
  TrustList,
} from '@missionbound/oauth';
import { InjectConfig, Outbound } from '@missionbound/platform';
import { Inject, Injectable } from '@nestjs/common';
import { Clients } from '../../../clients/clients.js';
import { narrowingOf } from '../../../clients/narrowing.js';
import { ChainHandles, type ChainLink } from '../../../issuance/chain-handles.js';
import type { ChainAuthority } from '../../../settings/chain-authorities.js';
import type { Client } from '../../../settings/client.js';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { SpentAssertions } from '../../../stores/spent-assertions.js';
import { requireDepth } from '../../../tokens/actor-chains.js';
import { IssuedTokens } from '../../../tokens/issued-tokens.js';
import { rethrowForService } from '../subject-tokens/for-service.js';
import {
  invalidSubject,
  type Subject,
  type SubjectTokenType,
} from '../subject-tokens/subject-token-type.js';
import {
  refused,
  requireCalled,
  requireNoOtherActor,
  requireOneMoreActor,
  requireOwnLink,
  requireSameMission,
  requireSameSignIn,
  requireSender,
  requireService,
  requireShortLife,
} from './checks.js';
import { boundsOf, heldByChain, limitedTo } from './onward-authority.js';

/**
 * A Chain Continuation Assertion as a subject token. Its issuer is trusted only for the new actor's
 * key and the bounds. Every other claim must match our own link and grant.
 */
@Injectable()
export class ChainContinuationSubject implements SubjectTokenType {
  readonly type = TOKEN_TYPES.chainContinuation;
  private readonly authorities: TrustList<ChainAuthority>;

  constructor(
    private readonly handles: ChainHandles,
    private readonly clients: Clients,
    private readonly tokens: IssuedTokens,
    @Inject(MissionAuthority) private readonly authority: QueryOperations,
    private readonly spent: SpentAssertions,
    private readonly clock: Clock,
    outbound: Outbound,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {
    this.authorities = new TrustList(config.chain_authorities, outbound.fetch, (issuer) =>
      outbound.issuer(issuer),
    );
  }

  async resolve(token: string, request: TokenRequest<Client>): Promise<Subject> {
    const { client, parameters } = request;
    requireNoOtherActor(request);
    const { claims: assertion, trust } = await this.authorities.verify(token, CHAIN_CONTINUATION, {
      audience: this.config.url,
      now: this.clock.now(),
      refuse: invalidSubject,
    });
    const now = this.clock.seconds();
    requireShortLife(assertion, now);
    requireSender(assertion, request);
    const service = requireService(trust, client);
    const link = requireOwnLink(await this.handles.open(assertion.chain_handle), assertion, now);
    requireSameMission(assertion, link);
    const { grant, owner, mission } = await this.originOf(link);
    requireCalled(client, link, grant);
    if (assertion.authority_hash !== mission.authority_hash) {
      throw refused('has another authority_hash than its Mission');
    }
    requireSameSignIn(assertion, grant);
    const act = requireOneMoreActor(assertion, link, client);
    requireDepth(act, this.config);

    const asked = narrowingOf(parameters);
    const held = heldByChain(grant.delegate?.ceiling ?? mission.authorization_details, link);
    const asserted = limitedTo(held, boundsOf(assertion), "the assertion's bounds", asked);
    const allowed = limitedTo(asserted, service.onward, 'what this service may ask for', asked);

    // The gate does the rest: state, evictions, the Mission's bounds, and the subset rule.
    return {
      grant,
      owner,
      act,
      continues: link,
      hop: { kind: 'service', by: link.key, cnf: assertion.cnf },
      parent: {
        jti: link.jti,
        exp: Math.min(assertion.exp, link.exp),
        authorization_details: allowed,
      },
      spend: async (issue) => {
        const response = await this.spent
          .once(CHAIN_CONTINUATION.name, assertion, issue)
          .catch(rethrowForService);
        return { ...response, mission: link.mission };
      },
    };
  }

  /** The grant under which the chain began, its agent and its Mission. */
  private async originOf(link: ChainLink) {
    const { grant } = (await this.tokens.findUnrevoked(link)) ?? {};
    const owner = grant && this.clients.find(grant.client_id);
    if (!grant?.mission_id || !owner) throw refused('continues a grant that has been revoked');
    const { mission_id, tenant } = grant;
    return { grant, owner, mission: await this.authority.read({ mission_id, tenant }) };
  }
}
