import type { VNode } from 'preact';
import type { Provider } from '../../../settings/identity-provider.js';
import { PATHS } from '../../../settings/paths.js';
import { CardPage } from '../../parts/card-page.js';
import { PostForm } from '../../parts/layout.js';
import { Literal, Problem } from '../../parts/text.js';
import { Visit } from '../../sessions/browser.js';
import { type Errand, fieldsOf, hasUnsentForm } from '../../sessions/sign-in-request.js';

/** How one may sign in for an errand. */
export interface Ways {
  password: boolean;
  providers: Provider[];
}

/** Why a form was refused, and what had been typed into it. */
export interface Rejection {
  problem: string;
  username?: string;
  organization?: string;
  code?: string;
}

interface Props {
  visit: Visit;
  errand: Errand;
  ways: Ways;
  /** The client or agent that is waiting, if one is. */
  asker?: string;
  rejected?: Rejection;
}

const VERBATIM = { autocapitalize: 'none', spellcheck: false, required: true } as const;

export function SignInPage(props: Props): VNode {
  const { errand, ways, rejected } = props;
  const federated = ways.providers.length > 0;
  return (
    <CardPage title="Sign in">
      <Reason {...props} />
      {hasUnsentForm(errand) && (
        <p class="waiting">
          Your session had ended, so that was not done. Sign in, and it is offered again.
        </p>
      )}
      <Problem text={rejected?.problem} />
      {federated && <ProviderForm {...props} />}
      {federated && ways.password && <p class="or">or with a local account</p>}
      {ways.password && <PasswordForm {...props} />}
    </CardPage>
  );
}

/** Among several providers it asks, since a list would tell anyone who the tenants are. */
function ProviderForm({ visit, errand, ways, rejected }: Props): VNode {
  const only = ways.providers.length === 1 ? ways.providers[0] : undefined;
  const fields = fieldsOf(errand);
  return (
    <PostForm to={PATHS.signInUpstream} visit={visit} fields={fields}>
      {!only && (
        <>
          <label for="organization">Work email or organization</label>
          <input
            id="organization"
            name="organization"
            type="text"
            value={rejected?.organization}
            autocomplete="email"
            {...VERBATIM}
          />
        </>
      )}
      <button type="submit" class="primary wide wraps">
        {only ? `Continue with ${only.name}` : 'Continue'}
      </button>
    </PostForm>
  );
}

function PasswordForm({ visit, errand, ways, rejected }: Props): VNode {
  return (
    <PostForm to={PATHS.signIn} visit={visit} fields={fieldsOf(errand)}>
      <label for="username">Username</label>
      <input
        id="username"
        name="username"
        type="text"
        value={rejected?.username ?? errand.login_hint}
        autocomplete="username"
        {...VERBATIM}
      />
      <label for="password">Password</label>
      <input
        id="password"
        name="password"
        type="password"
        autocomplete="current-password"
        required
      />
      <button type="submit" class={ways.providers.length > 0 ? 'wide' : 'primary wide'}>
        Sign in
      </button>
    </PostForm>
  );
}

function Reason({ errand: { returnTo }, asker }: Props): VNode {
  const asked = [PATHS.approvals, PATHS.requests, PATHS.interaction];
  if (!asker && !asked.some((path) => returnTo.startsWith(path))) {
    return <p class="quiet">to see and stop your Missions</p>;
  }
  return (
    <p class="quiet">
      to review what {asker ? <Literal text={asker} /> : 'an agent'} is asking for
    </p>
  );
}
