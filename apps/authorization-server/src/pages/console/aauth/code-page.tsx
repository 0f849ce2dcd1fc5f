import type { Interaction } from '@missionbound/authority-client';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { withQuery } from '../../parts/addresses.js';
import { Link, useLink } from '../../parts/links.js';
import { Literal, Problem } from '../../parts/text.js';
import { ConsoleLayout } from '../parts/console-layout.js';
import { interactionPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';

interface Props {
  viewer: Viewer;
  typed?: string;
  problem?: string;
}

export function CodePage({ viewer, typed, problem }: Props): VNode {
  return (
    <ConsoleLayout viewer={viewer} title="Enter a code" tab={PATHS.approvals}>
      <Problem text={problem} />
      <section class="card">
        <h1>Enter the code that your agent shows</h1>
        <p>
          An agent shows a code when it needs your approval or your answer. The next page says which
          agent asks, and for what. Entering the code approves nothing.
        </p>
        <p class="quiet">
          A code works once. If you have used it, the request is under{' '}
          <Link to={PATHS.approvals}>Approvals</Link>.
        </p>
        <form method="get" action={useLink(PATHS.interaction)}>
          <label for="code">Code</label>
          <input
            id="code"
            name="code"
            value={typed}
            required
            autocomplete="off"
            autocapitalize="characters"
          />
          <div class="buttons">
            <button type="submit" class="primary">
              Continue
            </button>
          </div>
        </form>
      </section>
    </ConsoleLayout>
  );
}

/** Shown for a code that its own user enters again, as after a double click. */
export function UsedCodePage(props: { viewer: Viewer; interaction: Interaction; code: string }) {
  const { viewer, interaction, code } = props;
  return (
    <ConsoleLayout viewer={viewer} title="You have entered this code" tab={PATHS.approvals}>
      <section class="card">
        <h1>You have already entered this code</h1>
        <p>
          It belongs to a request from <Literal text={interaction.agent} />.
        </p>
        <div class="buttons">
          <Link to={withQuery(interactionPath(interaction), { code })} class="button primary">
            Open the request
          </Link>
        </div>
      </section>
    </ConsoleLayout>
  );
}
