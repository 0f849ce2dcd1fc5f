import { MissionAuthority } from '@missionbound/authority-client';
import { OAuthError, type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { ACCOUNT_FIELD, accountIdOf } from '../../parts/layout.js';
import { type Submission, Submitted } from '../../parts/refill.js';
import { seeOther, sendPage } from '../../routing/send-page.js';
import { type SignedIn, Visit } from '../../sessions/browser.js';
import { Sessions } from '../../sessions/sessions.js';
import { UNSENT_PARAMETER } from '../../sessions/sign-in-request.js';
import { Guide } from '../../sign-in/steps/sign-in-steps.js';
import { Frame } from '../parts/console-layout.js';
import { addQuery, keepingSearch, WayBack, wayBackOf } from '../parts/last-search.js';
import { Directories } from '../viewer/directory.js';
import { Records } from '../viewer/mission-reader.js';
import { type Area, OWN, type Viewer } from '../viewer/viewer.js';
import { UnsentForms } from './kept-forms.js';
import { OtherAccountPage } from './other-account-page.js';

/** The page to show when what was asked is refused. A form on it gets back what was entered. */
type Again = (viewer: Viewer, problem: string, refusal: OAuthError) => Promise<VNode>;

interface Action {
  area: Area;
  form: RequestParameters;
  /** The page that has the form. If the session has ended, it offers the form again after sign-in. */
  from: string;
  /** Gives the path of the page that shows the result. */
  run(viewer: Viewer): Promise<string>;
  again?: Again;
}

const REFUSALS = [400, 403, 409];

/** Every request to the console passes here, so that none can skip sign-in, CSRF or the role. */
@Injectable()
export class ConsolePages {
  constructor(
    private readonly sessions: Sessions,
    private readonly guide: Guide,
    private readonly records: Records,
    private readonly directories: Directories,
    private readonly unsent: UnsentForms,
    private readonly authority: MissionAuthority,
  ) {}

  show(
    reply: FastifyReply,
    area: Area,
    page: (viewer: Viewer) => Promise<VNode>,
    again?: Again,
  ): Promise<void> {
    return this.enter(reply, area, async (viewer, form) => {
      const content = await page(viewer).catch((error) => refused(reply, viewer, error, again));
      await this.send(reply, viewer, content, form && { form, notDone: true });
    });
  }

  /** For an answer that is not a page of the console. */
  async enter(
    reply: FastifyReply,
    area: Area,
    answer: (viewer: Viewer, unsent?: RequestParameters) => Promise<void>,
  ): Promise<void> {
    const visit = await this.sessions.visit(reply);
    const { signedIn } = visit;
    if (!signedIn) {
      await this.guide.lead(reply, visit, { returnTo: addressOf(reply) });
      return;
    }
    const id = urlOf(reply).searchParams.get(UNSENT_PARAMETER);
    const form = id ? await this.unsent.find(visit, id) : undefined;
    if (!form || isFor(form, signedIn)) return answer(this.admit(visit, signedIn, area), form);
    const viewer = this.admit(visit, signedIn, OWN);
    await this.send(reply, viewer, <OtherAccountPage viewer={viewer} />);
  }

  async act(reply: FastifyReply, { area, form, from, run, again }: Action): Promise<void> {
    const { headers, ip } = reply.request;
    const visit = await this.sessions.poster(reply);
    // A browser that has lost its cookie has no good token, but its Origin shows that it is no forger.
    if (visit.signedIn || !headers.origin) visit.requireOwn(form);
    if (!visit.signedIn || !visit.isAccountOf(form)) {
      return goTo(reply, addQuery(from, UNSENT_PARAMETER, await this.unsent.keep(visit, form, ip)));
    }
    const viewer = this.admit(visit, visit.signedIn, area);
    try {
      const result = await run(viewer);
      this.unsent.forget(visit, form);
      goTo(reply, result);
    } catch (error) {
      await this.send(reply, viewer, await refused(reply, viewer, error, again), { form });
    }
  }

  private admit(visit: Visit, signedIn: SignedIn, area: Area): Viewer {
    const { user } = signedIn;
    if (area.administrator && !user.administrator) {
      throw new OAuthError('access_denied', 'This page is for administrators.', { status: 403 });
    }
    return { visit, user, signedIn, area, directory: this.directories.of(user) };
  }

  private async send(reply: FastifyReply, viewer: Viewer, page: VNode, submission?: Submission) {
    const [waiting, aauthTokenSeconds] = await Promise.all([
      this.records.countDecisions(viewer),
      this.authority.aauthTokenSeconds({ tenant: viewer.user.tenant }),
    ]);
    const frame = { waiting, aauthTokenSeconds, settling: followsClick(reply) };
    sendPage(
      reply,
      <Frame.Provider value={frame}>
        <WayBack search={wayBackOf(reply)}>
          <Submitted.Provider value={submission}>{page}</Submitted.Provider>
        </WayBack>
      </Frame.Provider>,
    );
  }
}

function refused(reply: FastifyReply, viewer: Viewer, error: unknown, again?: Again) {
  const refusal = toOAuthError(error);
  if (!again || !REFUSALS.includes(refusal.status)) throw error;
  reply.status(refusal.status);
  return again(viewer, refusal.message, refusal);
}

/** A tab may outlast its session, and the browser may since have signed in as someone else. */
function isFor(form: RequestParameters, { user }: SignedIn): boolean {
  return !form.has(ACCOUNT_FIELD) || form.get(ACCOUNT_FIELD) === accountIdOf(user);
}

/** Always leads to another address than the form's, by which the next page knows of the click. */
function goTo(reply: FastifyReply, path: string): void {
  const next = keepingSearch(wayBackOf(reply))(path);
  seeOther(reply, cameFrom(reply, next) ? addQuery(next, 'sent', '1') : next);
}

function followsClick(reply: FastifyReply): boolean {
  const { method, headers, url } = reply.request;
  return method === 'POST' || (headers.referer !== undefined && !cameFrom(reply, url));
}

function cameFrom({ request }: FastifyReply, path: string): boolean {
  return request.headers.referer?.endsWith(path.replace(/#.*/, '')) ?? false;
}

const urlOf = ({ request }: FastifyReply) => new URL(request.url, 'http://issuer');

/** The requested page, spelt as the sign-in form accepts it. */
function addressOf(reply: FastifyReply): string {
  const { pathname, searchParams } = urlOf(reply);
  return searchParams.size > 0 ? `${pathname}?${searchParams}` : pathname;
}
