import {
  Clock,
  grantVerifierFor,
  ID_JAG,
  type IdJagClaims,
  isOfKind,
  isPublic,
  TrustList,
  TXN_CHAIN,
} from '@missionbound/oauth';
import { InjectConfig, Outbound, verifyWithNodeCrypto } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { invalidGrant } from '../../../refusals/invalid-grant.js';
import type { Client, ResourceAsConfig } from '../../../settings/config.js';
import type { IssuerTrust } from '../../../settings/trust.js';

/** The issuers whose ID-JAGs and chaining grants this server takes. */
@Injectable()
export class Issuers {
  private readonly trusted: TrustList<IssuerTrust>;

  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    private readonly clock: Clock,
    outbound: Outbound,
  ) {
    this.trusted = new TrustList(config.issuers, outbound.fetch, (issuer) =>
      outbound.issuer(issuer),
    );
  }

  async verify(
    assertion: string,
    client: Client,
  ): Promise<{ grant: IdJagClaims; trust: IssuerTrust; chained: boolean }> {
    const chained = isOfKind(assertion, TXN_CHAIN);
    const kind = chained ? TXN_CHAIN : ID_JAG;
    const { claims: grant, trust } = await this.trusted.verify(assertion, kind, {
      audience: this.config.url,
      now: this.clock.now(),
      refuse: invalidGrant,
      // Anyone can send a public client's id.
      namesIssuers: isPublic(client) ? undefined : 'similar',
      verifier: grantVerifierFor(client, verifyWithNodeCrypto),
    });
    if (chained && !trust.allow_transaction_chaining) {
      throw invalidGrant('The issuer is not trusted for Transaction Token chaining');
    }
    return { grant, trust, chained };
  }
}
