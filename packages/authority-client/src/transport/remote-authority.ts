import {
  type Clock,
  endpointUrl,
  type Fetch,
  OAuthError,
  readJson,
  Unavailable,
  wellKnownUrl,
} from '@missionbound/oauth';
import type { KeyRing, Outbound } from '@missionbound/platform';
import { Batcher } from '@missionbound/platform';
import { LRUCache } from 'lru-cache';
import { MissionAuthority } from '../contract/mission-authority.js';
import { type Call, OPERATIONS, type Operation, type Result } from '../contract/operations.js';
import {
  type VocabularyMetadata,
  vocabularyMetadataSchema,
} from '../records/vocabulary-metadata.js';
import {
  ISSUER_ASSERTION,
  type Outcome,
  outcomesSchema,
  PROJECTION_PATH,
} from './projection-protocol.js';

const PEER = 'The Mission authority';
const ASSERTION_SECONDS = 120;
const LIMITS = { timeoutMs: 5000, maxResponseBytes: 32 * 1024 * 1024 };
/** A larger call travels alone, so that it cannot push a batch over the size limit. */
const BATCHED_CALL_BYTES = 16 * 1024;

/** Topology `mas`: the state authority is a Mission Authority Server, reached over HTTP. */
export class RemoteAuthority extends MissionAuthority {
  private readonly fetch: Fetch;
  private assertion: { jwt: string; renewAt: Date } | undefined;

  private readonly derivations = Batcher.of((calls: string[]) => this.send('derive', calls));

  /** Served stale during an outage, so that discovery and key lookups carry on. */
  private readonly metadata = new LRUCache<string, VocabularyMetadata>({
    max: 1,
    ttl: 60_000,
    allowStale: true,
    noDeleteOnStaleGet: true,
    noDeleteOnFetchRejection: true,
    fetchMethod: async (url) => readJson(await this.fetch(url), vocabularyMetadataSchema, PEER),
  });

  constructor(
    readonly origin: string,
    private readonly keys: KeyRing,
    private readonly outbound: Outbound,
    private readonly clock: Clock,
  ) {
    super();
    this.fetch = outbound.fetchWithin(LIMITS);
  }

  describe(): Promise<VocabularyMetadata> {
    return this.metadata.forceFetch(wellKnownUrl(this.origin, 'mission-authority'));
  }

  protected async perform<Name extends Operation>(
    operation: Name,
    call: Call<Name>,
  ): Promise<Result<Name>> {
    const json = JSON.stringify(call);
    const batched = operation === 'derive' && Buffer.byteLength(json) <= BATCHED_CALL_BYTES;
    const [outcome] = batched
      ? [await this.derivations.submit(json)]
      : await this.send(operation, [json]);
    if (outcome && 'refusal' in outcome) {
      const { code, message, ...options } = outcome.refusal;
      throw new OAuthError(code, message, options);
    }
    const result = OPERATIONS[operation].result.safeParse(outcome?.result);
    if (!result.success) throw new Unavailable(PEER, result.error);
    return result.data;
  }

  private async send(operation: Operation, calls: string[]): Promise<Outcome[]> {
    const url = endpointUrl(this.origin, `${PROJECTION_PATH}/${operation}`);
    const headers = {
      authorization: `Bearer ${await this.currentAssertion()}`,
      'content-type': 'application/json',
    };
    const post = () => this.outbound.post(url, { headers, body: `[${calls.join()}]`, ...LIMITS });
    // A kept-alive connection may lead to a replica that has just gone.
    const { status, text } = await post().catch((error: unknown) => {
      if (error instanceof Error && error.cause instanceof Error && 'code' in error.cause)
        return post();
      throw error;
    });
    try {
      if (status !== 200) throw new Error(`${PEER} answered ${status}`);
      const outcomes = outcomesSchema.parse(JSON.parse(text));
      if (outcomes.length === calls.length) return outcomes;
      throw new Error(`${outcomes.length} outcomes came for ${calls.length} calls`);
    } catch (error) {
      throw new Unavailable(PEER, error);
    }
  }

  private async currentAssertion(): Promise<string> {
    if (this.assertion && this.assertion.renewAt > this.clock.now()) return this.assertion.jwt;
    const iat = this.clock.seconds();
    const claims = { aud: this.origin, iat, exp: iat + ASSERTION_SECONDS };
    const jwt = await this.keys.sign(ISSUER_ASSERTION.typ, claims);
    this.assertion = { jwt, renewAt: this.clock.after(ASSERTION_SECONDS / 4) };
    return jwt;
  }
}
