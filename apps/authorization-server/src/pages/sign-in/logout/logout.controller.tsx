import { epochSeconds } from '@missionbound/core';
import { type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PATHS } from '../../../settings/paths.js';
import { pageErrors, seeOther, sendPage, withQuery } from '../../routing/send-page.js';
import type { SignIn } from '../../sessions/browser.js';
import { Sessions } from '../../sessions/sessions.js';
import { returnPathOf } from '../../sessions/sign-in-request.js';
import { ConfirmLogoutPage, SignedOutPage } from './logout-pages.js';
import { type LogoutRequest, LogoutRequests } from './logout-request.js';

const PARAMETERS = ['id_token_hint', 'client_id', 'post_logout_redirect_uri', 'state'];

/** Ends a browser's session, and nothing else: grants and Missions outlive it. */
@Controller()
@RouteDefaults({ errors: pageErrors })
export class LogoutController {
  constructor(
    private readonly sessions: Sessions,
    private readonly requests: LogoutRequests,
  ) {}

  /** The button on our own pages. */
  @Post(PATHS.signOut)
  async signOut(@Form() form: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    await this.end(reply, form);
    seeOther(reply, returnPathOf(form));
  }

  @Get(PATHS.logout)
  async logout(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.sessions.visit(reply);
    const { session } = visit;
    if (!session) return leave(reply, await this.requests.check(query));

    const { user } = session;
    try {
      const request = await this.requests.check(query);
      if (!isOfSession(request, session)) {
        return sendPage(reply, <ConfirmLogoutPage {...{ visit, user, request }} />);
      }
      await this.sessions.end(reply);
      leave(reply, request);
    } catch (error) {
      // A client's mistake must not keep its user signed in, but leads to no redirect (§4).
      const fault = toOAuthError(error);
      if (fault.status !== 400) throw error;
      const page = <ConfirmLogoutPage visit={visit} user={user} request={{}} fault={fault} />;
      sendPage(reply.status(400), page);
    }
  }

  /** Ends in a redirect, because a form posted from another site brings no session cookie. */
  @Post(PATHS.logout)
  receive(@Form() form: RequestParameters, @Res() reply: FastifyReply): void {
    const query = Object.fromEntries(PARAMETERS.map((name) => [name, form.get(name)]));
    seeOther(reply, withQuery(PATHS.logout, query));
  }

  @Post(PATHS.confirmLogout)
  async confirm(@Form() form: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    await this.end(reply, form);
    leave(reply, await this.requests.check(form));
  }

  /** Also from a page that was drawn for another account, since the person means to leave. */
  private async end(reply: FastifyReply, form: RequestParameters): Promise<void> {
    (await this.sessions.poster(reply)).requireOwn(form);
    await this.sessions.end(reply);
  }
}

/** §2: the user is asked, unless the hint comes from this very sign-in. */
function isOfSession({ grant }: LogoutRequest, { user, at }: SignIn): boolean {
  return grant?.subject === user.sub && grant.auth_time === epochSeconds(at);
}

function leave(reply: FastifyReply, { post_logout_redirect_uri: uri, state }: LogoutRequest): void {
  if (!uri) sendPage(reply, <SignedOutPage />);
  else {
    const url = new URL(uri);
    const added = state && new URLSearchParams({ state });
    url.search = [url.search, added].filter(Boolean).join('&');
    reply.redirect(url.href, 303);
  }
}
