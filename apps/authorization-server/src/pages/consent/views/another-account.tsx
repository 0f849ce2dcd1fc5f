import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import type { User } from '../../../settings/user.js';
import { PostForm } from '../../parts/post-form.js';
import { Literal } from '../../parts/text.js';
import { Browser } from '../../sessions/browser.js';

interface Props {
  browser: Browser;
  user: User;
  /** The page to return to after signing out, which then asks for a sign-in. */
  returnTo: string;
}

/** Shows who is signed in, and a button to switch accounts, in the top bar. */
export function AnotherAccount({ browser, user, returnTo }: Props): VNode {
  return (
    <PostForm to={PATHS.signOut} browser={browser} fields={{ return_to: returnTo }} class="account">
      <Literal text={user.name ?? user.username} class="quiet" />
      <button type="submit" class="link">
        Use another account
      </button>
    </PostForm>
  );
}
