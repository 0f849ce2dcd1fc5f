import { RemoteIssuer } from '@missionbound/oauth';
import { KeyRing, Outbound } from '@missionbound/platform';
import { type DynamicModule, Module } from '@nestjs/common';
import { CatalogWarnings } from './catalog-warnings.js';
import { type ProjectionIssuer, Registry } from './registry.js';
import type { AuthoritySettings } from './settings.js';

/** Gives `Registry` to every module of the engine. */
@Module({})
// biome-ignore lint/complexity/noStaticOnlyClass: Nest's form for a configurable module
export class RegistryModule {
  static of(
    settings: AuthoritySettings,
    issuersOf: (own: KeyRing, outbound: Outbound) => ProjectionIssuer[],
  ): DynamicModule {
    const useFactory = (own: KeyRing, outbound: Outbound) =>
      new Registry(
        own.issuer,
        settings,
        issuersOf(own, outbound),
        personServersOf(settings, outbound),
      );
    return {
      module: RegistryModule,
      global: true,
      providers: [{ provide: Registry, inject: [KeyRing, Outbound], useFactory }, CatalogWarnings],
      exports: [Registry],
    };
  }
}

function personServersOf({ person_servers }: AuthoritySettings, { fetch }: Outbound) {
  return person_servers.map((known) => ({
    ...known,
    keys: new RemoteIssuer(known.issuer, { wellKnown: 'aauth-person.json', fetch }).keys,
  }));
}
