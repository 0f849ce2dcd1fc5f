import type { Call, Result } from '@missionbound/authority-client';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { filterForPerson } from '../../model/mission/mission-filter.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { ActorStore } from './actor-store.js';

/** Answers questions about who holds a lineage's tokens. */
@Injectable()
export class ActorQueries {
  constructor(
    private readonly reader: MissionReader,
    private readonly store: ActorStore,
  ) {}

  async chain(call: Call<'chain'>, { accountIssuer }: Caller): Promise<Result<'chain'>> {
    const { mission_id, tenant, digest } = call;
    const { lineage_id } = await this.reader.require(mission_id, { issuer: accountIssuer, tenant });
    return (await this.store.chain(lineage_id, digest)) ?? null;
  }

  async actors(call: Call<'actors'>, { accountIssuer }: Caller): Promise<Result<'actors'>> {
    return this.store.list(
      await this.reader.require(call.mission_id, filterForPerson(accountIssuer, call)),
    );
  }
}
