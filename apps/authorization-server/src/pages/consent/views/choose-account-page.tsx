import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import type { User } from '../../../settings/user.js';
import { CardPage } from '../../parts/card-page.js';
import { Link, PostForm } from '../../parts/layout.js';
import { Literal } from '../../parts/text.js';
import { Visit } from '../../sessions/browser.js';

interface Props {
  visit: Visit;
  user: User;
  /** Where either choice leads. */
  onward: string;
}

/** For `prompt=select_account`. A browser holds one session, so the choice is that or another. */
export function ChooseAccountPage({ visit, user, onward }: Props): VNode {
  return (
    <CardPage title="Choose an account">
      <Link to={onward} class="button primary wide wraps">
        <span>
          Continue as <Literal text={user.username} />
        </span>
      </Link>
      <PostForm to={PATHS.signOut} visit={visit} fields={{ return_to: onward }}>
        <button type="submit" class="wide">
          Use another account
        </button>
      </PostForm>
    </CardPage>
  );
}
