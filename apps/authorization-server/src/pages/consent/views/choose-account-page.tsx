import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import type { User } from '../../../settings/user.js';
import { CardPage } from '../../parts/card-page.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { Literal } from '../../parts/text.js';
import { Browser } from '../../sessions/browser.js';

interface Props {
  browser: Browser;
  user: User;
  /** The page that follows, whether the person keeps the account or signs out. */
  nextPath: string;
}

/**
 * The page for `prompt=select_account`. A browser holds one session, so the person keeps it or
 * signs out.
 */
export function ChooseAccountPage({ browser, user, nextPath }: Props): VNode {
  return (
    <CardPage title="Choose an account">
      <Link to={nextPath} class="button primary wide wraps">
        <span>
          Continue as <Literal text={user.username} />
        </span>
      </Link>
      <PostForm to={PATHS.signOut} browser={browser} fields={{ return_to: nextPath }}>
        <button type="submit" class="wide">
          Use another account
        </button>
      </PostForm>
    </CardPage>
  );
}
