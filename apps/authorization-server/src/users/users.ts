import { lazy, randomSecret } from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import type { AuthorizationServerConfig } from '../settings/config.js';
import { type LocalUser, type User, usernameKey } from '../settings/user.js';
import { FederatedUsers } from './federated-users.js';

/**
 * Hashes with Argon2id, after normalizing, because keyboards differ in how they compose accents.
 */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), { memoryCost: 19_456, timeCost: 2 });
}

/** Everyone who can sign in: local accounts, and the users of identity providers. */
@Injectable()
export class Users {
  private readonly bySubject: Map<string, LocalUser>;
  private readonly byUsername: Map<string, LocalUser>;
  /**
   * An unknown username is checked against this, so that timing does not show that it is unknown.
   */
  private readonly decoyHash = lazy(() => hashPassword(randomSecret()));

  constructor(
    @InjectConfig() { users }: AuthorizationServerConfig,
    private readonly federated: FederatedUsers,
  ) {
    this.bySubject = new Map(users.map((user) => [user.sub, user]));
    this.byUsername = new Map(users.map((user) => [user.username, user]));
  }

  local(sub: string): LocalUser | undefined {
    return this.bySubject.get(sub);
  }

  async find(sub: string): Promise<User | undefined> {
    return this.local(sub) ?? (await this.federated.find([sub]))[0];
  }

  /**
   * Whether the user still belongs to the tenant. Every token request asks, so it makes no query.
   */
  isMember(sub: string, tenant: string): boolean {
    return this.local(sub)?.tenant === tenant || this.federated.isMember(sub, tenant);
  }

  /** The subject of the user whom a `login_hint` names. */
  async subjectNamed(username: string, tenant: string): Promise<string | undefined> {
    const user = this.named(username);
    return user?.tenant === tenant ? user.sub : (await this.federated.named(username, tenant))?.sub;
  }

  private named(username: string): LocalUser | undefined {
    return this.byUsername.get(usernameKey(username));
  }

  async authenticate(username: string, password: string): Promise<User | undefined> {
    const user = this.named(username);
    const stored = user?.password_hash ?? (await this.decoyHash());
    return (await verify(stored, password.normalize('NFKC'))) ? user : undefined;
  }
}
