import type { AuthorizationDetail, MissionReference } from '@missionbound/core/portable';
import type { AccessTokenClaims } from '@missionbound/oauth/portable';
import type { Reservation } from '../decisions/consult.js';
import type { Actor } from '../identity/actors.js';
import type { Operation } from '../operation/authority-check.js';

export interface CallerIdentity {
  subject: string;
  clientId: string;
  /** Read and write this tenant's data only. */
  tenant: string;
  /** Missing only where `acceptTokensWithoutMission` is set. */
  mission?: MissionReference;
  claims: AccessTokenClaims;
  /** The whole chain, newest first, also where `claims` has only its digest. Empty for the agent. */
  actors(): Promise<Actor[]>;
}

/** The sender of one request, whose token, key, tenant and Mission have been checked. */
export interface Caller extends CallerIdentity {
  authorize(operation: Operation): Promise<Access>;
}

/** A caller who may carry out the operation. */
export interface Access extends CallerIdentity {
  /**
   * The entry that permitted the operation. It is missing where scope alone decided, and at RS-D
   * where several entries could have.
   */
  entry?: AuthorizationDetail;
  /** At RS-D, what a spending action holds of the budget. Commit or release it. */
  reservation?: Reservation;
}
