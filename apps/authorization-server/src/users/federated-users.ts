import { caselessPattern } from '@missionbound/authority-client';
import { Database, InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { AuthorizationServerConfig } from '../settings/config.js';
import { prefixOf } from '../settings/identity-provider.js';
import { type User, usernameKey } from '../settings/user.js';

type Row = Omit<User, 'name'> & { name: string | null };

/** Stores each identity provider's users, as they were described at their latest sign-in. */
@Injectable()
export class FederatedUsers {
  private readonly prefixes: Map<string, string>;

  constructor(
    private readonly database: Database,
    @InjectConfig() { identity_providers }: AuthorizationServerConfig,
  ) {
    this.prefixes = new Map(identity_providers.map((own) => [own.tenant, prefixOf(own)]));
  }

  /** Whether the subject has the prefix of that tenant's provider. */
  isMember(sub: string, tenant: string): boolean {
    const prefix = this.prefixes.get(tenant);
    return prefix !== undefined && sub.startsWith(prefix);
  }

  async remember({ sub, tenant, username, name, administrator }: User): Promise<void> {
    await this.database.query(
      `INSERT INTO federated_users VALUES ($1, $2, $3, $4, $5) ON CONFLICT (sub)
       DO UPDATE SET tenant = $2, username = $3, name = $4, administrator = $5`,
      [sub, tenant, username, name, administrator],
    );
  }

  async find(subjects: string[]): Promise<User[]> {
    return subjects.length > 0 ? this.where('sub = ANY($1)', [subjects]) : [];
  }

  /** Finds a user by subject or username. A username that two people share finds neither. */
  async named(typed: string, tenant: string): Promise<User | undefined> {
    const [condition, value] = this.isMember(typed, tenant)
      ? ['sub = $2', typed]
      : ['username = $2', usernameKey(typed)];
    const found = await this.where(`tenant = $1 AND ${condition}`, [tenant, value]);
    return found.length === 1 ? found[0] : undefined;
  }

  /** The users whose username or whole name is `typed`, ignoring case. */
  called(typed: string, tenant: string, limit: number): Promise<User[]> {
    const condition = 'tenant = $1 AND (username = $2 OR name ~ $3) ORDER BY username LIMIT $4';
    const name = `^${caselessPattern(typed)}$`;
    return this.where(condition, [tenant, usernameKey(typed), name, limit]);
  }

  some(tenant: string, limit: number): Promise<User[]> {
    return this.where('tenant = $1 ORDER BY username LIMIT $2', [tenant, limit]);
  }

  /** Leaves out users whose provider is no longer in the settings. */
  private async where(condition: string, values: unknown[]): Promise<User[]> {
    if (this.prefixes.size === 0) return [];
    const rows = await this.database.query<Row>(
      `SELECT sub, tenant, username, name, administrator FROM federated_users WHERE ${condition}`,
      values,
    );
    return rows
      .filter(({ sub, tenant }) => this.isMember(sub, tenant))
      .map((row) => ({ ...row, name: row.name ?? undefined }));
  }
}
