import { Module } from '@nestjs/common';
import { DispatchModule } from '../../dispatch/dispatch.module.js';
import { Dispatcher } from '../../dispatch/dispatcher.js';
import { StoreModule } from '../../store/store.module.js';
import { TransitionsModule } from '../transitions/transitions.module.js';
import { ActorQueries } from './actor-queries.js';
import { ActorStore } from './actor-store.js';
import { Eviction } from './eviction.js';
import { KeyHistory } from './key-history.js';

/** The keys and actor chains that hold a lineage's tokens, and their eviction. */
@Module({
  imports: [DispatchModule, StoreModule, TransitionsModule],
  providers: [ActorStore, KeyHistory, ActorQueries, Eviction],
  exports: [ActorStore, KeyHistory, Eviction],
})
export class ActorsModule {
  constructor(dispatcher: Dispatcher, queries: ActorQueries, eviction: Eviction) {
    dispatcher.register(queries, ['chain', 'actors']);
    dispatcher.register(eviction, ['evict']);
  }
}
