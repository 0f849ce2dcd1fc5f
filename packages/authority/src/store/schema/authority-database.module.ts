import { Database, Databases } from '@missionbound/platform';
import { type DynamicModule, Module, type Provider } from '@nestjs/common';
import { AuthorityDatabase } from './authority-database.js';
import { AUTHORITY_SCHEMA } from './schema.js';

/** Gives `AuthorityDatabase` to every module of the engine. */
@Module({})
// biome-ignore lint/complexity/noStaticOnlyClass: Nest's form for a configurable module
export class AuthorityDatabaseModule {
  /** For a service whose own schema is `AUTHORITY_SCHEMA`. */
  static ofService(): DynamicModule {
    return providing({ provide: AuthorityDatabase, useExisting: Database });
  }

  /** For a service that has another schema of its own. This opens a second pool. */
  static besideService(): DynamicModule {
    const useFactory = (databases: Databases) => databases.open(AUTHORITY_SCHEMA);
    return providing({ provide: AuthorityDatabase, inject: [Databases], useFactory });
  }
}

function providing(database: Provider): DynamicModule {
  return {
    module: AuthorityDatabaseModule,
    global: true,
    providers: [database],
    exports: [AuthorityDatabase],
  };
}
