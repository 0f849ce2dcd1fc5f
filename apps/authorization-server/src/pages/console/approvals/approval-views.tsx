import { Clock } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { VNode } from 'preact';
import { type PendingRequest, PendingRequests } from '../../consent/request/pending-requests.js';
import { ProgressReader } from '../../proposal/progress.js';
import { requirementOf } from '../../sessions/sign-in-requirement.js';
import { SignInSteps } from '../../sign-in/steps/sign-in-steps.js';
import { MissionReader, noSuchMission } from '../viewer/mission-reader.js';
import { asAdministrator, type Viewer } from '../viewer/viewer.js';
import { ApprovalPage, ApprovalStrikeOutPage } from './approval-page.js';
import { choicesOf, mayOpen } from './choices.js';

/** Gathers what the pages of one request show. */
@Injectable()
export class ApprovalViews {
  constructor(
    private readonly missions: MissionReader,
    private readonly pendingRequests: PendingRequests,
    private readonly progressReader: ProgressReader,
    private readonly signInSteps: SignInSteps,
    private readonly clock: Clock,
  ) {}

  async page(
    visitor: Viewer,
    id: string,
    view: { code?: string; problem?: string },
  ): Promise<VNode> {
    return <ApprovalPage {...(await this.open(visitor, id))} {...view} />;
  }

  /** Only its own user can take an outcome to a client that asked by link. */
  async linkOf({ area }: Viewer, id: string): Promise<PendingRequest | undefined> {
    return area.administrator ? undefined : this.pendingRequests.waitingFor(id);
  }

  /** A user and a reviewer get the same link. Only for another's request is one an administrator. */
  async open(visitor: Viewer, id: string) {
    const own = await this.missions.peek(visitor, id);
    const viewer = own ? visitor : (asAdministrator(visitor) ?? visitor);
    const { mission, lineage } = await this.missions.find(viewer, id);
    if (!mayOpen(viewer, mission)) throw noSuchMission();
    const link = await this.linkOf(viewer, id);
    const requirement = requirementOf(
      mission.approval.authentication,
      this.clock.now(),
      link?.request,
    );

    return {
      viewer,
      progress: await this.progressReader.of(viewer.user, mission, lineage),
      link,
      interactions:
        mission.protocol === 'aauth' ? await this.missions.interactions(viewer, id) : [],
      requirement,
      signIn: this.signInSteps.fitOf(viewer.signedIn, requirement),
    };
  }

  async strikeOutPage(visitor: Viewer, id: string, problem?: string) {
    const opened = await this.open(visitor, id);
    const Page = choicesOf(opened.viewer, opened.progress).clarify
      ? ApprovalStrikeOutPage
      : ApprovalPage;
    return <Page {...opened} problem={problem} />;
  }
}
