import type { OAuthError } from '@missionbound/oauth';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import type { User } from '../../../settings/user.js';
import { CardPage } from '../../parts/card-page.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { Literal } from '../../parts/text.js';
import { ErrorExplanation } from '../../routing/error-words.js';
import { Browser } from '../../sessions/browser.js';
import type { LogoutRequest } from './logout-request.js';

interface Props {
  browser: Browser;
  user: User;
  request: LogoutRequest;
  /** What was wrong with the client's request. */
  fault?: OAuthError;
}

const FAULTY =
  'The application sent a faulty request. You can still sign out, but will not be sent back to it.';

export function ConfirmLogoutPage({ browser, user, request, fault }: Props): VNode {
  const { client, post_logout_redirect_uri, state } = request;
  const fields = {
    ...(client && { client_id: client.client_id }),
    ...(post_logout_redirect_uri && { post_logout_redirect_uri }),
    ...(state && { state }),
  };
  return (
    <CardPage title="Sign out?">
      {fault && <ErrorExplanation error={fault} words={FAULTY} class="alert" />}
      <p>
        You are signed in as <Literal text={user.username} />. Signing out stops none of your
        Missions.
      </p>
      <PostForm to={PATHS.confirmLogout} browser={browser} fields={fields} class="buttons">
        <Link to={PATHS.missions} class="button">
          Stay signed in
        </Link>
        <button type="submit" class="primary">
          Sign out
        </button>
      </PostForm>
    </CardPage>
  );
}

export function SignedOutPage(): VNode {
  return (
    <CardPage title="You are signed out">
      <p>
        Signing out stops no Mission. To stop one, go to{' '}
        <Link to={PATHS.missions}>your Missions</Link>.
      </p>
    </CardPage>
  );
}
