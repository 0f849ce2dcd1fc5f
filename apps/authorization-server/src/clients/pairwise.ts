import { createHmac } from 'node:crypto';
import type { Client } from '../settings/client.js';
import type { AuthorizationServerConfig } from '../settings/config.js';

/** The user's subject at a client, or at the server that `sector` names (OpenID Connect §8.1). */
export function subjectFor(
  client: Client,
  subject: string,
  { pairwise_secret }: AuthorizationServerConfig,
  sector = client.sector_identifier ?? client.client_id,
): string {
  if (client.subject_type === 'public') return subject;
  if (!pairwise_secret) throw new Error('pairwise_secret is not set');
  return createHmac('sha256', pairwise_secret)
    .update(JSON.stringify([sector, subject]))
    .digest('base64url');
}
