import { OAuthError } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { Mission } from '../../model/mission/mission.js';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import { AuthorityDatabase } from '../schema/authority-database.js';

type Agent = Pick<Mission, 'issuer' | 'tenant' | 'client_id'>;

export function anothersAgent(): OAuthError {
  return new OAuthError('access_denied', 'This agent works for someone else.', { status: 403 });
}

/**
 * AAuth, "Agent-Person Binding": an agent belongs to the first person who approves one of its
 * Missions.
 */
@Injectable()
export class AgentBindings {
  constructor(private readonly database: AuthorityDatabase) {}

  async personOf({ issuer, tenant, client_id }: Agent, on: Queryable = this.database) {
    const [row] = await on.query<{ subject: string }>(
      'SELECT subject FROM agent_bindings WHERE issuer = $1 AND tenant = $2 AND client_id = $3',
      [issuer, tenant, client_id],
    );
    return row?.subject;
  }

  /** Of two people who approve at once, one gets the agent and the other is refused. */
  async bind(transaction: Queryable, { issuer, tenant, client_id }: Agent, subject: string) {
    const [row] = await transaction.query<{ subject: string }>(
      `INSERT INTO agent_bindings VALUES ($1, $2, $3, $4)
       ON CONFLICT (issuer, tenant, client_id) DO UPDATE SET subject = agent_bindings.subject
       RETURNING subject`,
      [issuer, tenant, client_id, subject],
    );
    if (row?.subject !== subject) throw anothersAgent();
  }

  /** Frees the agents that match the filter and have nothing running or waiting for their person. */
  async release({ issuer, tenant, subject, client_id }: MissionFilter, now: Date): Promise<void> {
    await this.database.query(
      `DELETE FROM agent_bindings AS bound
       WHERE tenant = $2 AND issuer = coalesce($1, issuer)
         AND subject = coalesce($3, subject) AND client_id = coalesce($4, client_id)
         AND NOT EXISTS (
           SELECT FROM missions WHERE due_at > $5 AND (issuer, tenant, client_id, subject) =
             (bound.issuer, bound.tenant, bound.client_id, bound.subject))`,
      [issuer, tenant, subject, client_id, now],
    );
  }
}
