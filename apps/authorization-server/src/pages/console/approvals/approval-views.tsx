import { Clock } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { VNode } from 'preact';
import { Consent, type PendingRequest } from '../../consent/request/pending-requests.js';
import { Standings } from '../../proposal/progress.js';
import { meeting, needOf } from '../../sessions/sign-in-requirement.js';
import { Guide } from '../../sign-in/steps/sign-in-steps.js';
import { noSuchMission, Records } from '../viewer/mission-reader.js';
import { asAdministrator, type Viewer } from '../viewer/viewer.js';
import { ApprovalPage, ApprovalStrikeOutPage } from './approval-page.js';
import { choicesOf, mayOpen } from './choices.js';

/** Gathers what the pages of one request show. */
@Injectable()
export class ApprovalViews {
  constructor(
    private readonly records: Records,
    private readonly consent: Consent,
    private readonly standings: Standings,
    private readonly guide: Guide,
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
    return area.administrator ? undefined : this.consent.waitingFor(id);
  }

  /** A user and a reviewer get the same link. Only for another's request is one an administrator. */
  async open(visitor: Viewer, id: string) {
    const own = await this.records.peek(visitor, id);
    const viewer = own ? visitor : (asAdministrator(visitor) ?? visitor);
    const { mission, lineage } = await this.records.find(viewer, id);
    if (!mayOpen(viewer, mission)) throw noSuchMission();
    const link = await this.linkOf(viewer, id);
    const need = needOf(mission.approval.authentication, this.clock.now(), link?.request);
    const lack = this.guide.canMeet(viewer.user, need) ? 'lacking' : 'beyond reach';
    return {
      viewer,
      standing: await this.standings.of(viewer.user, mission, lineage),
      link,
      interactions: mission.protocol === 'aauth' ? await this.records.interactions(viewer, id) : [],
      need,
      signIn: meeting(viewer.signedIn, need) ? 'enough' : lack,
    } as const;
  }

  async strikeOutPage(visitor: Viewer, id: string, problem?: string) {
    const opened = await this.open(visitor, id);
    const Page = choicesOf(opened.viewer, opened.standing).clarify
      ? ApprovalStrikeOutPage
      : ApprovalPage;
    return <Page {...opened} problem={problem} />;
  }
}
