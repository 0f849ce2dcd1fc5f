import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { PATHS } from '../../../settings/paths.js';
import { Layout, Link, PostForm } from '../../parts/layout.js';
import { NOT_DONE, Submitted } from '../../parts/refill.js';
import { ORGANIZATION, OWN, type Viewer } from '../viewer/viewer.js';
import { useLastSearch } from './last-search.js';

interface FrameValues {
  /** How many requests wait for the viewer. */
  waiting: number;
  /** A click led here, and may have been the first of two. */
  settling?: boolean;
  /** How long an AAuth token can outlast a stop, if that is known. */
  aauthTokenSeconds?: number | null;
}

/** What any page of the console may need to know. */
export const Frame = createContext<FrameValues>({ waiting: 0 });

interface Props {
  viewer: Viewer;
  title: string;
  /** The path of the tab that the page is under, if that is not its area's. */
  tab?: string;
  wide?: boolean;
  children: ComponentChildren;
}

export function ConsoleLayout({ viewer, tab = viewer.area.path, children, ...rest }: Props): VNode {
  const { user, visit } = viewer;
  const { waiting, settling } = useContext(Frame);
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
    <PostForm to={PATHS.signOut} visit={visit}>
      <span class="quiet">{user.name ?? user.username}</span>
      <button type="submit" class="link">
        Sign out
      </button>
    </PostForm>
  );
  return (
    <Layout navigation={navigation} aside={signOut} settling={settling} {...rest}>
      {useContext(Submitted)?.notDone && <NotDone />}
      {children}
    </Layout>
  );
}

/** The stylesheet hides the offer if the page has lost the button, as when its Mission has ended. */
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

interface PagerProps {
  noun: string;
  /** The cursor of this page, and of the one after it. */
  cursor: string | undefined;
  next: string | null;
  pathAt(cursor?: string): string;
}

export function Pager({ noun, cursor, next, pathAt }: PagerProps): VNode | null {
  if (!cursor && !next) return null;
  return (
    <p class="pager">
      {cursor && <Link to={pathAt()}>Newest {noun}</Link>}
      {next && <Link to={pathAt(next)}>Older {noun}</Link>}
    </p>
  );
}
