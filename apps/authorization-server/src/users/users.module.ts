import { Module } from '@nestjs/common';
import { FederatedUsers } from './federated-users.js';
import { Users } from './users.js';

/** The people who can sign in. */
@Module({
  providers: [Users, FederatedUsers],
  exports: [Users, FederatedUsers],
})
export class UsersModule {}
