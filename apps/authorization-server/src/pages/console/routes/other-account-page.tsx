import type { VNode } from 'preact';
import { Link } from '../../parts/links.js';
import { Literal } from '../../parts/text.js';
import { ConsoleLayout } from '../parts/console-layout.js';
import type { Viewer } from '../viewer/viewer.js';

/** This page says nothing about the form, since one account must not see what another typed. */
export function OtherAccountPage({ viewer }: { viewer: Viewer }): VNode {
  const { user, area } = viewer;
  return (
    <ConsoleLayout viewer={viewer} title="Not done">
      <section class="card">
        <h1>Not done</h1>
        <p class="alert" role="alert">
          The page that you used was open for another account, so nothing was changed.
        </p>
        <p>
          You are signed in as <Literal text={user.name ?? user.username} />. To go on, sign out,
          sign in with the other account, and do it again.
        </p>
        <p>
          <Link to={area.path}>Go to your Missions</Link>
        </p>
      </section>
    </ConsoleLayout>
  );
}
