import type { Call, Result } from '@missionbound/authority-client';
import { type Derivation, MISSION_NOT_FOUND, type MissionIntent } from '@missionbound/core';
import { Clock, OAuthError, randomId, secretsMatch } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { byClient } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission } from '../../model/mission/mission.js';
import { isWithin, type MissionFilter } from '../../model/mission/mission-filter.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { requireUnblocked } from '../../store/standings/standing-lock.js';
import { Expansions } from '../expansion/expansions.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { RecordRate } from '../record-rate/record-rate.js';
import { Caps } from '../workflow/caps.js';
import { Drafts, type SubmittedProposal } from '../workflow/drafts.js';
import { ProposerStore } from '../workflow/proposer-store.js';
import { Workflow } from '../workflow/workflow.js';
import { type Proposal, ProposalDerivations, registrationOf } from './proposal-derivations.js';

/** Turns an intent into a Mission that waits for a decision: a new one, a successor or a revision. */
@Injectable()
export class Proposals {
  constructor(
    private readonly store: MissionStore,
    private readonly reader: MissionReader,
    private readonly derivations: ProposalDerivations,
    private readonly transactions: LineageTransactions,
    private readonly drafts: Drafts,
    private readonly workflow: Workflow,
    private readonly expansions: Expansions,
    private readonly queue: ExpansionQueue,
    private readonly caps: Caps,
    private readonly proposers: ProposerStore,
    private readonly rate: RecordRate,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  async propose(call: Call<'propose'>, { accountIssuer }: Caller): Promise<Result<'propose'>> {
    const mission_id = await this.submit({ ...call, issuer: accountIssuer });
    const { supersedes, approval } = await this.reader.record(mission_id, { tenant: call.tenant });
    return { mission_id, expansion: supersedes !== null, approval };
  }

  /** Gives the id of the Mission that now waits for a decision. */
  async submit(proposal: Proposal): Promise<string> {
    const intent = this.derivations.intentOf(proposal);
    const { supersedes, clarification_handle } = proposal;
    if (clarification_handle) return this.revise(proposal, intent, clarification_handle);
    return supersedes ? this.expand(proposal, intent, supersedes) : this.begin(proposal, intent);
  }

  private async begin(proposal: Proposal, intent: MissionIntent): Promise<string> {
    const derivation = await this.derivations.derive(proposal, intent);
    const id = randomId('msn');
    return this.transactions.forLineage(id, async (transaction) => {
      const submitted = await this.toSubmitted(transaction, proposal, derivation);
      const { client_id } = proposal.client;
      const agent = { ...proposal, client_id, subject: submitted.subject };
      await requireUnblocked(transaction, agent);
      this.rate.admit(agent);
      if (submitted.subject === null) {
        await this.caps.requireRoomUnopened(transaction, agent);
      } else {
        const user = { ...proposal, subject: submitted.subject, stage: proposal.flat?.stage };
        await this.caps.requireRoomToRun(transaction, user);
        await this.caps.requireRoomToWait(transaction, user);
      }
      const mission = await this.drafts.add(transaction, id, submitted);
      if (mission.id === id) await this.workflow.waitFor(transaction, mission, 'user');
      return mission.id;
    });
  }

  private async expand(proposal: Proposal, intent: MissionIntent, supersedes: string) {
    const named = await this.find(supersedes, proposal);
    if (!named) {
      throw new OAuthError(
        'invalid_request',
        'supersedes names no Mission of this client and user',
        {
          members: { mission_state: MISSION_NOT_FOUND },
        },
      );
    }
    const derivation = await this.derivations.derive(proposal, inheriting(intent, named), [named]);
    return this.transactions.forMission(
      supersedes,
      filterOf(proposal),
      async (transaction, base) => {
        const submitted = await this.toSubmitted(transaction, proposal, derivation);
        requireUnchanged(named, base);
        return (await this.expansions.submit(transaction, base, submitted)).id;
      },
    );
  }

  private async revise(proposal: Proposal, intent: MissionIntent, handle: string) {
    const [id = ''] = handle.split('.');
    const pending = await this.find(id, proposal);
    if (pending?.approval.revised_by === proposal.proposal_id) return id;
    requireClarifying(pending && asOf(pending, this.clock.now()), handle);

    const named = await this.baseOf(pending, proposal);
    const { struck = [] } = pending.derivation;
    const earlier = [pending, named ?? []].flat();
    const derivation = await this.derivations.derive(
      proposal,
      inheriting(intent, named),
      earlier,
      struck,
    );

    return this.transactions.forMission(id, filterOf(proposal), async (transaction, stored) => {
      const { approval, supersedes, lineage_id } = stored;
      if (approval.revised_by === proposal.proposal_id) return id;
      requireClarifying(asOf(stored, transaction.now), handle);

      // The base is read again. Its content is fixed, but it may have ended since.
      const base = named && (await this.store.findDocumented(named.id, transaction));
      const content = await this.toSubmitted(transaction, proposal, derivation);
      const sentBack = await this.proposers.removeIntents(transaction, id);
      const own = {
        channel: proposal.channel,
        asked: proposal.authentication,
        revised_by: proposal.proposal_id,
        // If several requests shared the proposal, a new round tells the others that the revision
        // is not theirs.
        round: sentBack > 1 ? (approval.round ?? 0) + 1 : approval.round,
      };
      const revised = await this.drafts.rewrite(
        transaction,
        { ...stored, approval: { ...approval, ...own } },
        base ? await this.expansions.place(transaction, base, content, id) : content,
        'mission.revised',
        content.cause,
      );
      await this.proposers.add(transaction, id, content);
      if (supersedes) await this.queue.advance(transaction, lineage_id);
      else await this.workflow.waitFor(transaction, revised, 'user');
      return id;
    });
  }

  private async find(id: string, proposal: Proposal) {
    const mission = await this.store.findDocumented(id);
    return mission && isWithin(mission, filterOf(proposal)) ? mission : undefined;
  }

  /** The Mission against which a revision was written: the one that it names, or its predecessor. */
  private async baseOf(pending: DocumentedMission, { supersedes }: Proposal) {
    const id = supersedes ?? pending.supersedes;
    if (id === null) return undefined;
    const base = await this.store.findDocumented(id);
    if (base?.lineage_id === pending.lineage_id && base.activated_at) return base;
    throw new OAuthError(
      'invalid_request',
      'supersedes is not what the clarified proposal expands',
    );
  }

  private async toSubmitted(
    transaction: LineageTransaction,
    proposal: Proposal,
    derivation: Derivation,
  ): Promise<SubmittedProposal> {
    const { issuer, client, channel, collect_by } = proposal;
    await this.store.keepInput(transaction, registrationOf(proposal));
    const longest = this.registry.pendingUntil(transaction.now).getTime();
    return {
      ...derivation,
      issuer,
      channel,
      proposalId: proposal.proposal_id,
      subject: proposal.subject ?? null,
      asked: proposal.authentication,
      decideBy: new Date(Math.min(Date.parse(proposal.decide_by), longest)),
      collectBy: collect_by === undefined ? undefined : new Date(collect_by),
      cause: byClient(client.client_id, proposal.evidence),
    };
  }
}

function requireClarifying(
  mission: DocumentedMission | undefined,
  handle: string,
): asserts mission {
  const { step, clarification } = mission?.approval ?? {};
  const open = mission?.state === 'pending_approval' && step === 'clarification';
  if (open && secretsMatch(handle, clarification?.clarification_handle ?? '')) return;
  throw new OAuthError(
    'invalid_request',
    'The clarification_handle is unknown, has been answered, or its proposal has ended',
  );
}

/**
 * A base that was still pending may have been revised since it was read, and then has other bounds
 * to inherit.
 */
function requireUnchanged(read: DocumentedMission, stored: DocumentedMission): void {
  if (read.proposal_hash === stored.proposal_hash) return;
  throw missionConflict('The Mission has changed since this was asked', stored);
}

function filterOf({ issuer, tenant, client, subject }: Proposal): MissionFilter {
  return { issuer, tenant, client_id: client.client_id, subject };
}

/** A successor keeps every bound that it does not mention. */
function inheriting(intent: MissionIntent, base: DocumentedMission | undefined): MissionIntent {
  const inherited = base?.disclosure.intent.context;
  return inherited ? { ...intent, context: { ...inherited, ...intent.context } } : intent;
}
