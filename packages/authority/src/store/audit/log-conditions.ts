// Conditions on `tenant_log AS log`, in the words of its indexes. Each argument is SQL.

/** Two names may share a hash. The `coalesce` keeps the planner from counting the same filter twice. */
const named = (column: string, hash: string, name: string) =>
  `hashtext(log.${column}) = ${hash} AND coalesce(log.${column} = ${name}, false)`;

export const ofTenant = (tenant: string) => named('tenant', `hashtext(${tenant})`, tenant);

export const ofClient = (client: string) => named('client_id', `hashtext(${client})`, client);

export const ofAnyClient = (clients: string) =>
  named(
    'client_id',
    `ANY (ARRAY(SELECT hashtext(id) FROM unnest(${clients}::text[]) AS id))`,
    `ANY (${clients})`,
  );

/** The index by type leaves out tokens, so a prepared statement uses it only if it does too. */
export const NO_TOKEN = "log.event_type <> 'credential.issued'";

export const isRecord = (source: string, sequence: string) =>
  `log.source = ${source} AND log.sequence / 256 = ${sequence} / 256 AND log.sequence = ${sequence}`;
