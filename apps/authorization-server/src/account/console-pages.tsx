import { OAuthError, type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { ACCOUNT_FIELD, accountIdOf } from '../pages/layout.js';
import { type Submission, Submitted } from '../pages/refill.js';
import { seeOther, sendPage } from '../pages/send-page.js';
import { Guide } from '../sign-in/guide.js';
import { Sessions, type SignedIn, type Visit } from '../sign-in/sessions.js';
import { addQuery, keepingSearch, WayBack, wayBackIn } from './administration/way-back.js';
import { ConsoleCookie } from './cookies.js';
import { Directories } from './directory.js';
import { Frame } from './frame.js';
import { OtherAccountPage } from './not-done.js';
import { Records } from './records.js';
import { UnsentForms } from './unsent-forms.js';
import { type Area, OWN, type Viewer } from './viewer.js';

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
const UNSENT_PARAMETER = 'unsent';
/** Tells the next page that it answers a click, even if it has the address of the last. */
const JUST_ACTED = new ConsoleCookie('acted', 10);

/** Every request to the console passes here, so that none can skip sign-in, CSRF or the role. */
@Injectable()
export class ConsolePages {
  constructor(
    private readonly sessions: Sessions,
    private readonly guide: Guide,
    private readonly records: Records,
    private readonly directories: Directories,
    private readonly unsent: UnsentForms,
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
    const form = id ? await this.unsent.find(reply, id) : undefined;
    if (!form || isFor(form, signedIn)) return answer(this.admit(visit, signedIn, area), form);
    const viewer = this.admit(visit, signedIn, OWN);
    await this.send(reply, viewer, <OtherAccountPage viewer={viewer} />);
  }

  async act(reply: FastifyReply, { area, form, from, run, again }: Action): Promise<void> {
    const goTo = (path: string) => seeOther(reply, keepingSearch(wayBackIn(urlOf(reply)))(path));
    const visit = await this.submitter(reply, form);
    if (!visit.signedIn || !isFor(form, visit.signedIn)) {
      return goTo(addQuery(from, UNSENT_PARAMETER, await this.unsent.keep(reply, form)));
    }
    const viewer = this.admit(visit, visit.signedIn, area);
    try {
      const result = await run(viewer);
      await this.unsent.forget(reply, form);
      JUST_ACTED.set(reply, '1');
      goTo(result);
    } catch (error) {
      await this.send(reply, viewer, await refused(reply, viewer, error, again), { form });
    }
  }

  /** A browser that has lost its cookie cannot show a good token. It is signed out, and no forger. */
  private async submitter(reply: FastifyReply, form: RequestParameters): Promise<Visit> {
    try {
      return await this.sessions.submitter(reply, form);
    } catch (error) {
      if (reply.request.headers.origin !== new URL(reply.server.publicUrl).origin) throw error;
      const visit = await this.sessions.visit(reply);
      if (visit.signedIn) throw error;
      return visit;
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
    const frame = {
      waiting: await this.records.countDecisions(viewer),
      settling: followsClick(reply),
    };
    sendPage(
      reply,
      <Frame.Provider value={frame}>
        <WayBack search={wayBackIn(urlOf(reply))}>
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

/** Whether a button or a link on another of our pages led here. */
function followsClick(reply: FastifyReply): boolean {
  const { method, headers } = reply.request;
  const last = URL.parse(headers.referer ?? '');
  const moved = last !== null && !last.pathname.endsWith(urlOf(reply).pathname);
  return JUST_ACTED.take(reply) !== undefined || method === 'POST' || moved;
}

const urlOf = ({ request }: FastifyReply) => new URL(request.url, 'http://issuer');

/** The requested page, spelt as the sign-in form accepts it. */
function addressOf(reply: FastifyReply): string {
  const { pathname, searchParams } = urlOf(reply);
  return searchParams.size > 0 ? `${pathname}?${searchParams}` : pathname;
}
