import type { Json } from '@missionbound/core';
import type { ApprovedMission } from '../lineage/held-mission.js';
import { explain } from '../servers/explain.js';
import { authorityAt } from '../servers/mission-api.js';
import { SelfAccess } from '../servers/self-access.js';
import type { Servers } from '../servers/servers.js';

export interface CompletionOptions {
  /** For the audit log. At most 512 characters. */
  reason?: string;
  /** Stored encrypted, for auditors alone. */
  evidence?: Json;
}

/** A request about one Mission, which only the client itself may make. */
export async function postAsAgent(
  servers: Servers,
  { id, origin }: ApprovedMission,
  path: string,
  body: object,
): Promise<void> {
  const authority = authorityAt(origin, servers.boundedFetch);
  const endpoint = await explain(origin, authority.endpoint('missions_endpoint'));
  const url = `${endpoint}/${encodeURIComponent(id)}/${path}`;
  await SelfAccess.at(servers, origin).send('POST', url, body);
}
