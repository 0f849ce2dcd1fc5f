import { MissionAuthority } from '@missionbound/authority-client';
import { epochSeconds } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PATHS } from '../../../settings/paths.js';
import { canGiveAgain } from '../../consent/request/answers.js';
import { answerPathOf } from '../../consent/request/pending-requests.js';
import { decisionIn, shownIn, whyNotRecorded } from '../../proposal/decision-form.js';
import { Standings } from '../../proposal/progress.js';
import { pageErrors, seeOther } from '../../routing/send-page.js';
import { meeting } from '../../sessions/sign-in-requirement.js';
import { Guide } from '../../sign-in/steps/sign-in-steps.js';
import { ConsolePages } from '../routes/console-renderer.js';
import { Records } from '../viewer/mission-reader.js';
import { approvalPath, asAdministrator, OWN, personOf, stepUpPath } from '../viewer/viewer.js';
import { ApprovalViews } from './approval-views.js';
import { ApprovalsPage } from './approvals-page.js';
import { DecidedPage } from './decided-page.js';

/** Requests that wait for a person who was not at a consent page when they were made. */
@Controller(PATHS.approvals)
@RouteDefaults({ errors: pageErrors })
export class ApprovalsController {
  constructor(
    private readonly pages: ConsolePages,
    private readonly records: Records,
    private readonly authority: MissionAuthority,
    private readonly views: ApprovalViews,
    private readonly standings: Standings,
    private readonly guide: Guide,
  ) {}

  @Get()
  list(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    return this.pages.show(reply, OWN, async (viewer) => {
      const cursors = {
        asked: query.get('asked'),
        reviews: query.get('reviews'),
        elsewhere: query.get('elsewhere'),
      };
      const reviewer = asAdministrator(viewer);
      const { records } = this;
      const [asked, reviews, elsewhere, requests] = await Promise.all([
        records.list(viewer, { steps: ['user'] }, cursors.asked),
        reviewer && records.list(reviewer, { steps: ['administrator'] }, cursors.reviews),
        records.list(
          viewer,
          { steps: ['queue', 'clarification', 'administrator'] },
          cursors.elsewhere,
        ),
        records.interactions(viewer),
      ]);
      const lists = { asked, reviews, elsewhere, requests, cursors };
      const reviewable = this.standings.hasReviewer(viewer.user.tenant, viewer.user.sub);
      return <ApprovalsPage viewer={viewer} reviewable={reviewable} {...lists} />;
    });
  }

  @Get('decided')
  listDecided(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    return this.pages.show(reply, OWN, async (viewer) => {
      const cursors = { own: query.get('own'), reviewed: query.get('reviewed') };
      const reviewer = asAdministrator(viewer);
      const [own, reviewed] = await Promise.all([
        this.records.list(viewer, { decided: 'all' }, cursors.own),
        reviewer && this.records.list(reviewer, { decided: 'reviewed' }, cursors.reviewed),
      ]);
      const decided = [...own.items, ...(reviewed?.items ?? [])];
      await viewer.directory.learn(
        decided.map(({ approval }) => approval.closed_by?.subject ?? null),
      );
      return <DecidedPage viewer={viewer} own={own} reviewed={reviewed} cursors={cursors} />;
    });
  }

  @Get(':id')
  show(
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const code = query.get('code');
    return this.pages.show(reply, OWN, (viewer) => this.views.page(viewer, id, { code }));
  }

  @Get(':id/strike-out')
  showStrikeOut(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.pages.show(reply, OWN, (viewer) => this.views.strikeOutPage(viewer, id));
  }

  /** Steps up to what the request demands, and then leads back to it. */
  @Get(':id/sign-in')
  stepUp(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.pages.enter(reply, OWN, async (viewer) => {
      const { need, signIn, standing } = await this.views.open(viewer, id);
      const asker = standing.mission.disclosure.client.client_name;
      const errand = { ...need, asker, returnTo: stepUpPath(id), tenant: viewer.user.tenant };
      const led = signIn === 'lacking' && (await this.guide.lead(reply, viewer.visit, errand));
      if (!led) seeOther(reply, approvalPath(id));
    });
  }

  @Post(':id')
  decide(
    @Param('id') id: string,
    @Form() form: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const strikes = form.get('decision') === 'clarify';
    return this.pages.act(reply, {
      area: OWN,
      form,
      from: strikes ? `${approvalPath(id)}/strike-out` : approvalPath(id),
      run: async (visitor) => {
        const decision = decisionIn(form);
        const { viewer, need, standing } = await this.views.open(visitor, id);
        const decider = meeting(viewer.signedIn, need);
        if (!decider && decision.move === 'approve') return stepUpPath(id);
        const { at, acr } = decider ?? viewer.signedIn;
        const { status, step } = await this.authority.decide({
          ...personOf(viewer),
          ...decision,
          mission_id: id,
          consent_rendering_hash: shownIn(form),
          auth_time: epochSeconds(at),
          acr,
        });
        const link = await this.views.linkOf(viewer, id);
        // A client that has been told one outcome has stopped listening, unless this is a double click.
        const { approval: before } = standing.mission;
        const listens =
          link?.ended_by === null || (before.status === status && before.step === step);
        return link && listens && canGiveAgain(link) ? answerPathOf(link) : approvalPath(id);
      },
      again: (viewer, _, refusal) => {
        const problem = whyNotRecorded(refusal);
        return strikes
          ? this.views.strikeOutPage(viewer, id, problem)
          : this.views.page(viewer, id, { problem });
      },
    });
  }
}
