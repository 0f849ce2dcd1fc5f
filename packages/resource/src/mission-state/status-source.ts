import type { ActorChain, Clock } from '@missionbound/oauth/portable';
import { RecentAnswers } from './recent-answers.js';
import { answerFrom, type Report } from './report.js';
import {
  connectSource,
  type MissionQuery,
  type MissionStateAnswer,
  type MissionStateSource,
  type SourceOptions,
} from './source.js';
import { StatusClient } from './status-client.js';

/** Learns Mission state from signed Mission Status: one request per Mission per staleness bound. */
export class MissionStatusSource implements MissionStateSource {
  readonly origins: readonly string[];
  readonly maxStalenessSeconds: number;
  private readonly status: StatusClient;
  private readonly answers: RecentAnswers<Report | undefined>;
  private readonly clock: Clock;

  constructor(options: SourceOptions) {
    const connection = connectSource(options);
    this.origins = options.origins;
    this.maxStalenessSeconds = options.maxStalenessSeconds;
    this.clock = connection.clock;
    this.status = new StatusClient(this.origins, connection);
    this.answers = new RecentAnswers(this.maxStalenessSeconds, this.clock);
  }

  async stateOf(query: MissionQuery): Promise<MissionStateAnswer> {
    const { mission, audience, subject = '' } = query;
    const question = [mission.origin, mission.id, audience, subject];
    const report = await this.answers.get(question, () => this.status.ask(query));
    return answerFrom(report, query, this.clock.now());
  }

  chainOf(query: MissionQuery, digest: string): Promise<ActorChain | undefined> {
    return this.status.chainOf(query, digest);
  }
}
