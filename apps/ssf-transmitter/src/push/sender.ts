import { quote } from '@missionbound/core';
import { type Fetch, JWT_TYPES } from '@missionbound/oauth';
import { InjectConfig, KeyRing, Outbound, Vault } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { mayPushTo, Receivers } from '../receivers/receivers.js';
import type { SsfTransmitterConfig } from '../settings/config.js';
import type { Lease } from './push-leases.js';

/** `rejected` means that the receiver read the SET and found fault with it. */
export interface PushFailure {
  rejected: boolean;
  error: unknown;
}

const MAX_RESPONSE_BYTES = 64 * 1024;
const refusalSchema = z.object({ err: z.string() });
/** RFC 8935 §2.4: these errors are about the transmitter's credential, and not about the SET. */
const CREDENTIAL_ERRORS = ['authentication_failed', 'access_denied'];

/** One attempt at RFC 8935 delivery. */
@Injectable()
export class Sender {
  private readonly fetch: Fetch;

  constructor(
    @InjectConfig() config: SsfTransmitterConfig,
    private readonly receivers: Receivers,
    private readonly keys: KeyRing,
    private readonly vault: Vault,
    outbound: Outbound,
  ) {
    const timeoutMs = config.push.timeout_ms;
    this.fetch = outbound.fetchWithin({ timeoutMs, maxResponseBytes: MAX_RESPONSE_BYTES });
  }

  /** Gives `undefined` once the receiver has the SET. */
  async send(lease: Lease): Promise<PushFailure | undefined> {
    try {
      const response = await this.post(lease);
      return response.ok ? undefined : await failureOf(response);
    } catch (error) {
      return { rejected: false, error };
    }
  }

  private async post({ receiver: key, push_url, sealed_authorization, claims }: Lease) {
    const receiver = this.receivers.find(key);
    if (!receiver || !mayPushTo(receiver, push_url)) {
      throw new Error("The stream's push address is no longer registered");
    }
    return this.fetch(push_url, {
      method: 'POST',
      headers: {
        'content-type': `application/${JWT_TYPES.securityEvent}`,
        accept: 'application/json',
        ...(sealed_authorization && { authorization: await this.vault.open(sealed_authorization) }),
      },
      body: await this.keys.sign(JWT_TYPES.securityEvent, claims),
    });
  }
}

async function failureOf(response: Response): Promise<PushFailure> {
  const code = refusalSchema.safeParse(await response.json().catch(() => null)).data?.err ?? '';
  return {
    rejected: response.status === 400 && !CREDENTIAL_ERRORS.includes(code),
    error: `The receiver answered ${response.status}${code && ` with ${quote(code)}`}`,
  };
}
