import { MissionAuthority } from '@missionbound/authority-client';
import { type DynamicModule, Module } from '@nestjs/common';
import { withApprovalPolicy } from './approval-policy.js';
import { PolicyService } from './policy-service.js';

const VETTED = Symbol('vetted MissionAuthority');

@Module({})
class VettingModule {}

@Module({})
class PolicyModule {}

/**
 * Puts the policy service between the server and `stateAuthority`. The module is global, and the
 * only one that exports `MissionAuthority`, so that no page can reach the authority unvetted.
 */
export function behindPolicy(stateAuthority: DynamicModule): DynamicModule {
  const useFactory = (authority: MissionAuthority, policy: PolicyService) =>
    policy.isAskedBefore('approval') ? withApprovalPolicy(authority, policy) : authority;
  const vetting = {
    module: VettingModule,
    imports: [stateAuthority],
    providers: [
      PolicyService,
      { provide: VETTED, inject: [MissionAuthority, PolicyService], useFactory },
    ],
    exports: [PolicyService, VETTED],
  };
  return {
    module: PolicyModule,
    global: true,
    imports: [vetting],
    providers: [{ provide: MissionAuthority, useExisting: VETTED }],
    exports: [VettingModule, MissionAuthority],
  };
}
