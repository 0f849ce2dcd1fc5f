import type { Call } from '@missionbound/authority-client';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';

const MOST_AGENTS = 500;

@Injectable()
export class AgentList {
  constructor(private readonly database: AuthorityDatabase) {}

  /**
   * The query skips through the index, so it costs one look-up for each client, not one for each
   * Mission.
   */
  async aauthAgents(
    { tenant }: Call<'aauthAgents'>,
    { accountIssuer: issuer }: Caller,
  ): Promise<string[]> {
    const first = 'SELECT client_id FROM missions WHERE tenant = $1 AND issuer = $2';
    const rows = await this.database.query<{ client_id: string }>(
      `WITH RECURSIVE clients AS (
         (${first} ORDER BY client_id LIMIT 1)
         UNION ALL
         SELECT (${first} AND client_id > clients.client_id ORDER BY client_id LIMIT 1)
         FROM clients WHERE client_id IS NOT NULL)
       SELECT client_id FROM clients WHERE starts_with(client_id, 'aauth:') LIMIT ${MOST_AGENTS}`,
      [tenant, issuer],
    );
    return rows.map(({ client_id }) => client_id);
  }
}
