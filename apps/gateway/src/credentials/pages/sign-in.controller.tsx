import { notFound, type RequestParameters } from '@missionbound/oauth';
import { Public, QueryString } from '@missionbound/platform';
import { Get, Post, Res, UseGuards } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { ACCOUNTS_PATH } from '../../settings/paths.js';
import { Browsers } from './browsers.js';
import { Link, Page, PageController, sendPage, useUrl } from './layout.js';
import { answerIn, ownPage, retryingAt, seeOther, signInPath } from './navigation.js';
import { SessionGuard } from './session.guard.js';
import { SignIns } from './sign-ins.js';

/** No provider can have this name, so no provider's answer can pass for a sign-in. */
const SIGN_IN = '(sign-in)';

@PageController()
export class SignInController {
  constructor(
    private readonly signIns: SignIns,
    private readonly browsers: Browsers,
  ) {}

  @Get('sign-in')
  @Public('It only sends the browser to the authorization server.')
  async begin(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const [first, ...others] = this.signIns.tenants;
    if (!first) {
      throw notFound('This gateway links no accounts.');
    }
    const tenant = query.get('tenant') ?? (others.length === 0 ? first : undefined);
    if (!tenant) return sendPage(reply, <TenantPage />);
    const trip = { next: ownPage(query.get('next')), about: tenant };
    const binding = await this.browsers.leave(reply, SIGN_IN, trip);
    const url = await this.signIns
      .authorizationUrl(tenant, binding, query.has('anew'))
      .catch(retryingAt(trip.next));
    reply.redirect(url.href, 303);
  }

  @Get('signed-in')
  @Public('It takes only the answer to a sign-in that this browser began.')
  async finish(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const trip = await this.browsers.comeBack(request, SIGN_IN, query.require('state'));
    const person = await this.signIns
      .redeem(trip.about, trip, answerIn(request))
      .catch(retryingAt(trip.next));
    await this.browsers.signIn(reply, person);
    seeOther(reply, trip.next);
  }

  @Post('sign-out')
  @UseGuards(SessionGuard)
  async signOut(@Res() reply: FastifyReply): Promise<void> {
    await this.browsers.signOut(reply.request);
    sendPage(
      reply,
      <Page title="You are signed out of these pages">
        <p>Your linked accounts stay linked. Signing out of the console is a separate step.</p>
        <Link to={signInPath({ next: ACCOUNTS_PATH, anew: 'yes' })}>Sign in</Link>
      </Page>,
    );
  }
}

function TenantPage() {
  return (
    <Page title="Sign in">
      <form action={useUrl(`${ACCOUNTS_PATH}/sign-in`)}>
        <label>
          Your organization's id <input name="tenant" required />
        </label>{' '}
        <button type="submit">Continue</button>
      </form>
    </Page>
  );
}
