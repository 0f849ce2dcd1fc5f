import { MissionAuthority } from '@missionbound/authority';
import { type DynamicModule, Module } from '@nestjs/common';
import { PolicyService } from './policy-service.js';
import { VettedAuthority } from './vetted-authority.js';

const VETTED = Symbol('vetted MissionAuthority');

@Module({})
class PolicyModule {}

/** Goes between the server and `stateAuthority`, so that no page can reach it unvetted. */
export function behindPolicy(stateAuthority: DynamicModule): DynamicModule {
  const useFactory = (authority: MissionAuthority, policy: PolicyService) =>
    policy.isAskedBefore('approval') ? new VettedAuthority(authority, policy) : authority;
  return {
    module: PolicyModule,
    imports: [stateAuthority],
    providers: [
      PolicyService,
      { provide: VETTED, inject: [MissionAuthority, PolicyService], useFactory },
    ],
    exports: [PolicyService, VETTED],
  };
}

export const VETTED_AUTHORITY = { provide: MissionAuthority, useExisting: VETTED };
