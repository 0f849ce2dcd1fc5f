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

export const SIGN_IN = {
  controllers: [LocalSignInController, FederationController, LogoutController],
  providers: [
    ...[Sessions, Guide, Throttle, OneTimeCodes, LogoutRequests],
    ...[Federation, RelyingParty, Trips],
  ],
};
