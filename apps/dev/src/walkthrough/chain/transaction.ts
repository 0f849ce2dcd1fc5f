import type { Mission } from '@missionbound/agent';
import { GRANT_TYPES, TOKEN_TYPES } from '@missionbound/oauth';
import { decodeJwt } from 'jose';
import * as openid from 'openid-client';
import type { Stack } from '../../demo/stack-file.js';
import type { Scene } from '../scene.js';
import { check } from '../steps.js';
import { clientAt } from './onward.js';

const ONWARD = 'signatures.request';

/** Notes the token of each call to the docs API, since the demo plays the workload behind it. */
export function watchDocs({ resources }: Stack) {
  let received: string | undefined;
  const watching: typeof fetch = (input, init) => {
    if (String(input).startsWith(`${resources.docs}/`))
      received = new Headers(init?.headers).get('authorization')?.split(' ')[1];
    return fetch(input, init);
  };
  return { fetch: watching, received: () => received };
}

/**
 * The docs API's workload calls the signing domain by a Transaction Token, without chain
 * continuation.
 */
export async function crossInTransaction(
  { stack, steps }: Scene,
  mission: Mission,
  received: () => string | undefined,
) {
  const { authorization_server: issuer, resource_as, resources, clients, trust_domain } = stack;
  const key = await openid.randomDPoPKeyPair();
  const [workload, there] = await Promise.all([
    clientAt(issuer, clients.workload, key),
    clientAt(resource_as, clients.workload_at_resource_as, key),
  ]);

  const txnToken = await steps.run(
    'Get a Txn-Token',
    async () => {
      const folder = `${resources.docs}/folders/board-materials/documents`;
      const response = await mission.fetch(folder, { onward: { actions: [ONWARD] } });
      check(response.ok, `The API answered ${await response.text()}`);
      const subject_token = received();
      check(subject_token, 'The docs API was sent no token');
      return workload.grant(GRANT_TYPES.tokenExchange, {
        requested_token_type: TOKEN_TYPES.txnToken,
        subject_token,
        subject_token_type: TOKEN_TYPES.accessToken,
        audience: trust_domain,
        scope: `documents.read ${ONWARD}`,
      });
    },
    () => `the agent passes ${ONWARD} to the docs API, whose workload trades the token`,
  );
  const { txn } = decodeJwt(txnToken);
  const chain = () =>
    workload.grant(GRANT_TYPES.tokenExchange, {
      requested_token_type: TOKEN_TYPES.jwt,
      subject_token: txnToken,
      subject_token_type: TOKEN_TYPES.txnToken,
      audience: resource_as,
    });
  const sign = (token: string) =>
    there.post(`${resources.signing}/requests`, token, { title: 'Purchase order' });

  const token = await steps.run(
    'Cross with it',
    async () => {
      const assertion = await chain();
      const local = await there.grant(GRANT_TYPES.jwtBearer, { assertion });
      check(txn && decodeJwt(local).txn === txn, 'The transaction was lost on the way');
      const { status } = await sign(local);
      check(status === 201, `The API answered ${status}`);
      return local;
    },
    () => `a txn-chain+jwt takes ${String(txn).slice(0, 12)}… to the signing API`,
  );
  return { chain, sign: () => sign(token) };
}
