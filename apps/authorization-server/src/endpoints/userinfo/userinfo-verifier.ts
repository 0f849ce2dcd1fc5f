import { AccessTokenVerifier, Clock, DpopVerifier } from '@missionbound/oauth';
import { KeyRing } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';

/** Takes our tokens for any audience, since an OpenID client brings the one it got for its API. */
@Injectable()
export class UserInfoVerifier extends AccessTokenVerifier {
  constructor(keys: KeyRing, dpop: DpopVerifier, clock: Clock) {
    super({ issuers: [keys], dpop, clock });
  }
}
