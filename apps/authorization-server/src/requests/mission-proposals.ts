import {
  type ApprovalOperations,
  type Call,
  MissionAuthority,
  type QueryOperations,
  type Result,
} from '@missionbound/authority-client';
import { isFlat, MISSION_NOT_FOUND, parseIJson, STAGES } from '@missionbound/core';
import { Clock, OAuthError, type RequestParameters, randomId } from '@missionbound/oauth';
import { Inject, Injectable } from '@nestjs/common';
import { narrowAccess } from '../clients/access.js';
import { hintsOf } from '../clients/own-details.js';
import { requireSameTenant } from '../clients/presented-tenant.js';
import type { Client } from '../settings/client.js';
import { defaultIntentOf, needsIntent, stageOf } from '../settings/client-migration.js';
import { RequestStore } from '../stores/request-store.js';

export const PROPOSAL_PARAMETERS = [
  'mission_intent',
  'supersedes',
  'clarification_handle',
  'mission_evidence',
];

type ProposalOptions = Pick<
  Call<'propose'>,
  'channel' | 'subject' | 'agent_note' | 'authentication' | 'client_context' | 'collect_by'
> & { deadline: Date };

type Proposed = Result<'propose'> & Pick<Call<'propose'>, 'proposal_id'>;

/**
 * Identifies the proposal that a request made. A request without a `proposal_id` proposed nothing.
 */
interface ProposalReference {
  tenant: string;
  mission_id: string | null;
  proposal_id?: string;
}

/** Reads a proposal from an authorization or CIBA request, and hands it to the state authority. */
@Injectable()
export class MissionProposals {
  constructor(
    @Inject(MissionAuthority) private readonly authority: ApprovalOperations & QueryOperations,
    private readonly requests: RequestStore,
    private readonly clock: Clock,
  ) {}

  /** Whether a request is for a Mission, or cannot be granted without one. */
  isProposal(client: Client, parameters: RequestParameters): boolean {
    // Stage 0 turns Missions off, even for a client that already sends intents.
    if (client.missions && stageOf(client) === STAGES.plain) return false;
    const defaultIntent = client.missions && client.migration?.standing_intent;
    return (
      Boolean(defaultIntent) ||
      needsIntent(client) ||
      PROPOSAL_PARAMETERS.some((name) => parameters.has(name))
    );
  }

  async propose(
    client: Client,
    parameters: RequestParameters,
    { deadline, ...options }: ProposalOptions,
  ): Promise<Proposed> {
    const { missions, client_id, client_name, tenant } = client;
    const stage = stageOf(client);
    if (!missions || stage === STAGES.plain) {
      throw new OAuthError(
        'unauthorized_client',
        'This client is not registered to propose Missions',
      );
    }
    requireSameTenant(parameters, tenant);
    const defaultIntent = options.client_context
      ? undefined
      : defaultIntentOf(client, this.clock.now());
    const intent = parameters.get('mission_intent') ?? defaultIntent;
    if (intent === undefined && !options.client_context) {
      throw new OAuthError(
        'invalid_request',
        'This client must send a mission_intent, to the PAR or the CIBA endpoint',
      );
    }
    const evidence = parameters.get('mission_evidence');
    const proposal_id = randomId('proposal');
    const proposed = await this.authority.propose({
      ...options,
      tenant,
      intent,
      // From stage 3, `scope` does not shape the Mission.
      flat: isFlat(stage) ? { stage, access: narrowAccess(client.access, parameters) } : undefined,
      hints: hintsOf(client, parameters),
      resources: parameters.all('resource'),
      proposal_id,
      client: { ...missions, client_id, client_name },
      decide_by: deadline.toISOString(),
      supersedes: parameters.get('supersedes'),
      clarification_handle: parameters.get('clarification_handle'),
      evidence: evidence && parseIJson(evidence, 'mission_evidence'),
    });
    if (parameters.has('clarification_handle'))
      await this.requests.noteRevision(proposed.mission_id);
    return { ...proposed, proposal_id };
  }

  /** Tells the state authority for how long the client can still collect the outcome. */
  async keepWaiting(
    { tenant, mission_id, proposal_id }: ProposalReference,
    until: Date,
  ): Promise<void> {
    if (!mission_id || !proposal_id) return;
    const collect_by = until.toISOString();
    await this.authority.keepWaiting({ tenant, mission_id, proposal_id, collect_by });
  }

  /** Tells the state authority that the client will not collect the outcome. */
  async withdraw(
    { tenant, mission_id, proposal_id }: ProposalReference,
    reason?: string,
  ): Promise<void> {
    if (!mission_id || !proposal_id) return;
    await this.authority.withdraw({ tenant, mission_id, proposal_id, reason });
  }

  /** The user of a running Mission, who is to sign in again for it. */
  async userOf({ client_id, tenant }: Client, mission_id: string): Promise<string> {
    const found = await this.authority.inspect({ mission_id, tenant });
    const mission = found?.client_id === client_id ? found : undefined;
    if (mission?.state === 'active' && mission.subject) return mission.subject;
    throw new OAuthError(
      'invalid_request',
      'The mission_id names no active Mission of this client',
      {
        members: {
          mission_state: mission?.state ?? MISSION_NOT_FOUND,
          superseded_by: mission?.superseded_by,
        },
      },
    );
  }
}

/** Identical proposals for a successor share this id. */
export function expansionOf({ expansion, approval }: Result<'propose'>): object {
  return expansion ? { expansion_request_id: approval.id } : {};
}
