import { quote } from '@missionbound/core';
import { OAuthError, type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Client } from '../clients/client.js';
import { Clients } from '../clients/clients.js';
import { Answers, answerId, canGiveAgain } from '../consent/answers.js';
import {
  approvalOf,
  Consent,
  deciderOf,
  endOfMission,
  isFor,
  isSettled,
  type PendingRequest,
  pathOf,
} from '../consent/consent.js';
import { WrongAccountPage } from '../consent/consent-page.js';
import { ConsentPages } from '../consent/consent-pages.js';
import { AnsweredPage } from '../consent/standing-pages.js';
import { pageErrors, seeOther, sendPage } from '../pages/send-page.js';
import { PATHS } from '../paths.js';
import { ChooseAccountPage } from '../sign-in/choose-account-page.js';
import { FAILURES, type Failure, failureIn } from '../sign-in/errand.js';
import { Guide } from '../sign-in/guide.js';
import { isRecentEnough } from '../sign-in/need.js';
import { Sessions, type Visit } from '../sign-in/sessions.js';
import { returnAddressOf } from './authorization-request.js';
import { returnToClient } from './authorization-response.js';
import { MissionProposals } from './mission-proposals.js';
import { expired, hasOutcome, refusalOf } from './outcomes.js';
import { RequestIntake } from './request-intake.js';
import { refuseStrayIntent } from './stray-intent.js';

const failed = (code: Failure) => new OAuthError(code, FAILURES[code]);

const UNRECORDED = 'Your answer was not recorded, because you had to sign in again.';

/** A `view` says that the account has been chosen, so that the question is asked only once. */
const onwardOf = (pending: PendingRequest, view?: string) => {
  const next = view ?? (pending.request.select_account && 'consent');
  return next ? `${pathOf(pending)}&${new URLSearchParams({ view: next })}` : pathOf(pending);
};

@Controller(PATHS.authorize)
@RouteDefaults({ errors: pageErrors })
export class AuthorizeController {
  constructor(
    private readonly clients: Clients,
    private readonly intake: RequestIntake,
    private readonly consent: Consent,
    private readonly answers: Answers,
    private readonly pages: ConsentPages,
    private readonly proposals: MissionProposals,
    private readonly sessions: Sessions,
    private readonly guide: Guide,
  ) {}

  @Get()
  async authorize(
    @QueryString() query: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const uri = query.get('request_uri');
    if (!uri) return this.receive(query, reply);
    refuseStrayIntent(query);

    const pending = await this.consent.find(query.require('client_id'), uri);
    const { request } = pending;
    const view = query.get('view');
    const visit = await this.sessions.visit(reply);
    // A page that reloads at its expiry is the last chance for an answer that went astray.
    const again =
      view === 'answer' || (view === 'expiry' && pending.answer !== answerId(visit, pending));
    if (isSettled(pending) && !(again && canGiveAgain(pending))) {
      return sendPage(reply.status(400), <AnsweredPage pending={pending} />);
    }
    const approval = approvalOf(pending);
    if (pending.expired || approval?.status === 'expired') {
      const refusal = (approval && refusalOf(approval)) ?? expired();
      return returnToClient(reply, request, await this.answers.refuse(pending, visit, refusal));
    }
    const { signedIn } = visit;
    const decider = deciderOf(visit, pending);
    const wrongAccount = signedIn && !isFor(signedIn.user, pending);

    if (request.silent) {
      const code = decider && !wrongAccount ? 'consent_required' : 'login_required';
      return this.giveUp(
        reply,
        visit,
        pending,
        new OAuthError(code, 'The user must be shown a page'),
      );
    }
    const failure = failureIn(query);
    if (failure) return this.giveUp(reply, visit, pending, failed(failure));
    if (signedIn && isRecentEnough(signedIn, pending.need)) {
      const account = { visit, user: signedIn.user };
      if (wrongAccount) {
        return sendPage(reply.status(403), <WrongAccountPage {...account} pending={pending} />);
      }
      if (request.select_account && !view) {
        return sendPage(reply, <ChooseAccountPage {...account} onward={onwardOf(pending)} />);
      }
    }
    if (!decider) return this.signIn(reply, visit, pending, view);

    if (approval && hasOutcome(approval) && view !== 'unrecorded') {
      return returnToClient(
        reply,
        request,
        await this.answers.give(pending, visit, decider, approval),
      );
    }
    const ended = endOfMission(pending);
    if (ended) return this.giveUp(reply, visit, pending, ended);
    await this.pages.send(reply, {
      visit,
      user: decider.user,
      pending,
      strikeOut: view === 'strike-out',
      problem: view === 'unrecorded' ? UNRECORDED : undefined,
    });
  }

  /** Ends in a redirect, because a form posted from another site brings no session cookie. */
  @Post()
  async receive(@Form() parameters: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const client = this.clientOf(parameters);
    const pushed = parameters.get('request_uri');
    if (pushed) {
      refuseStrayIntent(parameters);
      return seeOther(reply, pathOf({ uri: pushed, client }));
    }

    const address = returnAddressOf(client, parameters);
    try {
      refuseStrayIntent(parameters);
      const { request_uri } = await this.intake.accept(client, parameters);
      seeOther(reply, pathOf({ uri: request_uri, client }));
    } catch (error) {
      const refusal = toOAuthError(error);
      if (refusal.status >= 500) throw refusal;
      returnToClient(reply, address, refusal);
    }
  }

  private async signIn(
    reply: FastifyReply,
    visit: Visit,
    pending: PendingRequest,
    view?: string,
  ): Promise<void> {
    const { request, client, need } = pending;
    const { login_hint, select_account } = request;
    const led = await this.guide.lead(reply, visit, {
      ...{ ...need, login_hint, select_account },
      returnTo: onwardOf(pending, view),
      tenant: client.tenant,
    });
    if (!led) await this.giveUp(reply, visit, pending, failed('unmet_authentication_requirements'));
  }

  /** A client that hears an error stops waiting, so its proposal must not be approved elsewhere. */
  private async giveUp(
    reply: FastifyReply,
    visit: Visit,
    pending: PendingRequest,
    error: OAuthError,
  ) {
    const { request, client } = pending;
    // A decision stands, whatever becomes of the sign-in of the browser that would deliver it.
    if (canGiveAgain(pending))
      return sendPage(reply.status(400), <AnsweredPage pending={pending} />);
    await this.proposals.withdraw({ ...request, tenant: client.tenant }, error.message);
    returnToClient(reply, request, await this.answers.refuse(pending, visit, error));
  }

  private clientOf(parameters: RequestParameters): Client {
    const id = parameters.require('client_id');
    const client = this.clients.find(id);
    if (!client) throw new OAuthError('invalid_request', `There is no client ${quote(id)}`);
    return client;
  }
}
