import { Module } from '@nestjs/common';
import { ConsentModule } from './consent/consent.module.js';
import { ConsoleModule } from './console/console.module.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { StylesheetController } from './styles/stylesheet.controller.js';

/** Every page: sign-in, consent and the console. */
@Module({
  imports: [SignInModule, ConsentModule, ConsoleModule],
  controllers: [StylesheetController],
})
export class PagesModule {}
