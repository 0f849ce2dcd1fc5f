import { Clock, OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Form, InjectConfig, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { PATHS } from '../../../settings/paths.js';
import type { User } from '../../../settings/user.js';
import { Users } from '../../../users/users.js';
import { refuseOnPage } from '../../routing/error-words.js';
import { pageErrors, seeOther } from '../../routing/send-page.js';
import { Visit } from '../../sessions/browser.js';
import { Sessions } from '../../sessions/sessions.js';
import { errandOf } from '../../sessions/sign-in-request.js';
import { isRecentEnough } from '../../sessions/sign-in-requirement.js';
import { Guide } from '../steps/sign-in-steps.js';
import { OneTimeCodes } from './one-time-codes.js';
import { Throttle } from './throttle.js';

const refused = (reason: string) => new OAuthError('access_denied', reason);

/** Sign-in with a local account. Each step leads back to the page that asked, which judges it. */
@Controller()
@RouteDefaults({ errors: pageErrors })
export class LocalSignInController {
  constructor(
    private readonly sessions: Sessions,
    private readonly users: Users,
    private readonly codes: OneTimeCodes,
    private readonly throttle: Throttle,
    private readonly guide: Guide,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  @Get(['/', PATHS.signIn, PATHS.signInCode])
  home(@Res() reply: FastifyReply): void {
    seeOther(reply, PATHS.missions);
  }

  @Post(PATHS.signIn)
  async password(@Form() form: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.sessions.poster(reply);
    const errand = errandOf(form);
    const [username = '', password = ''] = [form.get('username'), form.get('password')];
    try {
      visit.requireOwn(form);
      const user = await this.authenticate(username, password, reply.request.ip);
      // Another tab may have signed in meanwhile, and a new session would lose its code.
      const { session } = visit;
      if (session?.user.sub !== user.sub || !isRecentEnough(session, errand)) {
        const levels = [this.config.sign_in.acr.password];
        await this.sessions.start(reply, { user, at: this.clock.now(), levels, amr: ['pwd'] });
      }
      seeOther(reply, errand.returnTo);
    } catch (error) {
      this.guide.offer(reply, visit, errand, { problem: refuseOnPage(reply, error), username });
    }
  }

  @Post(PATHS.signInCode)
  async code(@Form() form: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.sessions.poster(reply);
    const errand = errandOf(form);
    const { session } = visit;
    const user = session && this.users.local(session.user.sub);
    // The form is stale: its session has ended, become another's, or been given a code.
    if (
      !session ||
      !user?.totp_secret ||
      !visit.isAccountOf(form) ||
      session.amr?.includes('otp')
    ) {
      return seeOther(reply, errand.returnTo);
    }

    const code = form.get('code') ?? '';
    try {
      await this.spend(visit, user.sub, user.totp_secret, code);
      // The time stays that of the password: a code alone does not make a sign-in recent.
      const { mfa, password } = this.config.sign_in.acr;
      const amr = ['pwd', 'otp', 'mfa'];
      await this.sessions.raise(reply, { ...session, levels: [mfa, password], amr });
      seeOther(reply, errand.returnTo);
    } catch (error) {
      const problem = refuseOnPage(reply, error);
      this.guide.askForCode(reply, visit, user, errand, { problem, code });
    }
  }

  private async authenticate(username: string, password: string, address: string): Promise<User> {
    const user = await this.throttle.guard(username, address, () =>
      this.users.authenticate(username, password),
    );
    if (!user) throw refused('The username or the password is wrong.');
    return user;
  }

  private async spend(visit: Visit, subject: string, secret: string, code: string): Promise<void> {
    const right = await this.throttle.guardCode(subject, visit.secretFor(`guess.${code}`), () =>
      this.codes.spend(subject, secret, code, visit.secretFor('spender')),
    );
    if (!right) throw refused('That code is wrong, or has been used. Wait for the next one.');
  }
}
