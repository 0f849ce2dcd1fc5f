import { MissionAuthority, type QueryOperations } from '@missionbound/authority-client';
import { OAuthError } from '@missionbound/oauth';
import { Inject, Injectable } from '@nestjs/common';
import { PolicyService } from '../policy/policy-service.js';
import type { IssueRequest } from './issue-request.js';

/** Asks the policy service before a token exchange, under a Mission or not. */
@Injectable()
export class ExchangePolicy {
  constructor(
    private readonly policy: PolicyService,
    @Inject(MissionAuthority) private readonly authority: QueryOperations,
  ) {}

  /** Call this before the gate, so that a refused exchange uses up none of the Mission's bounds. */
  async vet(
    issueRequest: IssueRequest,
    requested_token_type: string,
    audience: string,
  ): Promise<void> {
    if (!this.policy.isAskedBefore('exchange')) return;
    const { request, grant, narrowing } = issueRequest;
    const { subject, tenant, auth_time } = grant;
    const details = narrowing.details?.map(({ members, actions, ...entry }) => ({
      ...members,
      ...entry,
      ...(actions && { actions }),
    }));
    const permitted = await this.policy.permits({
      subject: {
        type: 'user',
        id: subject,
        properties: { tenant, auth_time, acr: grant.acr ?? null },
      },
      action: {
        name: 'token.exchange',
        properties: {
          requested_token_type,
          client_id: request.client.client_id,
          resources: narrowing.resources ?? null,
          scope: narrowing.actions ?? null,
          authorization_details: details ?? null,
        },
      },
      resource: { type: 'authorization_server', id: audience },
      context: await this.missionOf(issueRequest),
    });
    // RFC 8693 §2.2.2. Not invalid_grant, since the subject token is still good.
    if (!permitted) throw new OAuthError('invalid_target', 'Policy does not allow this exchange');
  }

  /** A request that names nothing gets all that was approved, so the service must see that too. */
  private async missionOf({ grant: { mission_id, tenant } }: IssueRequest) {
    if (mission_id === null) return {};
    const mission = await this.authority.read({ mission_id, tenant });
    const { id, origin, purpose = null, authorization_details: approved } = mission;
    return { mission: { id, origin }, purpose, approved };
  }
}
