import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Clients } from '../../../clients/clients.js';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import type { Provider } from '../../../settings/identity-provider.js';
import type { LocalUser, User } from '../../../settings/user.js';
import { Users } from '../../../users/users.js';
import { sendPage } from '../../routing/send-page.js';
import { Visit } from '../../sessions/browser.js';
import { type Errand, waitingClientOf } from '../../sessions/sign-in-request.js';
import { isRecentEnough, type Need, reaches } from '../../sessions/sign-in-requirement.js';
import { Federation } from '../upstream/federation.js';
import { CodePage } from './one-time-code-page.js';
import { type Rejection, SignInPage, type Ways } from './sign-in-page.js';

/** Leads a person through what their session lacks, one step a page. */
@Injectable()
export class Guide {
  constructor(
    private readonly users: Users,
    private readonly federation: Federation,
    private readonly clients: Clients,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  /** Whether any steps would get this account there. */
  canMeet({ sub, tenant }: User, need: Need): boolean {
    const local = this.users.local(sub);
    if (!local) return this.providersFor({ ...need, tenant }).length > 0;
    const { password, mfa } = this.config.sign_in.acr;
    return reaches(local.totp_secret ? [password, mfa] : [password], need);
  }

  /** Answers with the next step. False, with no answer, if no step would help. */
  async lead(reply: FastifyReply, visit: Visit, errand: Errand): Promise<boolean> {
    const { session } = visit;
    const local = session && this.users.local(session.user.sub);
    if (local && isRecentEnough(session, errand)) {
      if (!this.canMeet(local, errand)) return false;
      this.askForCode(reply, visit, local, errand);
      return true;
    }

    const { password, providers } = this.waysFor(errand);
    const [provider] = providers;
    const federated = !local && session?.user.tenant === errand.tenant ? session?.user : undefined;
    // The console always shows a page first, or signing out of it would start a sign-in.
    if (provider && errand.tenant !== undefined && (federated || !password)) {
      const login_hint = errand.login_hint ?? federated?.username;
      await this.federation.begin(reply, visit, provider, { ...errand, login_hint });
    } else if (provider || password) this.offer(reply, visit, errand);
    else return false;
    return true;
  }

  /** The sign-in page. */
  offer(reply: FastifyReply, visit: Visit, errand: Errand, rejected?: Rejection): void {
    const [asker, ways] = [this.askerOf(errand), this.waysFor(errand)];
    sendPage(
      reply,
      <SignInPage visit={visit} errand={errand} ways={ways} asker={asker} rejected={rejected} />,
    );
  }

  askForCode(
    reply: FastifyReply,
    visit: Visit,
    user: LocalUser,
    errand: Errand,
    rejected?: Rejection,
  ): void {
    const asker = this.askerOf(errand);
    sendPage(
      reply,
      <CodePage visit={visit} user={user} errand={errand} asker={asker} rejected={rejected} />,
    );
  }

  /** The name of the client or agent that waits for this person, if it is known. */
  askerOf(errand: Errand): string | undefined {
    return this.clients.find(waitingClientOf(errand) ?? '')?.client_name ?? errand.asker;
  }

  private waysFor(errand: Errand): Ways {
    const { users, identity_providers, sign_in } = this.config;
    const concerns = ({ tenant }: { tenant: string }) => (errand.tenant ?? tenant) === tenant;
    const local = users.some(concerns) || !identity_providers.some(concerns);
    return {
      password: local && reaches(Object.values(sign_in.acr), errand),
      providers: this.providersFor(errand),
    };
  }

  private providersFor(errand: Need & { tenant?: string }): Provider[] {
    return this.config.identity_providers.filter(
      ({ tenant, acr }) =>
        (errand.tenant ?? tenant) === tenant &&
        reaches(
          acr.map((level) => level.acr),
          errand,
        ),
    );
  }
}
