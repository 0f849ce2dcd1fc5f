import type { Call, Result } from '@missionbound/authority-client';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { filterForPerson } from '../../model/mission/mission-filter.js';
import { History } from '../../store/audit/history.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { MissionLog } from '../aauth/mission-log.js';
import { Meter } from '../authzen/meter.js';

/** Answers a projection issuer's questions about Missions, for its endpoints and its pages. */
@Injectable()
export class Reading {
  constructor(
    private readonly reader: MissionReader,
    private readonly history: History,
    private readonly meter: Meter,
    private readonly log: MissionLog,
  ) {}

  inspect(call: Call<'inspect'>, { home }: Caller): Promise<Result<'inspect'>> {
    return this.reader.summary(call.mission_id, { issuer: home, tenant: call.tenant }, call.holder);
  }

  read(call: Call<'read'>, { home }: Caller): Promise<Result<'read'>> {
    return this.reader.record(call.mission_id, { issuer: home, tenant: call.tenant });
  }

  async list(call: Call<'list'>, { home }: Caller): Promise<Result<'list'>> {
    const page = await this.reader.list({ ...call, ...filterForPerson(home, call) });
    const running = page.items.filter(({ state }) => state === 'active' || state === 'suspended');
    const spending = await this.meter.spendingOf(running.map(({ id }) => id));
    const items = page.items.map((item) => ({ ...item, spending: spending.get(item.id) }));
    return { ...page, items };
  }

  async count(call: Call<'count'>, { home }: Caller): Promise<Result<'count'>> {
    return this.reader.count({ ...call, ...filterForPerson(home, call) });
  }

  async lineage(call: Call<'lineage'>, { home }: Caller): Promise<Result<'lineage'>> {
    const missions = await this.reader.lineage(call.mission_id, filterForPerson(home, call));
    return missions.map((mission) => this.reader.toRecord(mission));
  }

  async timeline(call: Call<'timeline'>, { home }: Caller): Promise<Result<'timeline'>> {
    const mission = await this.reader.require(call.mission_id, filterForPerson(home, call));
    const page = await this.history.page(mission, call.cursor);
    return {
      ...page,
      reservations: await this.meter.statesIn(page.items),
      words: mission.subject === call.subject ? await this.log.wordsOf(page.items) : undefined,
    };
  }

  async usage(call: Call<'usage'>, { home }: Caller): Promise<Result<'usage'>> {
    const mission = await this.reader.require(call.mission_id, filterForPerson(home, call));
    const decisions = await this.history.decisions(mission);
    const reservations = await this.meter.statesIn(decisions);
    return { ...(await this.meter.usageOf(mission)), decisions, reservations };
  }
}
