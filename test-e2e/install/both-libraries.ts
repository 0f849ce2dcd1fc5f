// A user's program, compiled and run in a project that has both packed libraries.
import * as agent from '@missionbound/agent';
import * as resource from '@missionbound/resource';

const issuer = 'https://as.example';
const fetch = () => Promise.reject(new Error('This program has no network'));
const failureOf = (call: Promise<unknown>) => call.catch((error: Error) => error);

const fromResource = await failureOf(
  new resource.ProtectedResource({
    resource: 'https://api.example',
    trust: [{ issuer, tenants: ['example-corp'], origins: [issuer] }],
    actions: ['read'],
    tier: 'RS-A',
    cache: new resource.MemoryCache(),
    fetch,
  }).authenticate({ headers: {} }),
);
const planner = new agent.Agent({
  issuer,
  client_id: 'agent',
  client_secret: 'secret',
  redirect_uri: 'https://agent.example/callback',
  fetch,
});
const outage = await failureOf(
  planner.propose({
    goal: 'Plan the week',
    objects: ['calendar context'],
    constraints: [],
    success_criteria: ['The week is planned'],
    mission_expiry: new Date(Date.now() + 3_600_000).toISOString(),
  }),
);
const fromAgent = outage instanceof agent.UnavailableError && outage.cause;

// The types of the two copies agree too.
const made: agent.OAuthError = new resource.OAuthError('invalid_request', 'Made by hand');

console.log(
  JSON.stringify({
    fromResource: fromResource instanceof agent.OAuthError,
    fromAgent: fromAgent instanceof resource.OAuthError,
    made: made instanceof agent.OAuthError,
    unrelated: outage instanceof resource.OAuthError,
  }),
);
