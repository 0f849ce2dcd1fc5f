import type { VNode } from 'preact';
import { hasOutcome } from '../../../requests/outcomes.js';
import { PATHS } from '../../../settings/paths.js';
import { CardPage } from '../../parts/card-page.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { Problem } from '../../parts/text.js';
import { DecisionButtons } from '../../proposal/decision-buttons.js';
import type { RequestProgress } from '../../proposal/progress.js';
import { ProgressView, titleOf } from '../../proposal/progress-view.js';
import { canGiveAgain } from '../request/client-answers.js';
import {
  answerPathOf,
  approvalOf,
  consentPathOf,
  type PendingRequest,
} from '../request/pending-requests.js';
import { ConsentLayout, type ConsentProps, consentFieldsOf } from './consent-page.js';

/**
 * The page for a request that cannot be approved now, or that was decided before this person
 * answered.
 */
export function ProgressPage(props: ConsentProps & { progress: RequestProgress }): VNode {
  const { browser, pending, progress, problem } = props;
  return (
    <ConsentLayout {...props} title={titleOf(progress)}>
      <Problem text={problem} />
      <section class="card">
        <h1>{titleOf(progress)}</h1>
        <ProgressView {...progress} missionsPath={PATHS.missions} />
        {hasOutcome(progress.mission.approval) ? (
          <div class="buttons">
            <Link to={answerPathOf(pending)} class="button primary">
              Return to {pending.client.client_name}
            </Link>
          </div>
        ) : (
          <PostForm
            to={PATHS.consent}
            browser={browser}
            fields={consentFieldsOf(pending)}
            class="buttons"
          >
            <DecisionButtons canApprove={false} strikeOut={false} />
            <Link to={consentPathOf(pending)} class="button primary">
              Check again
            </Link>
          </PostForm>
        )}
      </section>
    </ConsentLayout>
  );
}

/** Anyone with the link sees this page, so the decision itself is only shown after a sign-in. */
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
  // A proposal that was decided in time counts as answered, even after its link has expired.
  return (approval ? approval.status === 'expired' : pending.expired)
    ? ['Too late', 'This request has expired.']
    : ['Already answered', 'This request has already been answered.'];
}
