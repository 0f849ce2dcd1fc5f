import {
  type Candidate,
  joinActions,
  resolveResource,
  splitByAction,
  type ValidationAnswer,
  type ValidationRequest,
} from '@missionbound/core';
import { Clock, randomId } from '@missionbound/oauth';
import { InjectConfig, Logger } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { LocalPolicy } from '../../policy/local-policy.js';
import type { ResourceAsConfig } from '../../settings/config.js';
import type { Consumer } from '../../settings/validation.js';
import { type Judgement, judge, type LiveResource } from './judge.js';
import { ToolLists } from './tool-lists.js';

/**
 * Tells a state authority how much of a proposal this domain would allow. An answer grants nothing.
 */
@Injectable()
export class Validator {
  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    private readonly policy: LocalPolicy,
    private readonly toolLists: ToolLists,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  async answer(consumer: Consumer, request: ValidationRequest): Promise<ValidationAnswer> {
    // The answer's lifetime starts before the tools are read, so that a slow read cannot stretch
    // it.
    const expiry = this.clock.after(this.config.delegated_validation.lifetime_seconds);
    const liveResources = await this.liveResourcesFor(consumer, request);
    const judged = splitByAction(request.candidate_authority).map((candidate: Candidate) => {
      const live = liveResources.find(({ local }) => isAt(candidate, local.resource));
      const judgement: Judgement = live ? judge(candidate, live) : { reason: 'not_authorized' };
      return { candidate, ...judgement };
    });

    const answer = {
      issuer: this.config.url,
      validated_authority: joinActions(
        judged.flatMap((one) => ('validated' in one ? [one.validated] : [])),
      ),
      refused: judged.flatMap((one) =>
        'reason' in one ? [{ ...one.candidate, reason: one.reason }] : [],
      ),
      expires_at: expiry.toISOString(),
      validation_id: randomId('val'),
    };
    this.logger.info('validated proposed authority', {
      validation_id: answer.validation_id,
      consumer: consumer.issuer,
      tenant: request.tenant,
      client_id: request.client_id,
      validated: answer.validated_authority.flatMap(({ actions }) => actions),
      refused: answer.refused.map(({ reason }) => reason),
    });
    return answer;
  }

  /** The resources that were asked about, and that are open to this consumer, tenant and agent. */
  private async liveResourcesFor(
    consumer: Consumer,
    request: ValidationRequest,
  ): Promise<LiveResource[]> {
    const { tenant, client_id, candidate_authority } = request;
    const localTenant = consumer.tenants.find((known) => known.tenant === tenant)?.aud_tenant;
    if (!localTenant || consumer.agents?.includes(client_id) === false) return [];

    const { resources, delegated_validation } = this.config;
    const asked = resources.filter(
      ({ resource }) =>
        consumer.resources.includes(resource) &&
        candidate_authority.some((candidate) => isAt(candidate, resource)),
    );
    return Promise.all(
      asked.map(async (local) => ({
        local,
        tools: local.mcp
          ? await this.toolLists.read(local.resource, local.mcp.url, localTenant)
          : [],
        vocabulary: this.policy.vocabulary,
        on_drift: delegated_validation.on_drift,
      })),
    );
  }
}

function isAt(candidate: Candidate, resource: string): boolean {
  return resolveResource(candidate.resource, [resource]) !== undefined;
}
