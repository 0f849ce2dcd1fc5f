import { decodeJwt } from 'jose';
import { ChainService, withChainAuthority } from '../clients/chain-service.js';
import { PAYMENT_RUN, review } from '../clients/expansion.js';
import { bodyOf, newKey } from '../clients/oauth-client.js';
import { grantType, tokenType } from '../clients/parties.js';
import { SubAgent } from '../clients/sub-agent.js';
import { Workload } from '../clients/workload.js';

/** Turns on every grant, and has the Resource AS ask for state each time, so that nothing lags. */
export function withEveryGrant(settings, demo) {
  withChainAuthority(settings, demo);
  const [trust] = settings['resource-as'].issuers;
  const { client_id, client_secret } = trust.freshness;
  trust.freshness = { model: 'status', client_id, client_secret };
}

/** The three ways to an approved Mission. Each gives the token request that has not been sent yet. */
export const STARTS = {
  authorization_code: (parties, intent) => parties.approve(intent),

  async ciba({ clients, users, stack }, intent) {
    const { auth_req_id, interaction_uri } = bodyOf(
      await clients.agent.post('backchannel_authentication', {
        scope: 'openid',
        login_hint: stack.users.member.username,
        mission_intent: JSON.stringify(intent),
      }),
    );
    await review(users.member, interaction_uri);
    return { grant_type: 'urn:openid:params:grant-type:ciba', auth_req_id };
  },

  async deferred_code(parties, intent) {
    const pushed = await parties.push({ ...intent, purpose: PAYMENT_RUN });
    const callback = await parties.users.member.decide(pushed.url);
    const [{ id }] = bodyOf(await parties.api('GET', '/missions?state=pending_approval')).items;
    await review(
      parties.users.admin,
      `${parties.stack.authorization_server}/account/approvals/${id}`,
    );
    return {
      grant_type: grantType('deferred_code'),
      deferred_code: callback.searchParams.get('deferred_code'),
      code_verifier: pushed.redemption(callback).code_verifier,
    };
  },
};

/** The agent itself, with the two requests that a `SubAgent` also has. */
export async function agentOf({ clients }) {
  const key = await newKey();
  return {
    key,
    post: (fields) => clients.agent.post('token', fields, key),
    redeem: (assertion, fields) =>
      clients.agent_at_resource_as.post(
        'token',
        { grant_type: grantType('jwt-bearer'), assertion, ...fields },
        key,
      ),
  };
}

const exchange = ({ holder, token, kind }, fields) =>
  holder.post({
    grant_type: grantType('token-exchange'),
    subject_token: token,
    subject_token_type: tokenType(kind),
    ...fields,
  });
const idJagAt = ({ stack }) => ({
  requested_token_type: tokenType('id-jag'),
  audience: stack.resource_as,
});
const refresh = ({ holder, token }, fields) =>
  holder.post({ grant_type: 'refresh_token', refresh_token: token, ...fields });
const subAgent = ({ stack }) => SubAgent.named(stack, 'helper');

export const serviceCalledWith = ({ stack }, { token }) =>
  ChainService.behind(
    stack,
    String(decodeJwt(token).aud).includes('/finance') ? 'finance' : 'signing',
  );

const idJag = {
  gives: 'id_jag',
  send: (from, scope, parties) => exchange(from, { ...idJagAt(parties), scope }),
};
const delegatedIdJag = {
  gives: 'id_jag',
  holder: subAgent,
  send: async (from, scope, parties, child) =>
    exchange(from, { ...idJagAt(parties), scope, ...(await child.asActor()) }),
};
const delegate = {
  gives: 'access_token',
  holder: subAgent,
  send: async (from, scope, _parties, child) =>
    exchange(from, { scope, ...(await child.asActor()) }),
};
const redeem = {
  gives: 'local_token',
  send: ({ holder, token }, scope) => holder.redeem(token, { scope }),
};

/** For each kind of credential, every grant that takes it. `holder` makes the party who gets the result. */
export const GRANTS = {
  refresh_token: {
    refresh: { gives: 'access_token', send: (from, scope) => refresh(from, { scope }) },
    passOn: {
      gives: 'access_token',
      send: (from, onward_scope = 'signatures.request') => refresh(from, { onward_scope }),
    },
    idJag,
    delegatedIdJag,
    delegate,
  },
  id_token: { idJag, delegatedIdJag },
  access_token: {
    narrow: { gives: 'access_token', send: (from, scope) => exchange(from, { scope }) },
    delegate,
    begin: {
      gives: 'txn_token',
      holder: (parties) => Workload.of(parties),
      send: ({ token }, scope, _parties, workload) => {
        const { onward_authorization_details: onward } = decodeJwt(token);
        const whole = onward ? 'documents.read signatures.request' : 'documents.read';
        return workload.txnToken(token, { scope: scope ?? whole });
      },
    },
  },
  txn_token: {
    chain: {
      gives: 'chaining_grant',
      send: ({ holder, token }, scope) => holder.chain(token, { scope }),
    },
  },
  id_jag: { redeem },
  chaining_grant: { redeem },
  local_token: {
    assert: {
      gives: 'continuation',
      holder: serviceCalledWith,
      send: ({ token }, _scope, _parties, service) => service.ask(token),
    },
  },
  continuation: {
    idJag: { gives: 'id_jag', send: ({ holder, token }, scope) => holder.idJag(token, { scope }) },
  },
};
