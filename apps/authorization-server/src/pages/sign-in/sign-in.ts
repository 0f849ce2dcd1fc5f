import { Sessions } from '../sessions/sessions.js';
import { FederationController } from './federation/federation.controller.js';
import { LocalSignInController } from './local/local.controller.js';
import { OneTimeCodes } from './local/one-time-codes.js';
import { Throttle } from './local/throttle.js';
import { LogoutController } from './logout/logout.controller.js';
import { LogoutRequests } from './logout/logout-request.js';
import { Guide } from './steps/sign-in-steps.js';
import { Federation } from './upstream/federation.js';
import { RelyingParty } from './upstream/relying-party.js';
import { Trips } from './upstream/upstream-sign-ins.js';

export const SIGN_IN = {
  controllers: [LocalSignInController, FederationController, LogoutController],
  providers: [
    ...[Sessions, Guide, Throttle, OneTimeCodes, LogoutRequests],
    ...[Federation, RelyingParty, Trips],
  ],
};
