import { Module } from '@nestjs/common';
import { Dispatcher } from './dispatcher.js';

/** A feature imports this module in order to register the operations that it handles. */
@Module({
  providers: [Dispatcher],
  exports: [Dispatcher],
})
export class DispatchModule {}
