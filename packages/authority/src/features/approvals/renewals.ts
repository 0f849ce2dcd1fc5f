import {
  beyond,
  staleValidations,
  unlessRefused,
  type Validation,
  validatedBy,
} from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { BY_SYSTEM } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission } from '../../model/mission/mission.js';
import { isWithin, type MissionFilter } from '../../model/mission/mission-filter.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';
import { Validators } from '../validation/validators.js';
import { Workflow } from '../workflow/workflow.js';

const WITHDRAWN = 'A resource no longer validates what was proposed; it must be proposed again';

/**
 * Asks a resource to validate again, since a person may take longer to decide than its answer is
 * valid.
 */
@Injectable()
export class Renewals {
  constructor(
    private readonly validators: Validators,
    private readonly store: MissionStore,
    private readonly transactions: LineageTransactions,
    private readonly transitions: Transitions,
    private readonly workflow: Workflow,
    private readonly queue: ExpansionQueue,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  /** Renews a pending Mission's stale answers. If one now allows less, the proposal fails. */
  async renew(id: string, filter: MissionFilter, check: (mission: DocumentedMission) => void) {
    const read = await this.store.findDocumented(id);
    const now = this.clock.now();
    if (!read || !isWithin(read, filter) || asOf(read, now).state !== 'pending_approval') return;
    const stale = staleValidations(read.derivation.validations, now);
    if (stale.length === 0) return;
    check(read);

    const renewals = await Promise.all(stale.map((old) => this.askAgain(read, old)));
    const failed = await this.transactions.forMission(id, filter, async (transaction, stored) => {
      const mission = asOf(stored, transaction.now);
      // A revision, or another renewal, has brought its own answers meanwhile.
      if (mission.state !== 'pending_approval' || idsOf(mission) !== idsOf(read)) return undefined;
      const answers = renewals.flatMap(({ answer }) => answer ?? []);
      const renewed = await this.keep(transaction, mission, answers);
      if (renewals.every(({ stands }) => stands)) return undefined;
      const closed = await this.workflow.close(
        transaction,
        renewed,
        'failed',
        BY_SYSTEM,
        WITHDRAWN,
      );
      await this.queue.advance(transaction, mission.lineage_id);
      return closed;
    });
    if (failed) throw missionConflict(WITHDRAWN, failed);
  }

  private async askAgain({ disclosure }: DocumentedMission, old: Validation) {
    const { settings } = this.registry;
    const rule = settings.delegated_validation.find(({ resource }) => resource === old.resource);
    if (!rule) return { stands: false };
    const answer = await this.validators.ask(rule, disclosure, old.candidate_authority);
    const { vocabulary } = this.registry.catalogOf(disclosure.tenant);
    const lost = unlessRefused(() =>
      beyond(validatedBy(old, vocabulary), validatedBy(answer, vocabulary), vocabulary),
    );
    return { answer, stands: lost?.length === 0 };
  }

  private async keep(
    transaction: LineageTransaction,
    before: DocumentedMission,
    answers: Validation[],
  ) {
    const validations = [...(before.derivation.validations ?? []), ...answers];
    const mission = { ...before, derivation: { ...before.derivation, validations } };
    await this.store.saveContent(transaction, mission);
    for (const { validation_id: reason } of answers) {
      await this.transitions.note(transaction, mission, 'validation.renewed', {
        ...BY_SYSTEM,
        reason,
      });
    }
    return mission;
  }
}

function idsOf({ derivation }: DocumentedMission): string {
  return JSON.stringify(derivation.validations?.map(({ validation_id }) => validation_id));
}
