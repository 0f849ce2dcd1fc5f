import { type Disclosure, type Loss, lossOf, Refusal } from '@missionbound/core';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { DocumentedMission } from '../../model/mission/mission.js';
import { missionConflict } from '../../model/mission/refusals.js';
import type { Accounts } from '../../model/mission/standing.js';
import { Registry } from '../../registry/registry.js';
import { holdStandings } from '../../store/standings/standing-lock.js';
import { StandingStore } from '../../store/standings/standing-store.js';

/** What a Mission holds or asks for, and for whom. */
interface Claim extends Accounts {
  subject: string | null;
  disclosure: Disclosure;
}

export const nothingLeft = ({ reason }: Loss) => `Its user may have nothing of it: ${reason}`;

/** Holds what a Mission asks for against its user's groups and today's catalog. */
@Injectable()
export class Entitlements {
  constructor(
    private readonly standings: StandingStore,
    private readonly registry: Registry,
  ) {}

  /**
   * The user's groups cannot change until the transaction ends, so a later change finds whatever
   * the transaction made. Without a user, nothing is lost yet.
   */
  async lossOf(transaction: Queryable, claim: Claim): Promise<Loss | undefined> {
    if (claim.subject === null) return undefined;
    await holdStandings(transaction, claim);
    return this.read(claim, transaction);
  }

  /** As `lossOf`, outside a transaction. No approval may rest on it. */
  async expectedLoss(claim: Claim): Promise<Loss | undefined> {
    return claim.subject === null ? undefined : this.read(claim);
  }

  /** What a user may have of a new proposal. It is refused if that is nothing. */
  async cut(claim: Claim): Promise<Disclosure> {
    const loss = await this.expectedLoss(claim);
    if (!loss) return claim.disclosure;
    if (loss.left) return loss.left;
    throw new Refusal('invalid_authorization_details', nothingLeft(loss));
  }

  async requireWhole(transaction: Queryable, pending: DocumentedMission): Promise<void> {
    const loss = await this.lossOf(transaction, pending);
    if (loss)
      throw missionConflict(`Its user may no longer have all of it: ${loss.reason}`, pending);
  }

  private async read(claim: Claim, on?: Queryable): Promise<Loss | undefined> {
    const { subject, disclosure, tenant } = claim;
    const { groups } = (await this.standings.read([subject], on)).ofUser(claim, subject);
    return lossOf(disclosure, groups, this.registry.catalogOf(tenant));
  }
}
