import { Module } from '@nestjs/common';
import { StoreModule } from '../../store/store.module.js';
import { PairwiseModule } from '../pairwise/pairwise.module.js';
import { Relay } from './relay.js';
import { Transitions } from './transitions.js';

/** Changes a Mission's state, and publishes the event on the bus. */
@Module({
  imports: [StoreModule, PairwiseModule],
  providers: [Transitions, Relay],
  exports: [Transitions],
})
export class TransitionsModule {}
