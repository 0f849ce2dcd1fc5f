import type { CallApproval, MissionRecord } from '@missionbound/authority-client';
import { type CallCause, canonicalJson } from '@missionbound/core';
import { flattenChain, isService } from '@missionbound/oauth';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { Fact, Facts } from '../../parts/facts.js';
import { Link } from '../../parts/links.js';
import { PostForm } from '../../parts/post-form.js';
import { AgentText, Amount, counted, Literal, Moment, Problem } from '../../parts/text.js';
import { DecisionButtons, DenyLeavesRunning } from '../../proposal/decision-buttons.js';
import type { SignInFit } from '../../sign-in/steps/sign-in-steps.js';
import { SignInNotice } from '../approvals/sign-in-notice.js';
import { AgentTextLegend, BackLink, ConsoleLayout } from '../parts/console-layout.js';
import { MissionFact } from '../parts/mission-summary.js';
import { callPath, stepUpPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';
import { Arguments } from './arguments.js';
import { CallOutcome } from './call-outcome.js';

const CAUSES: Record<CallCause, string> = {
  catalog: 'Your organization wants a person to approve each call like this one.',
  rule: 'A rule of your organization wants a person to approve each call like this one.',
  trifecta:
    'The agent has had access to private data, and to content that anyone could have written. That content may have told it to make this call, which reaches outside.',
};

interface Props {
  viewer: Viewer;
  call: CallApproval;
  /** The latest version of the call's Mission. */
  mission: MissionRecord;
  /** How the viewer's sign-in compares with what an approval demands. */
  signIn: SignInFit;
  problem?: string;
}

/** One exact call, and its outcome so far. What the agent chose comes after what we know. */
export function CallPage(props: Props): VNode {
  const { viewer, call, mission } = props;
  const { status, spend, parameters, facts } = call;
  const waits = status === 'pending';
  const agent = mission.disclosure.client.client_name;
  return (
    <ConsoleLayout viewer={viewer} title="One call" tab={PATHS.approvals}>
      <BackLink to={PATHS.approvals}>Approvals</BackLink>
      <Problem text={props.problem} />
      <section class="card">
        <h1>
          <Literal text={agent} /> {waits ? 'asks' : 'asked'} you to approve one call
        </h1>
        <CallOutcome call={call} mission={mission} />
        <Warnings {...props} />
        <h2>The call</h2>
        <Facts>
          <Fact name="Action">
            <strong>
              <Literal text={call.action_wording} />
            </strong>{' '}
            <code class="quiet">
              <Literal text={call.action} />
            </code>
          </Fact>
          <Fact name="At">
            <Literal text={call.resource_name} />{' '}
            <span class="quiet small">
              <Literal text={call.resource} />
            </span>
          </Fact>
          {spend && (
            <Fact name="Amount">
              <strong>
                <Amount {...spend} />
              </strong>
            </Fact>
          )}
          <Fact name="Asked by">
            <Askers {...props} />
          </Fact>
          <MissionFact viewer={viewer} mission={mission} />
          <Fact name={waits ? 'Why it waits' : 'Why it waited'}>{CAUSES[call.cause]}</Fact>
          <Fact name="Asked on">
            <Moment at={call.created_at} />
          </Fact>
        </Facts>
        <h2>Its arguments</h2>
        {parameters === null ? (
          <p class="quiet">They were erased.</p>
        ) : (
          <Arguments text={parameters} />
        )}
        {facts && Object.keys(facts).length > 0 && (
          <>
            <h2>What the API read from the call</h2>
            <Arguments text={canonicalJson(facts)} />
          </>
        )}
        {(waits || status === 'approved') && <Choices {...props} />}
      </section>
      <AgentTextLegend />
    </ConsoleLayout>
  );
}

function Warnings({ call, mission }: Props): VNode | null {
  if (call.status !== 'pending' && call.status !== 'approved') return null;
  return (
    <>
      {call.approved_before > 0 && (
        <p class="waiting">
          <strong>This is a repeat.</strong> The agent has already used your approval of this very
          call {counted(call.approved_before, 'time')}. Another approval lets it do the same again.
        </p>
      )}
      {mission.state === 'suspended' && (
        <p class="waiting">The Mission is suspended, so no call is allowed until it is resumed.</p>
      )}
    </>
  );
}

/** The Mission's agent, and then each actor to which the work was handed on. */
function Askers({ call, mission }: Props): VNode {
  const hops = flattenChain(call.act ?? undefined).toReversed();
  const isOwnClient = call.client_id === mission.client_id;
  return (
    <>
      <ol class="askers">
        <li>
          <Literal text={mission.disclosure.client.client_name} />
        </li>
        {hops.map((hop, index) => {
          const [kind, Name] = isService(hop) ? ['service', Literal] : ['sub-agent', AgentText];
          return (
            <li key={index} class="clamped">
              through the {kind} <Name text={String(hop.sub)} />
            </li>
          );
        })}
      </ol>
      {!isOwnClient && (
        <span class="quiet small">
          The API knows the caller as <Literal text={call.client_id} />
        </span>
      )}
    </>
  );
}

function Choices({ viewer, call, mission, signIn }: Props): VNode {
  const form = { to: callPath(call.id), browser: viewer.browser, fields: { digest: call.digest } };
  if (call.status === 'approved') {
    return (
      <PostForm {...form} class="buttons">
        <p class="quiet small">You can change your mind until the agent uses your approval.</p>
        <button type="submit" name="decision" value="deny" class="danger">
          Take it back
        </button>
      </PostForm>
    );
  }
  return (
    <PostForm {...form}>
      <SignInNotice signIn={signIn} />
      <p class="quiet small">
        Approve lets the agent make this call once, with exactly these arguments.{' '}
        <DenyLeavesRunning missionId={mission.id} />
      </p>
      <div class="buttons">
        <p class="quiet small">
          Open until <Moment at={call.expires_at} />
        </p>
        <DecisionButtons canApprove={signIn === 'enough'} strikeOut={false} />
        {signIn === 'lacking' && (
          <Link to={stepUpPath(callPath(call.id))} class="button primary">
            Confirm it is you
          </Link>
        )}
      </div>
    </PostForm>
  );
}
