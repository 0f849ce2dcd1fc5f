import { RemoteAuthorityModule } from '@missionbound/authority-client';
import type { Role } from '@missionbound/platform';
import { Module } from '@nestjs/common';
import { Agents } from './agents/agents.js';
import { type PersonServerConfig, personServerConfigSchema } from './config.js';
import { MetadataController } from './discovery/metadata.controller.js';
import { GovernanceController } from './governance/governance.controller.js';
import { MissionController } from './missions/mission.controller.js';
import { MissionStore } from './missions/mission-store.js';
import { Missions } from './missions/missions.js';
import { PendingController } from './pending/pending.controller.js';
import { PendingRequests } from './pending/pending-requests.js';
import { PendingStore } from './pending/pending-store.js';
import { Steps } from './pending/steps.js';
import { SCHEMA } from './schema.js';
import { AuthTokens } from './tokens/auth-tokens.js';
import { DirectedSubjects } from './tokens/directed-subjects.js';
import { Federation } from './tokens/federation.js';
import { TokenController } from './tokens/token.controller.js';
import { TokenRequests } from './tokens/token-requests.js';

@Module({
  controllers: [
    ...[MetadataController, MissionController, TokenController],
    ...[GovernanceController, PendingController],
  ],
  providers: [
    ...[Agents, Missions, MissionStore, PendingRequests, PendingStore, Steps],
    ...[TokenRequests, AuthTokens, Federation, DirectedSubjects],
  ],
})
class PersonServerModule {}

export const personServer: Role<PersonServerConfig> = {
  name: 'person-server',
  config: personServerConfigSchema,
  schema: SCHEMA,
  signs: ['EdDSA'],
  longestTokenSeconds: ({ lifetimes }) => lifetimes.auth_token,
  module: (config) => ({
    module: PersonServerModule,
    imports: [RemoteAuthorityModule.at(config.mission_authority)],
  }),
};
