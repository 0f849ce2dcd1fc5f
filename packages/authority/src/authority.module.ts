import { MissionAuthority, RemoteAuthorityModule } from '@missionbound/authority-client';
import { type DynamicModule, Module } from '@nestjs/common';
import { DispatchModule } from './dispatch/dispatch.module.js';
import { LocalAuthority } from './dispatch/local-authority.js';
import { FeaturesModule } from './features/features.module.js';
import { InternalCallsController } from './http/internal/internal-calls.controller.js';
import { PublicApiModule } from './http/public-api.module.js';
import type { ProjectionIssuer } from './registry/registry.js';
import { RegistryModule } from './registry/registry.module.js';
import type { AuthoritySettings } from './registry/settings.js';
import { AuthorityDatabaseModule } from './store/schema/authority-database.module.js';

const ENGINE = [DispatchModule, FeaturesModule, PublicApiModule];

/** One engine, and two ways to mount it. Nothing else in it knows the topology. */
@Module({})
// biome-ignore lint/complexity/noStaticOnlyClass: Nest's form for a configurable module
export class AuthorityModule {
  /** For the Mission Authority Server, whose own schema is `AUTHORITY_SCHEMA`. */
  static standalone(
    settings: AuthoritySettings,
    registered: readonly Omit<ProjectionIssuer, 'keys'>[],
  ): DynamicModule {
    const registry = RegistryModule.of(settings, (_own, outbound) =>
      registered.map((known) => ({ ...known, keys: outbound.issuer(known.issuer).keys })),
    );
    return {
      module: AuthorityModule,
      imports: [registry, AuthorityDatabaseModule.ofService(), ...ENGINE],
      controllers: [InternalCallsController],
    };
  }

  /** For an authorization server in topology `as`. Exports `MissionAuthority`. */
  static embedded(settings: AuthoritySettings, tenants: string[]): DynamicModule {
    const registry = RegistryModule.of(settings, ({ issuer, keys }) => [{ issuer, keys, tenants }]);
    return {
      module: AuthorityModule,
      imports: [registry, AuthorityDatabaseModule.besideService(), ...ENGINE],
      controllers: settings.person_servers.length > 0 ? [InternalCallsController] : [],
      providers: [{ provide: MissionAuthority, useClass: LocalAuthority }],
      exports: [MissionAuthority],
    };
  }

  /** @deprecated Use `RemoteAuthorityModule.at` from `@missionbound/authority-client`. */
  static remote(origin: string): DynamicModule {
    return RemoteAuthorityModule.at(origin);
  }
}
