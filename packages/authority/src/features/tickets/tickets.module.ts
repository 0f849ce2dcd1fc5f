import { Module } from '@nestjs/common';
import { StoreModule } from '../../store/store.module.js';
import { Tickets } from './tickets.js';

/** Tickets, which a refusal carries if an access request could overcome it. */
@Module({
  imports: [StoreModule],
  providers: [Tickets],
  exports: [Tickets],
})
export class TicketsModule {}
