import type { Clock } from '@missionbound/oauth/portable';
import { type SigningKey, thumbprintOf } from '../keys/keys.js';
import { type SignedInit, signedFetch, signRequest } from '../signatures/sign-request.js';

/** `jwt` is what to present in place of the agent token, such as an auth token. */
type Init = SignedInit & { jwt?: string };

export class TestAgent {
  constructor(
    readonly id: string,
    readonly token: string,
    readonly key: SigningKey,
    private readonly clock: Clock,
  ) {}

  jkt(): Promise<string> {
    return thumbprintOf(this.key.publicJwk);
  }

  /** A signed request that has not been sent, to alter or to send twice. */
  sign(url: string, { jwt = this.token, ...init }: Init = {}) {
    return signRequest(url, init, { key: this.key, jwt }, this.clock);
  }

  fetch(url: string, { jwt = this.token, ...init }: Init = {}): Promise<Response> {
    return signedFetch(url, init, { key: this.key, jwt }, { clock: this.clock });
  }
}
