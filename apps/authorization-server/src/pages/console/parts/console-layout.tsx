import type { ComponentChildren, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { PATHS } from '../../../settings/paths.js';
import { Layout } from '../../parts/layout.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { NOT_DONE, ReturnedFormContext } from '../../parts/refill.js';
import { ORGANIZATION, OWN } from '../viewer/area.js';
import type { Viewer } from '../viewer/viewer.js';
import { ConsoleContext } from './console-context.js';
import { useLastSearch } from './last-search.js';

interface Props {
  viewer: Viewer;
  title: string;
  /** The path of the tab to mark as current. The default is the tab of the viewer's area. */
  tab?: string;
  wide?: boolean;
  children: ComponentChildren;
}

export function ConsoleLayout({ viewer, tab = viewer.area.path, children, ...rest }: Props): VNode {
  const { user, browser } = viewer;
  const { waiting, guardsDoubleClick } = useContext(ConsoleContext);
  const link = (to: string) => ({ to, 'aria-current': to === tab ? 'page' : undefined }) as const;
  const navigation = (
    <nav aria-label="Console">
      <Link {...link(OWN.path)}>{OWN.name}</Link>
      <Link {...link(PATHS.approvals)}>
        Approvals{' '}
        {waiting > 0 && (
          <span class="count">
            {waiting}
            <span class="unseen"> waiting</span>
          </span>
        )}
      </Link>
      {user.administrator && <Link {...link(ORGANIZATION.path)}>{ORGANIZATION.name}</Link>}
    </nav>
  );
  const signOut = (
    <PostForm to={PATHS.signOut} browser={browser}>
      <span class="quiet">{user.name ?? user.username}</span>
      <button type="submit" class="link">
        Sign out
      </button>
    </PostForm>
  );
  return (
    <Layout navigation={navigation} aside={signOut} guardsDoubleClick={guardsDoubleClick} {...rest}>
      {useContext(ReturnedFormContext)?.notDone && <NotDone />}
      {children}
    </Layout>
  );
}

/**
 * Offers again a form that was sent after the session ended. The stylesheet hides the offer if the
 * page no longer has the button, as when its Mission has ended.
 */
function NotDone(): VNode {
  return (
    <p class="alert" role="alert">
      <strong>Not done.</strong> Your session had ended, so nothing was changed.{' '}
      <span class="offer">
        If you still want it, press <a href={`#${NOT_DONE}`}>the marked button</a> again.
      </span>
    </p>
  );
}

export function BackLink({ to, children }: { to: string; children: ComponentChildren }): VNode {
  const search = useLastSearch();
  return (
    <Link to={search && to === ORGANIZATION.path ? `${to}?${search}` : to} class="back">
      {children}
    </Link>
  );
}

export function AgentTextLegend(): VNode {
  return <p class="quiet small legend">Shaded text is in the agent's own words.</p>;
}
