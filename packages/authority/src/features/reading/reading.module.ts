import { Module } from '@nestjs/common';
import { DispatchModule } from '../../dispatch/dispatch.module.js';
import { Dispatcher } from '../../dispatch/dispatcher.js';
import { StoreModule } from '../../store/store.module.js';
import { AauthModule } from '../aauth/aauth.module.js';
import { AuthzenModule } from '../authzen/authzen.module.js';
import { Reading } from './reading.js';

/** What a projection issuer reads of Missions. */
@Module({
  imports: [DispatchModule, StoreModule, AuthzenModule, AauthModule],
  providers: [Reading],
})
export class ReadingModule {
  constructor(dispatcher: Dispatcher, reading: Reading) {
    dispatcher.register(reading, [
      'inspect',
      'read',
      'list',
      'count',
      'lineage',
      'timeline',
      'usage',
    ]);
  }
}
