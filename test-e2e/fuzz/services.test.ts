import { describe } from 'vitest';
import { aauthBodies, aauthTokens, signedHeaders } from './aauth.js';
import { busMessages, streamRequests } from './events.js';
import { nested } from './odd-values.js';
import { clientAssertions, dpopProofs, idJags, instanceAssertions } from './proofs.js';
import { clientContexts, evaluations, hints, intents, narrowings } from './requests.js';
import { useServices } from './services.js';

const TOO_DEEP = 'exceeds the nesting limit of 64';

describe('the services accept or clearly refuse mutations of', () => {
  const fuzz = useServices();

  fuzz('an intent', { runs: 20 }, intents);
  fuzz('a client_context', { runs: 20 }, clientContexts);
  fuzz('authorization details at PAR', { runs: 20 }, hints);
  fuzz('authorization details at the token endpoints', { runs: 40 }, narrowings);
  fuzz('an AuthZEN evaluation', { runs: 40 }, evaluations);

  fuzz('a DPoP proof', { runs: 40 }, dpopProofs);
  fuzz(
    'a client assertion',
    { runs: 40, fixed: [['must have the typ header', ['header/typ', { toString: 1 }]]] },
    clientAssertions,
  );
  fuzz('an instance assertion', { runs: 20 }, instanceAssertions);
  fuzz(
    'an ID-JAG',
    {
      runs: 40,
      fixed: ['act/x', 'client_context/x', 'authorization_details/0/x'].map((path) => [
        TOO_DEEP,
        [`claims/${path}`, nested(5000)],
      ]),
    },
    idJags,
  );

  fuzz('the signed headers of an AAuth request', { runs: 40 }, signedHeaders);
  fuzz('AAuth tokens', { runs: 30 }, aauthTokens);
  fuzz('AAuth bodies', { runs: 20 }, aauthBodies);

  fuzz('a request about a stream', { runs: 40 }, streamRequests);
  fuzz('a bus message', { runs: 30 }, busMessages);
});
