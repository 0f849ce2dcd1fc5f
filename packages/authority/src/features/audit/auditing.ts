import { notFound } from '@missionbound/oauth';
import { Logger } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import { byClient } from '../../model/mission/cause.js';
import { isWithin } from '../../model/mission/mission-filter.js';
import { Evidence, type EvidenceRecord } from '../../store/audit/evidence.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { Aliases } from '../pairwise/aliases.js';
import { Transitions } from '../transitions/transitions.js';

export const resolutionSchema = z.union([
  z.object({ mission_id: z.string(), audience: z.string() }),
  z.object({ issuer: z.string(), subject: z.string(), audience: z.string() }),
]);

export type Resolution = z.infer<typeof resolutionSchema>;

/** Serves the data that only an auditor may read. Each such read is itself recorded. */
@Injectable()
export class Auditing {
  constructor(
    private readonly reader: MissionReader,
    private readonly evidence: Evidence,
    private readonly aliases: Aliases,
    private readonly transactions: LineageTransactions,
    private readonly transitions: Transitions,
    private readonly logger: Logger,
  ) {}

  async readEvidence(
    { client_id, filter }: MissionApiCaller,
    missionId: string,
    evidence_id: string,
  ): Promise<EvidenceRecord> {
    await this.reader.require(missionId, filter);
    const record = await this.evidence.open(missionId, evidence_id);
    const { actor } = byClient(client_id);
    await this.transactions.forMission(missionId, filter, (transaction, mission) =>
      this.transitions.note(transaction, mission, 'evidence.read', { actor, evidence_id }),
    );
    return record;
  }

  /** Gives the Mission or the user behind a pairwise id. */
  async resolve({ client_id, filter }: MissionApiCaller, id: string): Promise<Resolution> {
    const alias = await this.aliases.findMission(id);
    if (alias && (await this.reader.summary(alias.mission_id, filter))) {
      const { actor } = byClient(client_id);
      await this.transactions.forMission(alias.mission_id, filter, (transaction, mission) =>
        this.transitions.note(transaction, mission, 'identifier.resolved', { actor }),
      );
      return { mission_id: alias.mission_id, audience: alias.audience };
    }
    const user = await this.aliases.findSubject(id, filter.tenant);
    if (!user || !isWithin({ tenant: filter.tenant, issuer: user.issuer }, filter)) {
      throw notFound('There is no such identifier');
    }
    // A user has no audit log, so this goes to the service's log.
    this.logger.info('a pairwise subject was resolved', { client_id, audience: user.audience });
    return user;
  }
}
