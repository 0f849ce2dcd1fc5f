import { Clock } from '@missionbound/oauth';
import { KeyRing, Outbound } from '@missionbound/platform';
import { type DynamicModule, Module } from '@nestjs/common';
import { MissionAuthority } from '../contract/mission-authority.js';
import { RemoteAuthority } from './remote-authority.js';

@Module({})
// biome-ignore lint/complexity/noStaticOnlyClass: Nest's form for a configurable module
export class RemoteAuthorityModule {
  /** For a Person Server, or an authorization server in topology `mas`. Exports `MissionAuthority`. */
  static at(origin: string): DynamicModule {
    const useFactory = (keys: KeyRing, outbound: Outbound, clock: Clock) =>
      new RemoteAuthority(origin, keys, outbound, clock);
    return {
      module: RemoteAuthorityModule,
      providers: [{ provide: MissionAuthority, inject: [KeyRing, Outbound, Clock], useFactory }],
      exports: [MissionAuthority],
    };
  }
}
