import { OAuthError, type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Form, InjectConfig, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import type { Provider } from '../../../settings/identity-provider.js';
import { PATHS } from '../../../settings/paths.js';
import { usernameKey } from '../../../settings/user.js';
import { refuseOnPage } from '../../routing/error-words.js';
import { pageErrors, seeOther, sendPage } from '../../routing/send-page.js';
import { Sessions } from '../../sessions/sessions.js';
import { type Errand, errandOf, failurePathOf } from '../../sessions/sign-in-request.js';
import { Guide } from '../steps/sign-in-steps.js';
import { Federation, interruption } from '../upstream/federation.js';
import { type Arrival, Trips } from '../upstream/upstream-sign-ins.js';
import { RefusedPage } from './refused-page.js';

const UNMET = 'unmet_authentication_requirements';

const refused = (reason: string) => new OAuthError('access_denied', reason);
const over = () =>
  refused('This sign-in is over, or began in another browser. Go back and start again.');

@Controller()
@RouteDefaults({ errors: pageErrors })
export class FederationController {
  private readonly providers: Provider[];

  constructor(
    private readonly sessions: Sessions,
    private readonly federation: Federation,
    private readonly trips: Trips,
    private readonly guide: Guide,
    @InjectConfig() config: AuthorizationServerConfig,
  ) {
    this.providers = config.identity_providers;
  }

  @Post(PATHS.signInUpstream)
  async begin(@Form() form: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.sessions.poster(reply);
    const errand = errandOf(form);
    const organization = form.get('organization')?.trim() ?? '';
    try {
      visit.requireOwn(form);
      const provider = this.providerFor(errand, usernameKey(organization));
      if (!provider) throw refused('No organization with that name or email domain signs in here.');
      const login_hint = organization.includes('@') ? organization : errand.login_hint;
      await this.federation.begin(reply, visit, provider, { ...errand, login_hint });
    } catch (error) {
      this.guide.offer(reply, visit, errand, { problem: refuseOnPage(reply, error), organization });
    }
  }

  @Get(`${PATHS.signInCallback}/:tenant`)
  async finish(
    @Param('tenant') tenant: string,
    @QueryString() answer: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const visit = await this.sessions.visit(reply);
    const state = answer.require('state');
    const provider = this.providers.find((own) => own.tenant === tenant);
    if (!provider) throw over();
    const arrival = { visit, provider, state, query: reply.request.url.replace(/^[^?]*/, '') };
    const trip = await this.trips.find(arrival);
    if (!trip) throw over();

    const { errand } = trip;
    try {
      const outcome = await this.federation.finish(arrival, trip);
      if (outcome === 'insist')
        return await this.federation.begin(reply, visit, provider, errand, true);
      if (outcome) await this.sessions.start(reply, outcome);
      seeOther(reply, errand.returnTo);
    } catch (error) {
      this.fail(reply, arrival, errand, error);
    }
  }

  /** A client hears at once that its demand was not met. Any other refusal is for the person. */
  private fail(
    reply: FastifyReply,
    { visit, provider }: Arrival,
    errand: Errand,
    error: unknown,
  ): void {
    const { code, status } = toOAuthError(error);
    if (status !== 403) throw interruption(error, provider, errand);
    const back = code === UNMET && failurePathOf(errand, UNMET);
    if (back) seeOther(reply, back);
    else {
      const [problem, asker] = [refuseOnPage(reply, error), this.guide.askerOf(errand)];
      sendPage(
        reply,
        <RefusedPage
          visit={visit}
          errand={errand}
          provider={provider}
          problem={problem}
          asker={asker}
        />,
      );
    }
  }

  private providerFor({ tenant }: Errand, typed: string): Provider | undefined {
    const { providers } = this;
    if (tenant !== undefined) return providers.find((own) => own.tenant === tenant);
    if (providers.length === 1) return providers[0];
    const domain = typed.replace(/^.*@/s, '');
    return (
      providers.find(({ domains }) => domains.includes(domain)) ??
      providers.find((own) => usernameKey(own.tenant) === typed)
    );
  }
}
