import type { MissionRecord } from '@missionbound/authority-client';
import { AUDIT_HEADS_JWT_TYPE, epochSeconds, jsonDigest } from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { KeyRing } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { asOf } from '../../model/mission/mission.js';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import { toRecord } from '../../model/mission/mission-record.js';
import { Registry } from '../../registry/registry.js';
import { MissionReader } from '../../store/missions/mission-reader.js';

export interface LineageWithHeads {
  items: MissionRecord[];
  signed_heads: string;
}

/** The signature covers each record and the end of each log, so no copy can differ unnoticed. */
@Injectable()
export class LineageSigner {
  constructor(
    private readonly reader: MissionReader,
    private readonly keys: KeyRing,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  async sign(id: string, filter: MissionFilter): Promise<LineageWithHeads> {
    const now = this.clock.now();
    const missions = await this.reader.lineage(id, filter);
    const heads = missions.map((mission) => ({
      mission_id: mission.id,
      sequence: mission.audit_sequence,
      hash: mission.audit_hash,
    }));
    const items = missions.map((mission) => toRecord(asOf(mission, now), this.registry.origin));
    const claims = {
      iat: epochSeconds(now),
      lineage: missions[0]?.lineage_id,
      tenant: filter.tenant,
      heads,
      record_hashes: Object.fromEntries(items.map((record) => [record.id, jsonDigest(record)])),
    };
    return { items, signed_heads: await this.keys.sign(AUDIT_HEADS_JWT_TYPE, claims) };
  }
}
