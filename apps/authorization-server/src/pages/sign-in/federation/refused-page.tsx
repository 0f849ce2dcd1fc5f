import type { VNode } from 'preact';
import type { Provider } from '../../../settings/identity-provider.js';
import { PATHS } from '../../../settings/paths.js';
import { CardPage } from '../../parts/card-page.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { Literal, Problem } from '../../parts/text.js';
import { Browser } from '../../sessions/browser.js';
import {
  failurePathOf,
  type SignInRequest,
  signInFieldsOf,
} from '../../sessions/sign-in-request.js';

interface Props {
  browser: Browser;
  signInRequest: SignInRequest;
  provider: Provider;
  problem: string;
  /** The client or agent that is waiting, if one is. */
  asker?: string;
}

/**
 * Shown if the provider or our mapping of its claims refuses a sign-in. The client's request stays
 * open.
 */
export function RefusedPage({ browser, signInRequest, provider, problem, asker }: Props): VNode {
  const cancel = failurePathOf(signInRequest, 'login_required');
  // `login_hint` is dropped, or the provider would choose the refused account again.
  const another = {
    ...signInRequest,
    tenant: provider.tenant,
    select_account: true,
    login_hint: undefined,
  };
  return (
    <CardPage title="The sign-in did not work">
      <Problem text={problem} />
      {asker && (
        <p>
          This neither approves nor denies what <Literal text={asker} /> is asking for.
        </p>
      )}
      <p class="quiet">If this account should work here, ask your administrator.</p>
      <PostForm to={PATHS.signInUpstream} browser={browser} fields={signInFieldsOf(another)}>
        <button type="submit" class="primary wide">
          Use another account
        </button>
      </PostForm>
      <p class="ways-out">
        <Link to={signInRequest.returnTo}>Try again</Link>
        {cancel && <Link to={cancel}>Cancel</Link>}
      </p>
    </CardPage>
  );
}
