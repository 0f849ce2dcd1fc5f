import { randomUUID } from 'node:crypto';
import { DEFAULT_EVENT_TYPE_PREFIX as PREFIX } from '@missionbound/core';
import { BusController } from '../../apps/ssf-transmitter/dist/events/bus.controller.js';
import { bodyOf, call } from '../clients/oauth-client.js';
import { Receiver } from '../clients/receiver.js';
import { ACCEPTED, inTurn, outcomeOf } from './fuzz.js';
import { write } from './mutations.js';
import { sendJson } from './services.js';

const events_requested = ['mission.revoked', 'mission.actor-revoked', 'heartbeat'].map(
  (name) => PREFIX + name,
);

async function polledStream({ stack, parties }) {
  const { metadata, token } = await Receiver.discover(
    stack.ssf_transmitter,
    parties.clients.receiver,
  );
  const streams = metadata.configuration_endpoint;
  const create = async () => bodyOf(await sendJson(streams, token, { events_requested }));
  const remove = ({ stream_id }) =>
    call(`${streams}?stream_id=${stream_id}`, token, { method: 'DELETE' });
  return { metadata, token, create, remove };
}

export async function streamRequests(scene) {
  const { metadata, token, create, remove } = await polledStream(scene);
  const [changed, polled] = [await create(), await create()];
  const { stream_id, iss, aud } = changed;
  const endpoint_url = `${scene.accessServer.issuer}/events`;
  const delivery = { method: 'urn:ietf:rfc:8935', endpoint_url, authorization_header: 'Bearer a' };
  const settings = { delivery, events_requested, description: 'Missions' };
  const user = { format: 'iss_sub', iss, sub: 'someone' };
  const subject = { format: 'complex', user, session: { format: 'opaque', id: 'msn_1' } };
  const poll = { maxEvents: 5, ack: ['a'], setErrs: { b: { err: 'invalid_key' } } };
  const requests = [
    [metadata.configuration_endpoint, settings],
    [metadata.configuration_endpoint, { stream_id, iss, aud, ...settings }, 'PATCH'],
    [metadata.configuration_endpoint, { stream_id, iss, aud, ...settings }, 'PUT'],
    [metadata.status_endpoint, { stream_id, status: 'paused', reason: 'Maintenance' }],
    [metadata.add_subject_endpoint, { stream_id, subject, verified: true }],
    [metadata.remove_subject_endpoint, { stream_id, subject: user }],
    [metadata.verification_endpoint, { stream_id: polled.stream_id, state: 'abc' }],
    [polled.delivery.endpoint_url, { ...poll, returnImmediately: true }],
  ];
  let request;
  return {
    valid(index) {
      request = inTurn(index, requests);
      return { body: request[1] };
    },
    async attempt({ body }) {
      const answer = await sendJson(request[0], token, body, request[2]);
      if (answer.status === 201) await remove(answer.body);
      return outcomeOf(answer);
    },
    finish: () => Promise.all([changed, polled].map(remove)),
  };
}

/** The event goes to the transmitter as from the bus, which offers one that throws for ever. */
export async function busMessages(scene) {
  const { token, create, remove } = await polledStream(scene);
  const stream = await create();
  const { app, lines } = scene.stack.services['ssf-transmitter'];
  const origin = scene.accessServer.issuer;
  const event = {
    name: 'mission.revoked',
    mission: { id: 'msn_1', origin },
    tenant: 'example-corp',
    prior_state: 'active',
    new_state: 'revoked',
    version: 2,
    initiated_by: 'user',
    subject: { iss: origin, sub: 'someone' },
    resources: [scene.stack.resources.docs],
    superseded_by: 'msn_2',
    jkt: 'a',
    revoked_chains: ['b'],
  };
  let ack = [];
  return {
    valid: (index) => ({
      message: {
        id: randomUUID(),
        occurred_at: new Date().toISOString(),
        position: index + 1,
        ...inTurn(index, [event, event, { name: 'heartbeat', origin }]),
      },
    }),
    async attempt({ message }) {
      await app()
        .get(BusController)
        .consume(JSON.parse(write(message)));
      const skipped = lines.find((line) => line.includes('skipped a malformed'));
      if (skipped) return `skipped for ${JSON.parse(skipped).fields}`;
      const poll = { returnImmediately: true, ack };
      ack = Object.keys(bodyOf(await sendJson(stream.delivery.endpoint_url, token, poll)).sets);
      return ACCEPTED;
    },
    finish: () => remove(stream),
  };
}
