import { endpointUrl } from '@missionbound/oauth';
import type { AuthorizationServerConfig } from '../../settings/config.js';
import { PATHS } from '../../settings/paths.js';
import { FederatedUsers } from '../../users/federated-users.js';
import { FederationController } from './federation/federation.controller.js';
import { Federation } from './federation/federation.js';
import { RelyingParty } from './federation/relying-party.js';
import { Trips } from './federation/trips.js';
import { Guide } from './guide.js';
import { LocalSignInController } from './local/local.controller.js';
import { OneTimeCodes } from './local/one-time-codes.js';
import { Throttle } from './local/throttle.js';
import { LogoutController } from './logout/logout.controller.js';
import { LogoutRequests } from './logout/logout-request.js';
import { Sessions } from './sessions.js';
import { Users } from '../../users/users.js';

export const SIGN_IN = {
  controllers: [LocalSignInController, FederationController, LogoutController],
  providers: [
    ...[Users, Sessions, Guide, Throttle, OneTimeCodes, LogoutRequests],
    ...[Federation, FederatedUsers, RelyingParty, Trips],
  ],
};

/** The tenants whose people can sign in. */
export function signInTenants({ users, identity_providers }: AuthorizationServerConfig): string[] {
  return [...users, ...identity_providers].map(({ tenant }) => tenant);
}

export function signInMetadata(config: AuthorizationServerConfig): object {
  const { password, mfa } = config.sign_in.acr;
  const levels = [
    ...config.users.flatMap(({ totp_secret }) => (totp_secret ? [password, mfa] : [password])),
    ...config.identity_providers.flatMap((provider) => provider.acr.map(({ acr }) => acr)),
  ];
  return {
    end_session_endpoint: endpointUrl(config.url, PATHS.logout),
    prompt_values_supported: ['none', 'login', 'consent', 'select_account'],
    ...(levels.length > 0 && { acr_values_supported: [...new Set(levels)] }),
  };
}
