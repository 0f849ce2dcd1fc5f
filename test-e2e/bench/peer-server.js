// oidc-provider, set up for the plain refresh that ours is compared with. It serves until SIGTERM.
import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';
import pg from 'pg';
import { parse } from 'yaml';

const settings = parse(readFileSync(process.argv.at(-1), 'utf8'));
const { issuer, namespace, client, resource, scope } = settings;
// Its connections must outlast the other contenders' rounds.
const pool = new pg.Pool({ connectionString: settings.database_url, idleTimeoutMillis: 0 });
const redis = new Redis(settings.redis_url, {
  keyPrefix: `${namespace}:`,
  enableAutoPipelining: true,
});
const table = `${namespace}_peer.models`;
await pool.query(`CREATE SCHEMA ${namespace}_peer; CREATE TABLE ${table}
  (model text, id text, payload jsonb NOT NULL, expires_at timestamptz, PRIMARY KEY (model, id))`);

/** A refresh reads its token and its grant by primary key, and writes nothing to PostgreSQL. */
const stored = (model) => ({
  upsert: (id, payload, seconds) =>
    pool.query({
      name: 'upsert',
      text: `INSERT INTO ${table} VALUES ($1, $2, $3, now() + make_interval(secs => $4))
             ON CONFLICT (model, id) DO UPDATE SET payload = $3`,
      values: [model, id, payload, seconds],
    }),
  async find(id) {
    const text = `SELECT payload FROM ${table} WHERE model = $1 AND id = $2 AND expires_at > now()`;
    return (await pool.query({ name: 'find', text, values: [model, id] })).rows[0]?.payload;
  },
});
const replays = {
  upsert: (id, payload, seconds) => redis.set(id, JSON.stringify(payload), 'EX', seconds),
  find: async (id) => JSON.parse(await redis.get(id)) ?? undefined,
};

const { privateKey } = await generateKeyPair('ES256', { extractable: true });
const provider = new Provider(issuer, {
  adapter: (model) => (model === 'ReplayDetection' ? replays : stored(model)),
  jwks: { keys: [await exportJWK(privateKey)] },
  cookies: { keys: [client.client_secret] },
  clients: [
    {
      ...client,
      grant_types: ['authorization_code', 'refresh_token'],
      redirect_uris: ['https://agent.example/callback'],
      id_token_signed_response_alg: 'ES256',
    },
  ],
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
  rotateRefreshToken: false,
  ttl: { AccessToken: 300, Grant: 86_400, RefreshToken: 86_400 },
  features: {
    devInteractions: { enabled: false },
    dPoP: { enabled: true },
    resourceIndicators: {
      useGrantedResource: () => true,
      getResourceServerInfo: () => ({
        scope,
        accessTokenFormat: 'jwt',
        jwt: { sign: { alg: 'ES256' } },
      }),
    },
  },
});

const refreshTokens = [];
for (let index = 0; index < settings.grants; index++) {
  const accountId = `user-${index}`;
  const grant = new provider.Grant({ accountId, clientId: client.client_id });
  grant.addResourceScope(resource, scope);
  const token = new provider.RefreshToken({
    accountId,
    scope,
    resource,
    gty: 'authorization_code',
    grantId: await grant.save(),
    client: await provider.Client.find(client.client_id),
  });
  refreshTokens.push(await token.save());
}

provider.listen(new URL(issuer).port, '127.0.0.1', () =>
  console.log(JSON.stringify({ msg: 'listening', refreshTokens })),
);
process.on('SIGTERM', async () => {
  await pool.query(`DROP SCHEMA ${namespace}_peer CASCADE`);
  process.exit();
});
