import { Module } from '@nestjs/common';
import { StoreModule } from '../../store/store.module.js';
import { Aliases } from './aliases.js';
import { Audiences } from './audiences.js';

/** The ids by which each audience knows a Mission and its user. */
@Module({
  imports: [StoreModule],
  providers: [Aliases, Audiences],
  exports: [Aliases, Audiences],
})
export class PairwiseModule {}
