import { resolveResource, sha256 } from '@missionbound/core';
import { isLoopback, isSecure } from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { ReceiverConfig, SsfTransmitterConfig } from '../settings/config.js';

export interface Receiver extends ReceiverConfig {
  /**
   * The key under which its streams are stored. It includes the issuer, since only there is a
   * client id unique.
   */
  key: string;
}

export const receiverKey = (issuer: string, clientId: string) => JSON.stringify([issuer, clientId]);

/** Configuration alone says what a receiver may do, so a change also binds its existing streams. */
@Injectable()
export class Receivers {
  private readonly byKey = new Map<string, Receiver>();

  constructor(@InjectConfig() config: SsfTransmitterConfig) {
    for (const receiver of config.receivers) {
      const key = receiverKey(receiver.issuer, receiver.client_id);
      this.byKey.set(key, { ...receiver, key });
    }
  }

  find(key: string): Receiver | undefined {
    return this.byKey.get(key);
  }

  all(): Receiver[] {
    return [...this.byKey.values()];
  }

  enabledKeys(): string[] {
    return this.all()
      .filter(({ enabled }) => enabled)
      .map(({ key }) => key);
  }
}

/** The two facts about a Mission that decide which receivers may hear of it. */
export interface TenantAndResources {
  tenant: string;
  resources: string[];
}

/** A value that changes whenever the receiver's tenants or resources change. */
export function coverageOf({ tenants, resources }: Receiver): string {
  return sha256(JSON.stringify([tenants.toSorted(), resources.toSorted()]));
}

/**
 * Whether a receiver may hear of a Mission. It is checked again at delivery, since the receiver's
 * settings may be narrowed while a SET waits.
 */
export function isEntitled(receiver: Receiver, mission: TenantAndResources | null): boolean {
  if (!mission) return true;
  return (
    receiver.tenants.includes(mission.tenant) &&
    mission.resources.some((resource) => resolveResource(resource, receiver.resources))
  );
}

export function mayPushTo(receiver: Receiver, address: string): boolean {
  const url = URL.parse(address);
  if (!url || !isSecure(url) || url.username || url.password) return false;
  if (receiver.push_to_loopback && isLoopback(url)) return true;
  return receiver.push_urls.some((registered) => new URL(registered).href === url.href);
}
