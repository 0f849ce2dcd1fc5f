import type { Call } from '@missionbound/authority-client';
import { beyond, consentRenderingHash, type Loss, succeed } from '@missionbound/core';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { actsForTenant, BY_POLICY } from '../../model/mission/cause.js';
import { authorityOf, type DocumentedMission } from '../../model/mission/mission.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import type { LineageTransaction } from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { type Content, Drafts } from './drafts.js';
import { Entitlements, nothingLeft } from './entitlements.js';
import { Workflow } from './workflow.js';

export const waitsForUser = ({ state, approval }: DocumentedMission) =>
  state === 'pending_approval' && approval.step === 'user';

/** Whether a proposal ended because its user could have nothing of it. */
export const wasCutAway = ({ approval }: DocumentedMission) =>
  approval.outcome === 'failed' && approval.closed_by?.role === 'policy';

/** Cuts a waiting proposal down to what its user may have. */
@Injectable()
export class ProposalCuts {
  constructor(
    private readonly entitlements: Entitlements,
    private readonly store: MissionStore,
    private readonly drafts: Drafts,
    private readonly workflow: Workflow,
    private readonly registry: Registry,
  ) {}

  /** Gives whether it changed the proposal. Whoever had approved it is then asked again. */
  async apply(transaction: LineageTransaction, pending: DocumentedMission): Promise<boolean> {
    // A proposal that was sent back is cut when its revision arrives.
    if (pending.approval.step === 'clarification') return false;
    const loss = await this.entitlements.lossOf(transaction, pending);
    if (!loss) return false;
    const content = await this.contentAfter(loss, pending, transaction);
    const cut = await this.save(transaction, pending, loss, content);
    // A successor's queue asks its user when its turn comes.
    if (content && !cut.supersedes) await this.workflow.waitFor(transaction, cut, 'user');
    return true;
  }

  /**
   * The proposal as it would be for one person. Nothing is stored, since whoever is at the consent
   * page may yet change accounts.
   */
  async preview(
    pending: DocumentedMission,
    subject: string,
  ): Promise<{ mission: DocumentedMission; unavailable?: string }> {
    const loss = await this.entitlements.expectedLoss({ ...pending, subject });
    if (!loss) return { mission: pending };
    const content = await this.contentAfter(loss, pending);
    return content
      ? { mission: this.drafts.withContent(pending, content) }
      : { mission: pending, unavailable: loss.reason };
  }

  /** Stores the `preview` that a user has answered, or ends the proposal if that was empty. */
  async forAnswer(
    transaction: LineageTransaction,
    pending: DocumentedMission,
    answer: Call<'decide'>,
  ): Promise<DocumentedMission> {
    if (!waitsForUser(pending) || actsForTenant(answer)) return pending;
    const { subject, move, consent_rendering_hash } = answer;
    const own = { ...pending, subject };
    const loss = await this.entitlements.lossOf(transaction, own);
    if (!loss) return pending;
    const content = await this.contentAfter(loss, own, transaction);
    if (content && consentRenderingHash(content.disclosure) !== consent_rendering_hash) {
      if (move === 'reject') return pending;
      throw missionConflict(`This request has changed, so read it again: ${loss.reason}`, pending);
    }
    const cut = await this.save(transaction, own, loss, content);
    return content ? { ...cut, approval: { ...cut.approval, step: 'user' } } : cut;
  }

  private save(
    transaction: LineageTransaction,
    pending: DocumentedMission,
    loss: Loss,
    content: Content | undefined,
  ): Promise<DocumentedMission> {
    const cause = { ...BY_POLICY, reason: loss.reason };
    return content
      ? this.drafts.rewrite(transaction, pending, content, 'mission.revised', cause)
      : this.workflow.close(transaction, pending, 'failed', cause, nothingLeft(loss));
  }

  private async contentAfter(
    { left }: Loss,
    pending: DocumentedMission,
    on?: Queryable,
  ): Promise<Content | undefined> {
    if (!left) return undefined;
    const { tenant, supersedes, derivation: inputs, due_at, created_at, approval } = pending;
    // A cut keeps its pins when it is stored, so its preview needs them to have the same hash.
    const { pinned_tools } = pending.disclosure;
    const pins = pinned_tools && { pinned_tools };
    const content = { disclosure: { ...left, ...pins }, inputs, decideBy: due_at ?? created_at };
    const predecessor = supersedes && (await this.store.findDocumented(supersedes, on));
    if (!predecessor) return content;

    const catalog = this.registry.catalogOf(tenant);
    const added = beyond(left.authorization_details, authorityOf(predecessor), catalog.vocabulary);
    // An access request is for more authority and nothing else.
    if (approval.channel === 'access_request' && added.length === 0) return undefined;
    return {
      ...content,
      predecessor,
      disclosure: { ...succeed(left, predecessor, catalog), ...pins },
    };
  }
}
