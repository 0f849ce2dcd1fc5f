import { MissionAuthority } from '@missionbound/authority-client';
import { epochSeconds } from '@missionbound/core';
import { OAuthError, type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Form, RouteDefaults } from '@missionbound/platform';
import { Controller, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { asSeenFrom, denied } from '../../requests/outcomes.js';
import { PATHS } from '../../settings/paths.js';
import { decisionIn, shownIn, whyNotRecorded } from '../proposal/decision-form.js';
import { pageErrors, seeOther, sendPage } from '../routing/send-page.js';
import { type SignedIn, Visit } from '../sessions/browser.js';
import { Sessions } from '../sessions/sessions.js';
import { Answers, answerId, canGiveAgain } from './request/answers.js';
import { type AuthorizationAnswer, returnToClient } from './request/authorization-response.js';
import {
  answered,
  approvalOf,
  Consent,
  deciderOf,
  hasExpired,
  isSettled,
  mayAnswer,
  type PendingRequest,
  pathOf,
} from './request/pending-requests.js';
import { ConsentPages } from './views/consent-views.js';
import { AnsweredPage } from './views/progress-pages.js';

@Controller()
@RouteDefaults({ errors: pageErrors })
export class ConsentController {
  constructor(
    private readonly sessions: Sessions,
    private readonly consent: Consent,
    private readonly answers: Answers,
    private readonly pages: ConsentPages,
    private readonly authority: MissionAuthority,
  ) {}

  @Post(PATHS.consent)
  async decide(@Form() form: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const poster = await this.sessions.poster(reply);
    // A browser that has lost its cookie has no good token to show, and decides nothing either.
    const visit = poster.signedIn ? await this.sessions.submitter(reply, form) : poster;
    const find = () => this.consent.find(form.require('client_id'), form.require('request_uri'));
    const pending = await find();
    if (hasExpired(pending)) return seeOther(reply, pathOf(pending));
    const decider = deciderOf(visit, pending);
    if (!decider) return seeOther(reply, `${pathOf(pending)}&view=unrecorded`);
    const view = { visit, user: decider.user, strikeOut: form.get('decision') === 'clarify' };
    if (!mayAnswer(decider.user, pending)) {
      return this.pages.send(reply.status(403), { ...view, pending });
    }

    try {
      const answer = approvalOf(pending)
        ? await this.decideProposal(pending, visit, decider, form)
        : await this.decideAccess(pending, visit, decider, form);
      returnToClient(reply, pending.request, answer);
    } catch (error) {
      const refusal = toOAuthError(error);
      const { status } = refusal;
      if (status >= 500) throw error;
      const now = await find();
      if (isSettled(now)) return sendPage(reply.status(400), <AnsweredPage pending={now} late />);
      const problem = whyNotRecorded(refusal);
      await this.pages.send(reply.status(status), { ...view, pending: now, problem, form });
    }
  }

  private async decideProposal(
    pending: PendingRequest,
    visit: Visit,
    decider: SignedIn,
    form: RequestParameters,
  ): Promise<AuthorizationAnswer> {
    if (isSettled(pending) && !canGiveAgain(pending)) throw answered();
    const { user, at, acr } = decider;
    const approval = await this.authority.decide({
      ...decisionIn(form),
      mission_id: pending.request.mission_id ?? '',
      tenant: user.tenant,
      subject: user.sub,
      consent_rendering_hash: shownIn(form),
      auth_time: epochSeconds(at),
      acr,
    });
    return this.answers.give(pending, visit, decider, asSeenFrom(pending.request.round, approval));
  }

  /** Nothing else records this decision, so only the same one from the same browser may follow it. */
  private decideAccess(
    pending: PendingRequest,
    visit: Visit,
    decider: SignedIn,
    form: RequestParameters,
  ) {
    const { move } = decisionIn(form);
    if (move === 'clarify') {
      throw new OAuthError('invalid_request', 'This request can only be approved or denied');
    }
    const same =
      pending.answer === answerId(visit, pending) &&
      (move === 'reject') === (pending.ended_by === 'refusal');
    if (isSettled(pending) && !same) throw answered();
    return move === 'reject'
      ? this.answers.refuse(pending, visit, denied())
      : this.answers.give(pending, visit, decider);
  }
}
