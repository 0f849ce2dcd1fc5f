import type { VNode } from 'preact';
import { hasOutcome } from '../../../requests/outcomes.js';
import { PATHS } from '../../../settings/paths.js';
import { CardPage } from '../../parts/card-page.js';
import { Link, PostForm } from '../../parts/layout.js';
import { Problem } from '../../parts/text.js';
import { DecisionButtons } from '../../proposal/decision-buttons.js';
import type { RequestStanding } from '../../proposal/progress.js';
import { Standing, titleOf } from '../../proposal/progress-view.js';
import { canGiveAgain } from '../request/answers.js';
import {
  answerPathOf,
  approvalOf,
  type PendingRequest,
  pathOf,
} from '../request/pending-requests.js';
import { ConsentLayout, type ConsentProps, fieldsOf } from './consent-page.js';

/** For a request that cannot be approved now, or whose decision came before this person's. */
export function StandingPage(props: ConsentProps & { standing: RequestStanding }): VNode {
  const { visit, pending, standing, problem } = props;
  return (
    <ConsentLayout {...props} title={titleOf(standing)}>
      <Problem text={problem} />
      <section class="card">
        <h1>{titleOf(standing)}</h1>
        <Standing {...standing} missionsPath={PATHS.missions} />
        {hasOutcome(standing.mission.approval) ? (
          <div class="buttons">
            <Link to={answerPathOf(pending)} class="button primary">
              Return to {pending.client.client_name}
            </Link>
          </div>
        ) : (
          <PostForm to={PATHS.consent} visit={visit} fields={fieldsOf(pending)} class="buttons">
            <DecisionButtons canApprove={false} strikeOut={false} />
            <Link to={pathOf(pending)} class="button primary">
              Check again
            </Link>
          </PostForm>
        )}
      </section>
    </ConsentLayout>
  );
}

/** Anyone with the link sees it, so it leaves the decision to a page that needs a sign-in. */
export function AnsweredPage({
  pending,
  late,
}: {
  pending: PendingRequest;
  late?: boolean;
}): VNode {
  const { client, mission } = pending;
  const [title, text] = endOf(pending);
  return (
    <CardPage title={title}>
      <p role="alert">
        {text} {late && 'What you sent just now changed nothing.'}
      </p>
      {canGiveAgain(pending) && (
        <p>
          If {client.client_name} is still waiting,{' '}
          <Link to={answerPathOf(pending)}>send it the answer from this browser</Link>.
        </p>
      )}
      <p>
        {mission?.subject && approvalOf(pending) ? (
          <Link to={`${PATHS.approvals}/${mission.id}`}>See what was decided</Link>
        ) : (
          'Go back to the application to start again.'
        )}
      </p>
    </CardPage>
  );
}

function endOf(pending: PendingRequest): [title: string, text: string] {
  if (pending.ended_by === 'withdrawal') {
    return ['Withdrawn', `${pending.client.client_name} has withdrawn this request.`];
  }
  const approval = approvalOf(pending);
  // Once a link's time is up, only a person's decision is still worth a mention.
  return (approval ? approval.status === 'expired' : pending.expired)
    ? ['Too late', 'This request has expired.']
    : ['Already answered', 'This request has already been answered.'];
}
