import { missionReferenceSchema } from '@missionbound/core';
import type { Fetch } from '@missionbound/oauth';
import * as openid from 'openid-client';
import type { Stack } from '../demo/stack-file.js';
import { DemoUser } from './demo-user.js';
import { check } from './steps.js';

const LIFETIME_MS = 600_000;

/** What the demo agent holds just before a handoff. */
interface ApprovedHandoff {
  missionId: string;
  idToken: string;
  /** Has the user revoke the Mission, so that it does not linger in the console. */
  end(): Promise<void>;
}

/**
 * Has the demo user approve a short Mission for the Q2 financials, bound to `key`. The agent
 * library would not do here, since it keeps the ID Token and the key to itself.
 */
export async function approveHandoff(
  stack: Stack,
  key: openid.CryptoKeyPair,
  fetch: Fetch,
): Promise<ApprovedHandoff> {
  const { client_id, client_secret, redirect_uri } = stack.clients.agent;
  const client = await openid.discovery(
    new URL(stack.authorization_server),
    client_id,
    undefined,
    openid.ClientSecretBasic(client_secret),
    { [openid.customFetch]: fetch, execute: [openid.allowInsecureRequests] },
  );
  const pkceCodeVerifier = openid.randomPKCECodeVerifier();
  const approvalUrl = await openid.buildAuthorizationUrlWithPAR(client, {
    redirect_uri,
    scope: 'openid',
    code_challenge: await openid.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
    mission_intent: JSON.stringify({
      goal: 'Read the Q2 financials, to try a handoff',
      objects: ['Q2 financials'],
      constraints: [],
      success_criteria: ['The report has been read'],
      mission_expiry: new Date(Date.now() + LIFETIME_MS).toISOString(),
    }),
  });
  const user = new DemoUser(stack.authorization_server, stack.users.member, fetch);
  const { id_token, mission } = await openid.authorizationCodeGrant(
    client,
    await user.decide(approvalUrl.href, 'approve'),
    { pkceCodeVerifier },
    undefined,
    { DPoP: openid.getDPoPHandle(client, key) },
  );
  check(id_token, 'The authorization server issued no ID Token');
  const { id } = missionReferenceSchema.parse(mission);
  return { missionId: id, idToken: id_token, end: () => user.revoke(id) };
}
