import { Module } from '@nestjs/common';
import { Clients } from './clients.js';

/** The registered clients. */
@Module({
  providers: [Clients],
  exports: [Clients],
})
export class ClientsModule {}
