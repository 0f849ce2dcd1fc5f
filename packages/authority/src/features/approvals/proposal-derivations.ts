import type { Call } from '@missionbound/authority-client';
import {
  type AuthorizationDetail,
  type Derivation,
  deriveMission,
  intentOfPurpose,
  type MissionIntent,
  narrowedTo,
  parseIntent,
  requireNotRefused,
  requireSomethingLeft,
  withhold,
} from '@missionbound/core';
import { Clock, OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { type DocumentedMission } from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';
import { Validations } from '../validation/validations.js';
import { Entitlements } from '../workflow/entitlements.js';

export type Proposal = Call<'propose'> & { issuer: string };

/** Works out what a proposal asks for, and how much of that its user may have. */
@Injectable()
export class ProposalDerivations {
  constructor(
    private readonly validations: Validations,
    private readonly entitlements: Entitlements,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  intentOf({ intent: text, client_context, client, tenant }: Proposal): MissionIntent {
    const now = this.clock.now();
    const sent = text === undefined ? undefined : parseIntent(text, now);
    if (client_context) {
      return intentOfPurpose(
        client_context,
        sent,
        { ...client, tenant },
        this.registry.catalogOf(tenant),
        now,
      );
    }
    if (sent) return sent;
    throw new OAuthError('invalid_request', 'A proposal needs an intent or a purpose');
  }

  /** Validation may call another domain, so this runs before the lineage's transaction starts. */
  async derive(
    proposal: Proposal,
    intent: MissionIntent,
    earlier: DocumentedMission[] = [],
    struck?: AuthorizationDetail[],
  ): Promise<Derivation> {
    const catalog = this.registry.catalogOf(proposal.tenant);
    const { hints, resources = [], flat, client_context, stated_by_user } = proposal;
    const agent_note = proposal.agent_note ?? client_context?.display?.description;
    const registration = registrationOf(proposal);
    const asked = { intent, registration, hints, resources, agent_note, flat, client_context };
    const derived = deriveMission({ ...asked, stated_by_user }, catalog, this.clock.now());
    const wanted = await this.entitlements.cut({
      ...proposal,
      subject: proposal.subject ?? earlier[0]?.subject ?? null,
      disclosure: withhold(derived.disclosure, struck ?? [], catalog),
    });

    const { authorization_details } = wanted;
    const validated = await this.validations.of(wanted, authorization_details, hints, earlier);
    const inputs = { ...derived.inputs, ...validated.evidence, struck };
    if (!validated.evidence.validations) return { disclosure: wanted, inputs };
    requireSomethingLeft(validated);
    requireNotRefused(resources, authorization_details, validated);
    return { disclosure: narrowedTo(wanted, validated, catalog), inputs };
  }
}

export function registrationOf({ client, tenant }: Proposal) {
  return { ...client, tenant };
}
