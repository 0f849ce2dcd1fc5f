import { Module } from '@nestjs/common';
import { ClientsModule } from '../../clients/clients.module.js';
import { AgentProviderController } from './agent-provider.controller.js';

/** Mounted only where `agent_provider` is set. */
@Module({
  imports: [ClientsModule],
  controllers: [AgentProviderController],
})
export class AgentProviderModule {}
