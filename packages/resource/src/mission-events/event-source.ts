import { DEFAULT_EVENT_TYPE_PREFIX, isTerminal } from '@missionbound/core/portable';
import {
  type ActorChain,
  asList,
  type Cache,
  type Clock,
  issuerSchema,
  RemoteIssuer,
  secureUrlSchema,
} from '@missionbound/oauth/portable';
import { z } from 'zod';
import { checkOptions } from '../diagnostics/check-options.js';
import { RecentAnswers } from '../mission-state/recent-answers.js';
import { answerFrom, type Report } from '../mission-state/report.js';
import {
  connectSource,
  type MissionQuery,
  type MissionStateAnswer,
  type MissionStateSource,
  NOT_FOUND,
  type SourceOptions,
} from '../mission-state/source.js';
import { StatusClient } from '../mission-state/status-client.js';
import { Poller } from './poll.js';
import {
  type PushAnswer,
  type PushRequest,
  pushedSet,
  pushRefusal,
  type VerifiedPush,
} from './push.js';
import { repeat } from './repeat.js';
import { eventTypesOf, SetReader } from './set-reader.js';
import { MissionStateCache, newerOf } from './state-cache.js';
import { covers, isCurrent } from './stream-position.js';
import { type Delivery, StreamRegistration } from './stream-registration.js';

export interface MissionEventSourceOptions extends SourceOptions {
  /** The issuer of the SSF transmitter that announces the Missions of `origins`. */
  transmitter: string;
  delivery: Delivery;
  /** Shared by all replicas, since a push reaches only one of them. */
  cache: Cache;
  /** Tells this stream from others of the same client. Replicas must agree on it. */
  streamName?: string;
  eventTypePrefix?: string;
  /** Told when background work starts to fail. By default, a process warning. */
  onError?: (error: unknown) => void;
}

const optionsSchema = z.object({
  transmitter: issuerSchema,
  delivery: z.discriminatedUnion('method', [
    z.object({ method: z.literal('push'), url: secureUrlSchema }),
    z.object({ method: z.literal('poll'), intervalSeconds: z.number().positive().optional() }),
  ]),
});

const REGISTRATION_CHECK_SECONDS = 10;

/**
 * Learns Mission state from a Shared Signals stream, and asks Mission Status whenever an event may
 * have been missed. One source serves any number of resources.
 */
export class MissionEventSource implements MissionStateSource {
  readonly origins: readonly string[];
  readonly maxStalenessSeconds: number;
  private readonly clock: Clock;
  private readonly states: MissionStateCache;
  private readonly status: StatusClient;
  private readonly answers: RecentAnswers<Report | undefined>;
  private readonly reader: SetReader;
  private readonly registration: StreamRegistration;
  private readonly poller: Poller;
  private running?: { stopping: AbortController; done: Promise<unknown> };

  constructor(private readonly options: MissionEventSourceOptions) {
    checkOptions(optionsSchema, options);
    const connection = connectSource(options);
    const { origins, cache, delivery, client } = options;
    const { streamName = 'Mission state', eventTypePrefix = DEFAULT_EVENT_TYPE_PREFIX } = options;
    const { service, fetch, clock } = connection;
    const transmitter = new RemoteIssuer(options.transmitter, {
      wellKnown: 'ssf-configuration',
      fetch,
    });
    const manage = service.fetchFor(transmitter.issuer, 'ssf.manage');
    const wanted = { name: streamName, delivery, eventTypes: eventTypesOf(eventTypePrefix) };

    this.origins = origins;
    this.maxStalenessSeconds = options.maxStalenessSeconds;
    this.clock = clock;
    this.states = new MissionStateCache(
      cache,
      [transmitter.issuer, client.clientId, streamName],
      origins,
      clock,
    );
    this.status = new StatusClient(origins, connection);
    this.answers = new RecentAnswers(this.maxStalenessSeconds, clock);
    this.reader = new SetReader(transmitter, client.clientId, eventTypePrefix, clock);
    this.registration = new StreamRegistration(transmitter, manage, wanted);
    this.poller = new Poller(this.registration, manage, (set) => this.accept(set));
  }

  async stateOf(query: MissionQuery): Promise<MissionStateAnswer> {
    if (!this.origins.includes(query.mission.origin)) return NOT_FOUND;
    return answerFrom(await this.reportOn(query), query, this.clock.now());
  }

  chainOf(query: MissionQuery, digest: string): Promise<ActorChain | undefined> {
    return this.status.chainOf(query, digest);
  }

  /**
   * Whether the stream is up to date for `origin`, so that known Missions need no call to Mission
   * Status.
   */
  async isCurrent(origin: string): Promise<boolean> {
    return isCurrent(await this.states.position(), origin, this.oldestAllowed());
  }

  /** Takes one push (RFC 8935), and gives the answer to send. */
  async receive(request: PushRequest): Promise<PushAnswer> {
    const verified = await this.verify(request);
    return 'signals' in verified ? this.store(verified) : verified;
  }

  /** The first half of `receive`, for a framework's guard. A refusal comes as the answer to send. */
  async verify(request: PushRequest): Promise<VerifiedPush | PushAnswer> {
    try {
      return { signals: await this.reader.read(pushedSet(request)) };
    } catch (error) {
      return pushRefusal(error);
    }
  }

  /** The second half of `receive`. A SET is acknowledged only once it is stored. */
  async store({ signals }: VerifiedPush): Promise<PushAnswer> {
    try {
      for (const signal of signals) await this.states.hear(signal);
      return { status: 202, headers: {} };
    } catch (error) {
      return pushRefusal(error);
    }
  }

  /** Keeps the stream registered, and polls it if so configured. Returns at once. */
  start(): void {
    if (this.running) return;
    const { delivery, onError } = this.options;
    const stopping = new AbortController();
    const every = (seconds: number, task: () => Promise<unknown>) =>
      repeat(task, seconds, stopping.signal, onError);
    const loops = [every(REGISTRATION_CHECK_SECONDS, () => this.registration.ensure())];
    if (delivery.method === 'poll') {
      loops.push(every(delivery.intervalSeconds ?? 1, () => this.poller.poll()));
    }
    this.running = { stopping, done: Promise.all(loops) };
  }

  /** Ends the background work. The stream stays, for the other replicas and the next start. */
  async stop(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    running?.stopping.abort();
    await running?.done;
  }

  private async accept(set: string): Promise<void> {
    for (const signal of await this.reader.read(set)) await this.states.hear(signal);
  }

  private async reportOn(query: MissionQuery): Promise<Report | undefined> {
    const { mission, audience, subject } = query;
    const { position, entry } = await this.states.read(mission);
    if (entry && isTerminal(entry.state)) return entry;
    const { epoch } = position;
    const whole = entry?.state !== 'active' || entry.evictionsEpoch === epoch;
    const ofUser = subject === undefined || entry?.subjects?.includes(subject);
    const followed = entry?.epoch === epoch && whole && ofUser && covers(position, query);
    if (followed && isCurrent(position, mission.origin, this.oldestAllowed())) return entry;
    // Mission Status is asked after the current epoch began, so its answer covers any event that
    // was lost earlier.
    const report = await this.answers.get(
      [mission.origin, mission.id, audience, subject ?? '', epoch],
      async () => {
        const { value, freshUntil, subject: confirmed } = await this.status.ask(query);
        const learnt = value && {
          ...value,
          epoch,
          evictionsEpoch: epoch,
          subjects: asList(confirmed),
        };
        return { value: learnt && (await this.states.learn(mission, learnt)), freshUntil };
      },
    );
    return report && newerOf(entry, report);
  }

  private oldestAllowed(): Date {
    return this.clock.after(-this.maxStalenessSeconds);
  }
}
