import { afterAll, beforeAll, test } from 'vitest';
import { measureCrowding } from './crowding.js';
import { measureExport } from './export.js';
import { measureGateway } from './gateway.js';
import { measureGatewayMemory } from './gateway-memory.js';
import { measureLeaving } from './leaving.js';
import { measureMemory, soak } from './memory.js';
import { measureRegistry } from './registry.js';
import { printReport } from './report.js';
import { measureResource } from './resource.js';
import { measureRevocation } from './revocation.js';
import { measureScale } from './scale.js';
import { measureSearch } from './search.js';
import { measureShortcuts } from './shortcuts.js';
import { measureStorage } from './storage.js';
import { measureTokens, requireDurableCommits } from './tokens.js';

beforeAll(requireDurableCommits);

// `npm run bench -- -t NAME` runs one of these.
test('tokens', measureTokens);
test('shortcuts', measureShortcuts, 2_400_000);
test('resource', measureResource);
test('gateway rate', measureGateway);
test('gateway stream', measureGatewayMemory);
test('revocation', measureRevocation);
test('crowding', measureCrowding);
test('leaving', measureLeaving);
test('registry', measureRegistry);
test('scale', measureScale, 1_800_000);
test('search', measureSearch, 1_800_000);
test('export', measureExport, 1_800_000);
test('storage', measureStorage);
test('memory', measureMemory);
test('soak', soak, 4_000_000);

afterAll(printReport);
