import { Module } from '@nestjs/common';
import { ClientsModule } from '../clients/clients.module.js';
import { StoresModule } from '../stores/stores.module.js';
import { ActorChains } from './actor-chains.js';
import { IssuedTokens } from './issued-tokens.js';
import { PresentedTokens } from './presented-tokens.js';
import { RefreshTokens } from './refresh-tokens.js';
import { TokenMissions } from './token-missions.js';

/** Reads and checks the tokens that this server has issued. */
@Module({
  imports: [ClientsModule, StoresModule],
  providers: [ActorChains, IssuedTokens, PresentedTokens, RefreshTokens, TokenMissions],
  exports: [ActorChains, IssuedTokens, PresentedTokens, RefreshTokens, TokenMissions],
})
export class TokensModule {}
