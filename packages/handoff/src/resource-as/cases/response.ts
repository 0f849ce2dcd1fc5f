import { GRANT_PROFILES, GRANT_TYPES } from '@missionbound/oauth';
import { lists } from '../../http/discovery.js';
import { judgeScopes } from './authority.js';
import { type Case, type ChangeOf, must, type Rule, sending, should, shown } from './case.js';

const TOKEN_RESPONSE = must('RFC 6749 §5.1');
const PROFILES = 'authorization_grant_profiles_supported';

const accepts = (name: string, rule: Rule, change: ChangeOf) =>
  sending({ name, ...rule, expected: 'an access token' }, change, (answer) => ({
    ok: answer.isIssued,
    got: String(answer),
  }));

/** What the server says of itself, and of a good grant. */
export const RESPONSE_CASES: Case[] = [
  {
    name: 'response has token_type',
    ...TOKEN_RESPONSE,
    expected: 'a token_type',
    run: ({ answer: { body } }) => ({
      ok: typeof body.token_type === 'string' && body.token_type !== '',
      got: shown('token_type', body.token_type),
    }),
  },
  {
    name: 'response is not cached',
    ...TOKEN_RESPONSE,
    expected: 'Cache-Control: no-store',
    run({ answer }) {
      const header = answer.headers.get('cache-control');
      return { ok: /\bno-store\b/i.test(header ?? ''), got: shown('Cache-Control', header) };
    },
  },
  {
    name: 'response has expires_in',
    ...should('RFC 6749 §5.1'),
    expected: 'a number of seconds',
    run: ({ answer: { body } }) => ({
      ok: typeof body.expires_in === 'number',
      got: shown('expires_in', body.expires_in),
    }),
  },
  {
    name: 'response has scope',
    ...must('ID-JAG §4.4.1'),
    expected: 'the granted scope',
    run: ({ answer: { body } }) => ({
      ok: typeof body.scope === 'string',
      got: shown('scope', body.scope),
    }),
  },
  {
    name: 'scope is within the grant',
    ...must('RFC 7521 §4.1'),
    expected: 'no more than --scope',
    run: ({ answer, client }) => judgeScopes(answer, (scope) => client.scopes.includes(scope)),
  },
  {
    name: 'response has resource',
    // The clause says MUST, but only "if any" is granted, and the draft's own example has none.
    ...should('ID-JAG §4.4.1'),
    expected: 'the granted resource',
    run: ({ answer: { body } }) => ({
      ok: body.resource != null,
      got: shown('resource', body.resource),
    }),
  },
  {
    name: 'response has no refresh token',
    ...should('ID-JAG §4.4.3'),
    expected: 'no refresh_token',
    run: ({ answer: { body } }) => ({
      ok: !body.refresh_token,
      got: body.refresh_token ? 'a refresh_token' : 'no refresh_token',
    }),
  },
  accepts('good grant with aud as a list of one', should('ID-JAG §4.4.1'), ({ client }) => ({
    claims: { aud: [client.server.issuer] },
  })),
  accepts('good grant with an unknown claim', must('RFC 7519 §4'), {
    claims: { handoff_test: true },
  }),
  {
    name: 'metadata lists the grant profile',
    ...should('ID-JAG §7.2'),
    expected: GRANT_PROFILES.idJag,
    run: ({ client: { server } }) => ({
      ok: lists(server.metadata, PROFILES, GRANT_PROFILES.idJag),
      got: server.metadata ? shown(PROFILES, server.metadata[PROFILES]) : 'no metadata',
    }),
  },
  {
    name: 'metadata lists the grant type',
    ...must('ID-JAG §7.2'),
    expected: GRANT_TYPES.jwtBearer,
    run({ client }) {
      const { metadata } = client.server;
      if (!lists(metadata, PROFILES, GRANT_PROFILES.idJag)) {
        return { skipped: 'Only metadata that lists the grant profile has to.' };
      }
      return {
        ok: lists(metadata, 'grant_types_supported', GRANT_TYPES.jwtBearer),
        got: shown('grant_types_supported', metadata?.grant_types_supported),
      };
    },
  },
];
