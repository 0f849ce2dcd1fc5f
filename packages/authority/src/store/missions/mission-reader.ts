import type { MissionRecord, MissionSummary, Page } from '@missionbound/authority-client';
import { MISSION_NOT_FOUND } from '@missionbound/core';
import { Clock, OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import {
  asOf,
  type DocumentedMission,
  isEvicted,
  isWithin,
  type Mission,
  type MissionFilter,
} from '../../model/mission/mission.js';
import { pageOf, summarize, toRecord } from '../../model/mission/mission-record.js';
import { Registry } from '../../registry/registry.js';
import { LineageStore } from './lineage-store.js';
import { type MissionQuery, MissionSearch } from './mission-search.js';
import { MissionStore } from './mission-store.js';

const PAGE_SIZE = 50;

/** Unknown and forbidden look the same, so that ids cannot be probed. */
export function missionNotFound(): OAuthError {
  return new OAuthError('not_found', 'There is no such Mission', {
    status: 404,
    members: { mission_state: MISSION_NOT_FOUND },
  });
}

/** Reads Missions as they stand at this instant, and as far as the caller may see them. */
@Injectable()
export class MissionReader {
  constructor(
    private readonly store: MissionStore,
    private readonly search: MissionSearch,
    private readonly lineages: LineageStore,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  async summary(
    id: string,
    filter: MissionFilter,
    holder?: string[],
  ): Promise<(MissionSummary & { evicted?: boolean }) | null> {
    const mission = await this.store.find(id);
    if (!mission || !isWithin(mission, filter)) return null;
    const summary = summarize(asOf(mission, this.clock.now()), this.registry.origin);
    return holder ? { ...summary, evicted: isEvicted(mission, holder) } : summary;
  }

  async record(id: string, filter: MissionFilter): Promise<MissionRecord> {
    const mission = await this.store.findDocumented(id);
    if (!mission || !isWithin(mission, filter)) throw missionNotFound();
    return this.toRecord(mission);
  }

  /** The stored row, for a caller who only needs to know that it may go on. */
  async require(id: string, filter: MissionFilter): Promise<Mission> {
    const mission = await this.store.find(id);
    if (!mission || !isWithin(mission, filter)) throw missionNotFound();
    return mission;
  }

  /** Its predecessors and successors, and the proposals that never became one. Oldest first. */
  async lineage(id: string, filter: MissionFilter): Promise<DocumentedMission[]> {
    return this.lineages.all((await this.require(id, filter)).lineage_id);
  }

  toRecord(mission: DocumentedMission): MissionRecord {
    return toRecord(asOf(mission, this.clock.now()), this.registry.origin);
  }

  count(query: MissionQuery): Promise<number> {
    return this.search.count(query, this.clock.now());
  }

  async list(query: MissionQuery): Promise<Page<MissionRecord>> {
    const now = this.clock.now();
    const missions = await this.search.list(query, PAGE_SIZE + 1, now);
    const records = missions.map((mission) => toRecord(asOf(mission, now), this.registry.origin));
    return pageOf(records, PAGE_SIZE, ({ id }) => id);
  }
}
