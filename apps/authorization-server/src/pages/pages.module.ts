import { Module } from '@nestjs/common';
import { ClientsModule } from '../clients/clients.module.js';
import { RequestsModule } from '../requests/requests.module.js';
import { StoresModule } from '../stores/stores.module.js';
import { TokensModule } from '../tokens/tokens.module.js';
import { UsersModule } from '../users/users.module.js';
import { AuthorizeController } from './consent/authorize.controller.js';
import { ConsentController } from './consent/consent.controller.js';
import { Answers } from './consent/request/answers.js';
import { Consent } from './consent/request/pending-requests.js';
import { Links } from './consent/request-links.js';
import { ConsentPages } from './consent/views/consent-views.js';
import { ApprovalViews } from './console/approvals/approval-views.js';
import { CONSOLE } from './console/console.js';
import { Standings } from './proposal/progress.js';
import { SIGN_IN } from './sign-in/sign-in.js';

/** Everything that a person's browser meets. */
@Module({
  imports: [ClientsModule, RequestsModule, StoresModule, TokensModule, UsersModule],
  controllers: [
    AuthorizeController,
    ConsentController,
    ...SIGN_IN.controllers,
    ...CONSOLE.controllers,
  ],
  providers: [
    Consent,
    Answers,
    Links,
    ConsentPages,
    Standings,
    ApprovalViews,
    ...SIGN_IN.providers,
    ...CONSOLE.providers,
  ],
})
export class PagesModule {}
