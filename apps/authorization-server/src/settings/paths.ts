import { INTERACTION_PATH } from '@missionbound/authority-client';
import { APPROVALS_PATH } from '@missionbound/core';

/** Every endpoint and page, under the issuer. */
export const PATHS = {
  par: '/par',
  backchannel: '/backchannel-authentication',
  authorize: '/authorize',
  consent: '/consent',
  token: '/token',
  introspection: '/introspect',
  revocation: '/revoke',
  agentToken: '/agent-token',
  userinfo: '/userinfo',
  intentSchema: '/.well-known/mission-intent-schema',
  typeMetadata: '/authorization-details-types',
  signIn: '/sign-in',
  signInCode: '/sign-in/code',
  signInUpstream: '/sign-in/provider',
  signInCallback: '/sign-in/callback',
  signOut: '/sign-out',
  logout: '/logout',
  confirmLogout: '/logout/confirm',
  account: '/account',
  missions: '/account/missions',
  approvals: APPROVALS_PATH,
  interaction: INTERACTION_PATH,
  requests: '/account/requests',
  tenantMissions: '/account/organization/missions',
  stop: '/account/organization/stop',
  stylesheet: '/assets/style.css',
} as const;
