import { Module } from '@nestjs/common';
import { UsersModule } from '../../users/users.module.js';
import { Sessions } from './sessions.js';

/** Knows a browser by its cookie, and who is signed in there. */
@Module({
  imports: [UsersModule],
  providers: [Sessions],
  exports: [Sessions],
})
export class SessionsModule {}
