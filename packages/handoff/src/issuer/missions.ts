import { randomUUID } from 'node:crypto';
import {
  MISSION_STATUS_JWT_TYPE,
  type MissionState,
  RESOURCE_ACCESS,
  sha256,
} from '@missionbound/core';
import { Clock, splitScope } from '@missionbound/oauth';
import { mintGrant } from './grants.js';
import type { SigningKey } from './keys.js';

const FRESH_SECONDS = 60;
export const MISSION_SECONDS = 24 * 60 * 60;

interface TestMission {
  state: MissionState;
  expiry: string;
  tenant: unknown;
  authorization_details: unknown;
  /** Who may ask about it: the Resource AS and the resource. */
  audiences: string[];
}

export const timestampOf = (seconds: number) => new Date(seconds * 1000).toISOString();

/** The one entry of a good Mission-bound grant's `authorization_details`. */
export function entryFor(resource: string, scope: string) {
  return { type: RESOURCE_ACCESS, resource, actions: splitScope(scope), constraints: {} };
}

/** The Missions that a run's grants name, for a server that asks for their status. */
export class TestMissions {
  private readonly missions = new Map<string, TestMission>();
  /** Whether a server has asked about any of them. */
  wereAskedAbout = false;
  latestId: string | undefined;

  constructor(private readonly key: SigningKey) {}

  /** Gives the id, which cannot be guessed, so that no stranger gets anything signed. */
  add(mission: TestMission): string {
    const id = `msn_${randomUUID()}`;
    this.missions.set(id, mission);
    this.latestId = id;
    return id;
  }

  /** A signed Mission Status, or nothing if the Mission is unknown or not for that audience. */
  async status(origin: string, caller: string, form: URLSearchParams): Promise<string | undefined> {
    const { mission_id: id = '', audience = '', nonce, subject } = Object.fromEntries(form);
    const mission = this.missions.get(id);
    if (!mission?.audiences.includes(audience)) return undefined;
    this.wereAskedAbout = true;

    const { state, expiry, tenant, authorization_details } = mission;
    const iat = new Clock().seconds();
    const exp = iat + FRESH_SECONDS;
    const hashes = { proposal_hash: sha256(id), authority_hash: sha256(`${id} authority`) };
    const claims = {
      ...{ iss: origin, aud: audience, sub: caller, nonce, iat, exp, tenant, subject },
      mission: { id, origin, state, version: 1, expiry, fresh_until: timestampOf(exp), ...hashes },
      authorization_details: state === 'active' ? authorization_details : [],
    };
    return mintGrant(this.key, claims, { typ: MISSION_STATUS_JWT_TYPE });
  }
}
