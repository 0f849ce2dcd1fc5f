import { Module } from '@nestjs/common';
import { StoreModule } from '../../store/store.module.js';
import { PairwiseModule } from '../pairwise/pairwise.module.js';
import { TransitionsModule } from '../transitions/transitions.module.js';
import { Auditing } from './auditing.js';
import { LineageSigner } from './lineage-signer.js';

/** Signed lineages, evidence and the resolution of pairwise ids. */
@Module({
  imports: [StoreModule, PairwiseModule, TransitionsModule],
  providers: [LineageSigner, Auditing],
  exports: [LineageSigner, Auditing],
})
export class AuditModule {}
