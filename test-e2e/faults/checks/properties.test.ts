import canonicalize from 'canonicalize';
import { expect, test } from 'vitest';
import { sha256 } from '../../clients/oauth-client.js';
import { missingEvidence } from './evidence.js';
import { violationsOf } from './properties.js';

const at = (start, kind, status, more = {}) => ({
  mission: 'M',
  kind,
  status,
  start,
  end: start + 1,
  ...more,
});

function chained(records) {
  let previous_hash = null;
  return records.map((fields, index) => {
    const record = { ...fields, sequence: index + 1, previous_hash };
    previous_hash = sha256(canonicalize(record));
    return { ...record, hash: previous_hash };
  });
}

/** One Mission that lives through an outage from 100 to 200, and is revoked by 301. */
function soundHistory() {
  const log = chained([
    { event_type: 'mission.proposed', new_state: 'pending_approval' },
    { event_type: 'mission.activated', new_state: 'active' },
    { event_type: 'derivation', credential: { jti: 'first' } },
    { event_type: 'derivation', credential: { jti: 'second' } },
    { event_type: 'mission.revoked', new_state: 'revoked' },
  ]);
  const mission = { id: 'msn' };
  return {
    boundMs: 50,
    operations: [
      at(10, 'code', 200, { jti: 'first' }),
      at(110, 'refresh', 503),
      at(210, 'refresh', 200, { jti: 'second' }),
      at(300, 'revoke', 200, { version: 3 }),
      at(310, 'refresh', 400, { mission_state: 'revoked' }),
      at(351, 'docs', 200),
    ],
    answers: [{ role: 'AS', path: '/token', status: 503, retryAfter: '1' }],
    outages: [
      {
        name: 'Outage',
        refuses: ['refresh'],
        serves: [],
        silences: true,
        from: 100,
        to: 200,
        mended: 205,
      },
    ],
    missions: [{ ...mission, name: 'M', version: 3, log }],
    streams: {
      api: [
        { mission, version: 3, new_state: 'revoked' },
        { mission, version: 2, new_state: 'active' },
      ],
    },
  };
}

const adding = (operation) => (history) => history.operations.push(operation);

test('a sound history has no violation', () => {
  expect(violationsOf(soundHistory())).toEqual({});
});

test.each([
  [
    'gate',
    'refresh succeeded 1 ms after revoke',
    adding(at(302, 'refresh', 200, { jti: 'second' })),
  ],
  ['staleness', 'docs succeeded 51 ms after revoke', adding(at(352, 'docs', 200))],
  ['audit', 'exchange is not in its audit chain', adding(at(20, 'exchange', 200, { jti: 'x' }))],
  ['audit', 'id-jag is not in its audit chain', adding(at(20, 'id-jag', 200))],
  ['audit', 'suspend is not in its audit chain', adding(at(400, 'suspend', 200, { version: 4 }))],
  ['audit', 'chain is broken', ({ missions }) => Object.assign(missions[0].log[2], { by: 'x' })],
  ['audit', 'chain is broken', ({ missions }) => missions[0].version++],
  ['delivery', 'api never heard that it became revoked', ({ streams }) => streams.api.shift()],
  ['availability', 'a bare 500', ({ answers }) => Object.assign(answers[0], { status: 500 })],
  ['availability', 'refresh got 400 for no reason', adding(at(220, 'refresh', 400))],
  [
    'availability',
    'refresh got 200 rather than 503',
    adding(at(120, 'refresh', 200, { jti: 'first' })),
  ],
  ['availability', 'docs got 200 rather than 503', adding(at(151, 'docs', 200))],
  ['availability', 'no refresh token from before it', ({ operations }) => operations.splice(2, 1)],
])('the checker reports under %s: %s', (property, sentence, spoil) => {
  const history = soundHistory();
  spoil(history);

  expect(violationsOf(history)).toEqual({ [property]: [expect.stringContaining(sentence)] });
});

test('an outage that no request met is no evidence', () => {
  const history = soundHistory();
  const lack = { what: 'Outage: 503 to refresh', seen: 0, floor: 1 };
  expect(missingEvidence(history)).not.toContainEqual(lack);

  history.operations.splice(1, 1);
  expect(missingEvidence(history)).toContainEqual(lack);
});
