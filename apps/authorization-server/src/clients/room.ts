import { conflict } from '@missionbound/oauth';
import type { Edit } from '@missionbound/platform';

/** Every replica holds every tenant's clients in memory, and reads them as it starts. */
const MOST_CLIENTS = 20_000;
const MOST_MEBIBYTES = 16;

const USE = `SELECT count(*)::integer AS clients,
    coalesce(sum(octet_length(body::text)), 0)::float / 2 ^ 20 AS mebibytes
  FROM clients WHERE tenant = $1 AND owner = 'api' AND NOT removed
    AND NOT EXISTS (SELECT FROM unverified_clients own WHERE own.id = clients.id)`;

/** Call it once the edit has stored its clients. Those of open registration have their own cap. */
export async function requireRoom({ manager, author }: Edit): Promise<void> {
  const [use] = await manager.query<{ clients: number; mebibytes: number }[]>(USE, [author.tenant]);
  if (use && use.clients <= MOST_CLIENTS && use.mebibytes <= MOST_MEBIBYTES) return;
  const reason = `A tenant can register at most ${MOST_CLIENTS} clients, of ${MOST_MEBIBYTES} MiB together`;
  throw conflict(reason);
}
