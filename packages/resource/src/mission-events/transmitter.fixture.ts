import { DEFAULT_EVENT_TYPE_PREFIX, eventNameOf } from '@missionbound/core';
import { MemoryCache } from '@missionbound/oauth';
import { onTestFinished } from 'vitest';
import { DOCS, startAuthority, startPeer, TENANT } from '../authority.fixture.js';
import { MissionEventSource } from './event-source.js';

export const PUSH_URL = 'https://docs.example.com/events';

export class WipeableCache extends MemoryCache {
  keys = new Set<string>();

  override compareAndSet(key, expected, value, ttl) {
    this.keys.add(key);
    return super.compareAndSet(key, expected, value, ttl);
  }

  wipe() {
    return Promise.all([...this.keys].map((key) => this.delete(key)));
  }
}

export const push = (source, body) =>
  source.receive({ contentType: 'application/secevent+jwt', body });

/** An authority, and a transmitter that signs its events but delivers only what a test hands on. */
export async function startEvents() {
  const authority = await startAuthority();
  const { clock, origin } = authority;
  const transmitter = await startPeer(clock);
  const cache = new WipeableCache(clock);
  const place = { stream_id: 's1', sequence: 0 };

  const coverage = { tenants: [TENANT], resources: [DOCS] };

  const sign = (name, payload, claims = {}) =>
    transmitter.sign('secevent+jwt', {
      aud: 'docs-api',
      exp: undefined,
      events: { [DEFAULT_EVENT_TYPE_PREFIX + name]: payload },
      ...claims,
    });

  return {
    authority,
    clock,
    transmitter,
    cache,
    place,
    sign,
    heartbeat: (payload = {}, claims = {}) =>
      sign(
        'heartbeat',
        { origin, as_of: clock.now().toISOString(), ...coverage, ...place, ...payload },
        claims,
      ),

    /** Changes a Mission at the authority, and gives the SET that announces it. */
    move(id, state, payload = {}) {
      const prior = authority.missions.get(id) ?? { state: 'pending_approval', version: 0 };
      const version = prior.version + 1;
      authority.missions.set(id, { ...prior, state, version });
      place.sequence++;
      const event = {
        mission: { id, origin },
        prior_state: prior.state,
        new_state: state,
        version,
        tenant: TENANT,
        event_timestamp: clock.seconds(),
        ...place,
        ...payload,
      };
      const sub_id = prior.subject && { format: 'iss_sub', iss: origin, sub: prior.subject };
      return sign(eventNameOf(state), event, { sub_id });
    },

    evict(id, jkt, chains = []) {
      place.sequence++;
      return sign('mission.actor-revoked', {
        ...authority.recordEviction({ id, origin }, jkt, chains),
        ...place,
      });
    },

    replica(options = {}) {
      const source = new MissionEventSource({
        ...authority.options,
        transmitter: transmitter.issuer,
        delivery: { method: 'push', url: PUSH_URL },
        cache,
        ...options,
      });
      onTestFinished(() => source.stop());
      return source;
    },
  };
}

/** Adds stream management to a transmitter, and gives its streams by id. */
export function manageStreams(transmitter, { limit = 10 } = {}) {
  const streams = new Map();
  let created = 0;
  const save = (stream, status) => {
    const delivery = { endpoint_url: `${transmitter.issuer}/poll`, ...stream.delivery };
    streams.set(stream.stream_id, { ...stream, delivery });
    return Response.json(streams.get(stream.stream_id), { status });
  };
  transmitter.metadata.configuration_endpoint = `${transmitter.issuer}/streams`;
  transmitter.routes.set('/streams', ({ method, url, headers, body }) => {
    if (headers.authorization !== 'Bearer ssf.manage') return new Response(null, { status: 403 });
    if (method === 'GET') return Response.json([...streams.values()]);
    if (method === 'DELETE') {
      const found = streams.delete(url.searchParams.get('stream_id'));
      return new Response(null, { status: found ? 204 : 404 });
    }
    const sent = JSON.parse(body);
    if (method === 'PATCH') return save({ ...streams.get(sent.stream_id), ...sent }, 200);
    if (streams.size >= limit) return new Response(null, { status: 409 });
    return save({ ...sent, stream_id: `s${++created}` }, 201);
  });
  return streams;
}
