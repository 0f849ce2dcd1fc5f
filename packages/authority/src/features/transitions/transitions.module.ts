import { Module } from '@nestjs/common';
import { StoreModule } from '../../store/store.module.js';
import { PairwiseModule } from '../pairwise/pairwise.module.js';
import { Relay } from './relay.js';
import { Transitions } from './transitions.js';

/** A change of a Mission's state, and its event's way to the bus. */
@Module({
  imports: [StoreModule, PairwiseModule],
  providers: [Transitions, Relay],
  exports: [Transitions],
})
export class TransitionsModule {}
