import {
  type Call,
  MissionAuthority,
  type MissionRecord,
  type Operation,
  type Result,
  type VocabularyMetadata,
} from '@missionbound/authority';
import type { Evaluation } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import type { PolicyService } from './policy-service.js';

type Operations = { [Name in Operation]: (call: Call<Name>) => Promise<Result<Name>> };

/** Asks the policy service before an approval is reported, whichever page it was given on. */
export class VettedAuthority extends MissionAuthority {
  readonly origin: string;

  constructor(
    private readonly authority: MissionAuthority,
    private readonly policy: PolicyService,
  ) {
    super();
    this.origin = authority.origin;
  }

  describe(): Promise<VocabularyMetadata> {
    return this.authority.describe();
  }

  override async decide(call: Call<'decide'>): Promise<Result<'decide'>> {
    if (call.move === 'approve') await this.vet(call);
    return super.decide(call);
  }

  protected perform<Name extends Operation>(operation: Name, call: Call<Name>) {
    const operations: Operations = this.authority;
    return operations[operation](call);
  }

  private async vet(call: Call<'decide'>): Promise<void> {
    const mission = await this.authority.read({ mission_id: call.mission_id, tenant: call.tenant });
    // Approving it again changes nothing.
    if (mission.state !== 'pending_approval') return;
    // The hash ties what the service is asked about to what gets approved.
    if (mission.consent_rendering_hash !== call.consent_rendering_hash) {
      const reason = 'What was shown is not what this Mission asks for';
      throw new OAuthError('conflict', reason, { status: 409 });
    }
    if (await this.policy.permits(evaluationOf(mission, call))) return;
    const reason = "Your organization's policy does not allow this Mission to be approved.";
    throw new OAuthError('access_denied', reason, { status: 403 });
  }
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
        ...{ client_id, supersedes, expiry, authorization_details },
        user: mission.subject ?? subject,
        purpose: mission.purpose ?? null,
        bounds: intent.context ?? {},
      },
    },
    context: { mission: { id, origin } },
  };
}
