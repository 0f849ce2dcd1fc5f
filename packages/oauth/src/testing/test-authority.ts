import {
  DEFAULT_EVENT_TYPE_PREFIX,
  eventNameOf,
  HEARTBEAT_EVENT,
  MISSION_NOT_FOUND,
  MISSION_STATUS_JWT_TYPE,
  type MissionReference,
  type MissionState,
} from '@missionbound/core/portable';
import type { ActorChain } from '../credentials/actor-chain.js';
import { JWT_TYPES } from '../protocol/identifiers.js';
import { randomId } from '../secrets/random.js';
import type { Clock } from '../time/clock.js';
import type { TestIssuer } from './test-issuer.js';

interface Mission {
  state: MissionState;
  version: number;
  tenant?: string;
  /** A Mission without a subject is found for any user. */
  subject?: string;
  expiry?: string;
  revoked_actors?: string[];
  revoked_chains?: string[];
}

interface StatusChanges {
  typ?: string;
  signer?: TestIssuer;
  mission?: object;
  [claim: string]: unknown;
}

type Route = Parameters<TestIssuer['routes']['set']>[1];

const STREAM_ID = 'stream';

/** Adds Mission Status and an event stream for one receiver to a `TestIssuer`. */
export class TestAuthority {
  /** While false, Mission Status answers 503. */
  statusUp = true;
  /** The receiver's stream, once it has created one. */
  stream?: { delivery: { endpoint_url?: string } };
  /** Claims that replace the usual ones in each Status answer. */
  status: StatusChanges = {};
  /** Runs between reading the state and answering. */
  beforeAnswer = async () => {};
  readonly missions = new Map<string, Mission>();
  /** The actor chains that Status knows, by digest. */
  readonly chains = new Map<string, ActorChain>();
  private readonly unacknowledged = new Map<string, string>();
  private sequence = 0;

  constructor(
    readonly peer: TestIssuer,
    private readonly receiver: string,
    readonly clock: Clock,
    /** The tenant of each Mission that names none. */
    private readonly tenant?: string,
  ) {
    const serve = (name: string, path: string, answer: Route) => {
      peer.metadata[name] = peer.issuer + path;
      peer.routes.set(path, answer);
    };
    // The token's text is its scope, so that an endpoint can check which scope was requested.
    serve('token_endpoint', '/token', ({ body }) => {
      const access_token = new URLSearchParams(body).get('scope');
      return Response.json({ access_token, token_type: 'Bearer', expires_in: 10 ** 9 });
    });
    serve('mission_status_endpoint', '/status', ({ headers, body }) =>
      headers.authorization === 'Bearer missions.status'
        ? this.answerStatus(body)
        : new Response(null, { status: 403 }),
    );
    serve('configuration_endpoint', '/streams', ({ body }) => this.configure(body));
    serve('poll', '/poll', ({ body }) => {
      for (const jti of JSON.parse(body).ack) this.unacknowledged.delete(jti);
      return Response.json({ sets: Object.fromEntries(this.unacknowledged) });
    });
  }

  /** How many SETs a polling receiver has yet to acknowledge. */
  get backlog(): number {
    return this.unacknowledged.size;
  }

  approve(tenant: string, seconds = 3600): MissionReference {
    const id = randomId('msn');
    const expiry = this.clock.after(seconds).toISOString();
    this.missions.set(id, { state: 'active', version: 1, tenant, expiry });
    return { id, origin: this.peer.issuer };
  }

  /** Changes a Mission's state, and gives the SET that announces it. */
  move({ id, origin }: MissionReference, state: MissionState): Promise<string> {
    const prior = this.missions.get(id);
    if (!prior) throw new Error('No such Mission was approved');
    const version = prior.version + 1;
    this.missions.set(id, { ...prior, state, version });
    this.sequence++;
    return this.announce(eventNameOf(state), {
      mission: { id, origin },
      prior_state: prior.state,
      new_state: state,
      version,
      tenant: prior.tenant ?? this.tenant,
      event_timestamp: this.clock.seconds(),
    });
  }

  /** Evicts a key and the chains below it, and gives the SET that announces it. */
  evict(mission: MissionReference, jkt: string, revoked_chains: string[] = []): Promise<string> {
    const payload = this.recordEviction(mission, jkt, revoked_chains);
    this.sequence++;
    return this.announce('mission.actor-revoked', payload);
  }

  /**
   * Evicts without making a SET. Gives the event's payload, less its stream id and sequence number.
   */
  recordEviction(
    { id, origin }: MissionReference,
    jkt: string,
    revoked_chains: string[] = [],
  ): object {
    const prior = this.missions.get(id);
    if (!prior) throw new Error('No such Mission was approved');
    this.missions.set(id, {
      ...prior,
      revoked_actors: [...(prior.revoked_actors ?? []), jkt],
      revoked_chains: [...(prior.revoked_chains ?? []), ...revoked_chains],
    });
    const { state, version, tenant = this.tenant } = prior;
    return {
      mission: { id, origin },
      prior_state: state,
      new_state: state,
      version,
      tenant,
      jkt,
      revoked_chains,
      event_timestamp: this.clock.seconds(),
    };
  }

  heartbeat(coverage: { tenants: string[]; resources: string[] }): Promise<string> {
    const origin = this.peer.issuer;
    return this.announce(HEARTBEAT_EVENT, { origin, as_of: this.clock.now(), ...coverage });
  }

  private async announce(name: string, payload: object): Promise<string> {
    const jti = randomId('set');
    const event = { ...payload, stream_id: STREAM_ID, sequence: this.sequence };
    const events = { [DEFAULT_EVENT_TYPE_PREFIX + name]: event };
    const claims = { jti, aud: this.receiver, exp: undefined, events };
    const set = await this.peer.sign(JWT_TYPES.securityEvent, claims);
    this.unacknowledged.set(jti, set);
    return set;
  }

  private configure(body: string): Response {
    if (body === '') return Response.json(this.stream ? [this.stream] : []);
    const wanted = JSON.parse(body);
    const delivery = { endpoint_url: this.peer.metadata.poll, ...wanted.delivery };
    this.stream = { ...wanted, stream_id: STREAM_ID, delivery };
    return Response.json(this.stream);
  }

  /** Mission Status, as of the moment of the call. */
  async answerStatus(body: string | URLSearchParams): Promise<Response> {
    if (!this.statusUp) return new Response(null, { status: 503 });
    const form = new URLSearchParams(body);
    const id = form.get('mission_id') ?? '';
    const found = this.missions.get(id);
    const asked = form.get('subject');
    if (!found || (asked && found.subject && asked !== found.subject)) {
      return Response.json({ mission_state: MISSION_NOT_FOUND }, { status: 404 });
    }
    const { tenant = this.tenant, subject: _subject, ...record } = found;
    const { typ = MISSION_STATUS_JWT_TYPE, signer = this.peer, mission, ...claims } = this.status;
    const status = {
      aud: form.get('audience') ?? '',
      sub: this.receiver,
      nonce: form.get('nonce'),
      tenant,
      subject: asked ?? undefined,
      mission: {
        id,
        origin: this.peer.issuer,
        expiry: this.clock.after(86_400),
        fresh_until: this.clock.after(3600),
        proposal_hash: 'proposal',
        authority_hash: 'authority',
        ...record,
        ...mission,
      },
      act: this.chains.get(form.get('act_chain_digest') ?? ''),
      authorization_details: [],
      ...claims,
    };
    await this.beforeAnswer();
    return new Response(await signer.sign(typ, status));
  }
}
