import { Module } from '@nestjs/common';
import { UsersModule } from '../../users/users.module.js';
import { ProgressReader } from './progress.js';

/** What consent and the console both need to show a proposed Mission. */
@Module({
  imports: [UsersModule],
  providers: [ProgressReader],
  exports: [ProgressReader],
})
export class ProposalModule {}
