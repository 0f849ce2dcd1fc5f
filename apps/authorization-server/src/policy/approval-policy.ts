import {
  type Call,
  CheckedAuthority,
  type MissionAuthority,
  type MissionRecord,
  type QueryOperations,
} from '@missionbound/authority-client';
import { budgetOf, type Evaluation, readLowerBudget, withBudget } from '@missionbound/core';
import { conflict, OAuthError } from '@missionbound/oauth';
import type { PolicyService } from './policy-service.js';

/** Asks the policy service before an approval is reported, whichever page it was given on. */
export function withApprovalPolicy(
  authority: MissionAuthority,
  policy: PolicyService,
): MissionAuthority {
  return new CheckedAuthority(authority, { decide: (call) => vet(call, authority, policy) });
}

async function vet(
  call: Call<'decide'>,
  authority: QueryOperations,
  policy: PolicyService,
): Promise<void> {
  if (call.move !== 'approve') return;
  const mission = await asShown(call, authority);
  // A Mission that is already decided needs no check, since another approval changes nothing.
  if (mission.state !== 'pending_approval') return;
  // The hash ensures that the policy service is asked about the same content that gets approved.
  const isShown = mission.consent_rendering_hash === call.consent_rendering_hash;
  if (!isShown && !repeatsLowering(mission, call)) {
    const reason = 'What was shown is not what this Mission asks for';
    throw conflict(reason);
  }
  const { disclosure, approval } = mission;
  const budget =
    call.budget !== undefined && readLowerBudget(disclosure, call.budget, call.currency);
  const approved = {
    ...mission,
    ...(budget && withBudget(disclosure, budget, approval.unbudgeted)),
  };
  if (await policy.permits(evaluationOf(approved, call))) return;
  const reason = "Your organization's policy does not allow this Mission to be approved.";
  throw new OAuthError('access_denied', reason, { status: 403 });
}

/** A user is shown a proposal without the objects that their groups do not entitle them to. */
async function asShown(call: Call<'decide'>, authority: QueryOperations): Promise<MissionRecord> {
  const { mission_id, tenant, subject } = call;
  const stored = await authority.read({ mission_id, tenant });
  const isUser = (stored.subject ?? subject) === subject;
  return stored.needs_preview && isUser
    ? authority.preview({ mission_id, tenant, subject })
    : stored;
}

/** The second click of a double click has the hash from before the first lowered the budget. */
function repeatsLowering({ approval, disclosure }: MissionRecord, { budget }: Call<'decide'>) {
  const isSame = budget !== undefined && budget === budgetOf(disclosure)?.amount;
  return isSame && approval.step === 'administrator';
}

function evaluationOf(mission: MissionRecord, call: Call<'decide'>): Evaluation {
  const { id, origin, client_id, supersedes, expiry, authorization_details, intent } = mission;
  const { tenant, subject, administrator = false, acr = null, auth_time = null } = call;
  return {
    subject: { type: 'user', id: subject, properties: { tenant, administrator, acr, auth_time } },
    action: { name: 'mission.approve' },
    resource: {
      type: 'mission',
      id,
      properties: {
        client_id,
        supersedes,
        expiry,
        authorization_details,
        user: mission.subject ?? subject,
        purpose: mission.purpose ?? null,
        bounds: intent.context ?? {},
      },
    },
    context: { mission: { id, origin } },
  };
}
