import { OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { MissionProposals } from '../../requests/mission-proposals.js';
import { expired, hasOutcome, refusalOf } from '../../requests/outcomes.js';
import { sendPage } from '../routing/send-page.js';
import { type SignedIn, Visit } from '../sessions/browser.js';
import { Sessions } from '../sessions/sessions.js';
import { FAILURES, type Failure, failureIn } from '../sessions/sign-in-request.js';
import { isRecentEnough } from '../sessions/sign-in-requirement.js';
import { Guide } from '../sign-in/steps/sign-in-steps.js';
import { Answers, answerId, canGiveAgain } from './request/answers.js';
import { returnToClient } from './request/authorization-response.js';
import {
  approvalOf,
  deciderOf,
  endOfMission,
  hasExpired,
  isFor,
  isSettled,
  type PendingRequest,
  pathOf,
} from './request/pending-requests.js';
import { ChooseAccountPage } from './views/choose-account-page.js';
import { WrongAccountPage } from './views/consent-page.js';
import { ConsentPages } from './views/consent-views.js';
import { AnsweredPage } from './views/progress-pages.js';

const UNRECORDED = 'Your answer was not recorded, because you had to sign in again.';

const failed = (code: Failure) => new OAuthError(code, FAILURES[code]);

/** A browser at the link of a stored request. */
interface Arrival {
  reply: FastifyReply;
  visit: Visit;
  pending: PendingRequest;
  /** Which of our own pages or forms led here, if one did. */
  view?: string;
}

/** Leads a browser that opens a request's link: to sign-in, to the question, or back to the client. */
@Injectable()
export class Links {
  constructor(
    private readonly sessions: Sessions,
    private readonly guide: Guide,
    private readonly answers: Answers,
    private readonly pages: ConsentPages,
    private readonly proposals: MissionProposals,
  ) {}

  async open(
    reply: FastifyReply,
    pending: PendingRequest,
    query: RequestParameters,
  ): Promise<void> {
    const visit = await this.sessions.visit(reply);
    const arrival = { reply, visit, pending, view: query.get('view') };
    if (isSettled(pending) && !sendsAgain(arrival)) return showAnswered(arrival);
    if (hasExpired(pending)) return this.reportExpiry(arrival);
    if (pending.request.silent) return this.giveUp(arrival, pageNeeded(arrival));
    const failure = failureIn(query);
    if (failure) return this.giveUp(arrival, failed(failure));
    if (askedAboutAccount(arrival)) return;
    const decider = deciderOf(visit, pending);
    return decider ? this.answerOrAsk(arrival, decider) : this.signIn(arrival);
  }

  private async answerOrAsk(arrival: Arrival, decider: SignedIn): Promise<void> {
    const { reply, visit, pending, view } = arrival;
    const approval = approvalOf(pending);
    if (approval && hasOutcome(approval) && view !== 'unrecorded') {
      const answer = await this.answers.give(pending, visit, decider, approval);
      return returnToClient(reply, pending.request, answer);
    }
    const ended = endOfMission(pending);
    if (ended) return this.giveUp(arrival, ended);
    await this.pages.send(reply, {
      visit,
      user: decider.user,
      pending,
      strikeOut: view === 'strike-out',
      problem: view === 'unrecorded' ? UNRECORDED : undefined,
    });
  }

  private async signIn(arrival: Arrival): Promise<void> {
    const { request, client, need } = arrival.pending;
    const led = await this.guide.lead(arrival.reply, arrival.visit, {
      ...need,
      login_hint: request.login_hint,
      select_account: request.select_account,
      returnTo: onwardOf(arrival),
      tenant: client.tenant,
    });
    if (!led) await this.giveUp(arrival, failed('unmet_authentication_requirements'));
  }

  private reportExpiry(arrival: Arrival): Promise<void> {
    const approval = approvalOf(arrival.pending);
    return this.refuse(arrival, (approval && refusalOf(approval)) ?? expired());
  }

  /** A client that hears an error stops waiting, so its proposal must not be approved elsewhere. */
  private async giveUp(arrival: Arrival, error: OAuthError): Promise<void> {
    // A decision stands, whatever becomes of the sign-in of the browser that would deliver it.
    if (canGiveAgain(arrival.pending)) return showAnswered(arrival);
    const { request, client } = arrival.pending;
    await this.proposals.withdraw({ ...request, tenant: client.tenant }, error.message);
    await this.refuse(arrival, error);
  }

  private async refuse({ reply, visit, pending }: Arrival, error: OAuthError): Promise<void> {
    returnToClient(reply, pending.request, await this.answers.refuse(pending, visit, error));
  }
}

/** A page that reloads at its expiry is the last chance for an answer that went astray. */
function sendsAgain({ visit, pending, view }: Arrival): boolean {
  const wentElsewhere = pending.answer !== answerId(visit, pending);
  return (view === 'answer' || (view === 'expiry' && wentElsewhere)) && canGiveAgain(pending);
}

function showAnswered({ reply, pending }: Arrival): void {
  sendPage(reply.status(400), <AnsweredPage pending={pending} />);
}

/** OpenID Connect Core §3.1.2.6, for `prompt=none`. */
function pageNeeded({ visit, pending }: Arrival): OAuthError {
  const decider = deciderOf(visit, pending);
  const code = decider && isFor(decider.user, pending) ? 'consent_required' : 'login_required';
  return new OAuthError(code, 'The user must be shown a page');
}

/** Shows a page if the account that is signed in is the wrong one, or has yet to be chosen. */
function askedAboutAccount(arrival: Arrival): boolean {
  const { reply, visit, pending, view } = arrival;
  if (!visit.signedIn || !isRecentEnough(visit.signedIn, pending.need)) return false;
  const { user } = visit.signedIn;
  if (!isFor(user, pending)) {
    sendPage(reply.status(403), <WrongAccountPage visit={visit} user={user} pending={pending} />);
    return true;
  }
  if (!pending.request.select_account || view) return false;
  sendPage(reply, <ChooseAccountPage visit={visit} user={user} onward={onwardOf(arrival)} />);
  return true;
}

/** Any `view` says that the account has been chosen, so that the question is asked only once. */
function onwardOf({ pending, view }: Arrival): string {
  const next = view ?? (pending.request.select_account && 'consent');
  return next ? `${pathOf(pending)}&${new URLSearchParams({ view: next })}` : pathOf(pending);
}
