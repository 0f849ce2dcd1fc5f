import { createHash } from 'node:crypto';
import { formatMission, generateSigningKey } from '@missionbound/aauth';
import { TestParty } from '@missionbound/aauth/testing';
import { decodeJwt } from 'jose';
import { onTestFinished } from 'vitest';
import { AAuthAgent } from './index.js';

export const PROPOSAL = { description: 'Read', tools: [{ name: 'Reader', description: 'Reads' }] };

export const problem = (status, error, headers = {}) =>
  Response.json({ error, detail: `Because ${error}` }, { status, headers });

export const deferred = (headers = {}, body = {}) =>
  Response.json(
    { status: 'pending', ...body },
    { status: 202, headers: { location: '/pending', 'retry-after': '1', ...headers } },
  );

export const tokenIn = ({ headers }) => decodeJwt(headers['signature-key'].split('"')[1]);

/** A provider, a Person Server and a resource that play fair until a test changes `claims` or a route. */
export async function startWorld(options = {}) {
  const parties = await Promise.all([1, 2, 3, 4].map(() => TestParty.start()));
  onTestFinished(async () => void (await Promise.all(parties.map((party) => party.stop()))));
  const [provider, ps, api, stranger] = parties;
  const key = await generateSigningKey();
  const self = await provider.agent('agent', {}, key);
  const claims = { agent: {}, resource: {}, auth: {} };

  // The text differs from what JSON.stringify writes, so re-serializing it changes the hash.
  const blobOf = (changes = {}) => {
    const own = { approver: ps.issuer, agent: self.id, approved_at: '2026-01-01T00:00:00Z' };
    const blob = { ...own, description: 'Läs', approved_tools: PROPOSAL.tools, ...changes };
    return `${JSON.stringify(blob, null, 3)}\n`;
  };
  const referenceTo = (blob) => ({
    approver: ps.issuer,
    s256: createHash('sha256').update(blob).digest('base64url'),
  });
  const approval = (blob = blobOf(), named = referenceTo(blob)) =>
    new Response(blob, { headers: { 'aauth-mission': formatMission(named) } });
  const mission = referenceTo(blobOf());

  const issue = async ({ body }) => {
    const { scope } = decodeJwt(JSON.parse(body).resource_token);
    const own = { dwk: 'aauth-person.json', aud: api.issuer, scope, mission, ...claims.auth };
    return Response.json({ auth_token: await ps.authToken(self, own) });
  };
  const challenge = async (scope) => {
    const token = await api.resourceToken(self, {
      aud: ps.issuer,
      scope,
      mission,
      ...claims.resource,
    });
    return problem(401, 'auth_token_required', {
      'aauth-requirement': `requirement=auth-token; resource-token="${token}"`,
    });
  };
  for (const name of ['mission', 'token', 'permission', 'audit', 'interaction']) {
    ps.server.metadata[`${name}_endpoint`] = `${ps.issuer}/${name}`;
  }
  ps.server.routes.set('/mission', () => approval()).set('/token', issue);
  for (const scope of ['read', 'write']) {
    api.server.routes.set(`/${scope}`, (request) =>
      tokenIn(request).scope === scope ? new Response(`did ${request.body}`) : challenge(scope),
    );
  }

  const issued = [];
  const agent = new AAuthAgent({
    person_server: ps.issuer,
    resources: [api.issuer],
    local: true,
    key,
    async provider() {
      issued.push((await provider.agent('agent', claims.agent, key)).token);
      return issued.at(-1);
    },
    ...options,
  });
  /** Gives these answers in turn, and then what the path gave before. */
  const script = ({ server }, path, ...answers) => {
    const usual = server.routes.get(path) ?? (() => new Response(null, { status: 204 }));
    server.routes.set(path, (request) => answers.shift() ?? usual(request));
  };
  const sent = ({ server }, path) => server.requests.filter(({ url }) => url.pathname === path);
  return {
    agent,
    ps,
    api,
    stranger,
    claims,
    issued,
    script,
    sent,
    blobOf,
    referenceTo,
    approval,
    challenge,
  };
}
