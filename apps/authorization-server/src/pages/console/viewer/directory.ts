import { foldCase } from '@missionbound/authority-client';
import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { Client } from '../../../settings/client.js';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { type User, usernameKey } from '../../../settings/user.js';
import { FederatedUsers } from '../../../users/federated-users.js';

/** More suggestions than this would make the page large without helping anyone. */
const MOST_SUGGESTIONS = 500;
const MOST_NAMESAKES = 20;
const LONGEST_NAME = 256;

/**
 * Names one tenant's users and clients, for one request. One that is no longer configured is shown
 * by its id, and so is a user of the identity provider until `load` or `search` has fetched them.
 */
export class Directory {
  private readonly fetched = new Map<string, User>();

  constructor(
    private readonly viewer: User,
    private readonly local: User[],
    private readonly clients: Client[],
    private readonly federated: FederatedUsers,
  ) {}

  async load(subjects: (string | null)[]): Promise<void> {
    const { sub: own, tenant } = this.viewer;
    const unknown = [...new Set(subjects)]
      .filter((sub) => sub !== null)
      .filter((sub) => sub !== own && this.federated.isMember(sub, tenant));
    this.keep(await this.federated.find(unknown));
  }

  /**
   * Finds the users whom an administrator may mean. A username or a subject wins over a name, which
   * several may share.
   */
  async search(typed: string): Promise<User[]> {
    const { tenant } = this.viewer;
    const exact =
      this.local.find(({ username }) => username === usernameKey(typed)) ??
      this.local.find(({ sub }) => sub === typed) ??
      (await this.federated.named(typed, tenant));
    const found = exact ? [exact] : await this.namesakes(typed);
    this.keep(found);
    return found;
  }

  private async namesakes(typed: string): Promise<User[]> {
    if (typed.length > LONGEST_NAME) return [];
    const folded = foldCase(typed);
    const local = this.local.filter(({ name = '' }) => foldCase(name.trim()) === folded);
    const federated = await this.federated.called(typed, this.viewer.tenant, MOST_NAMESAKES);
    return [...local, ...federated].slice(0, MOST_NAMESAKES);
  }

  private keep(users: User[]): void {
    for (const user of users) this.fetched.set(user.sub, user);
  }

  async suggestions(): Promise<User[]> {
    const federated = await this.federated.some(this.viewer.tenant, MOST_SUGGESTIONS);
    return [...this.local, ...federated].slice(0, MOST_SUGGESTIONS);
  }

  get agents(): Client[] {
    return this.clients.filter(({ missions }) => missions);
  }

  userName(subject: string): string {
    const user =
      this.fetched.get(subject) ?? [this.viewer, ...this.local].find(({ sub }) => sub === subject);
    return user?.name ?? user?.username ?? subject;
  }

  hasClient(id: string): boolean {
    return this.clients.some(({ client_id }) => client_id === id);
  }

  clientName(id: string): string {
    return this.clients.find(({ client_id }) => client_id === id)?.client_name ?? id;
  }
}

@Injectable()
export class Directories {
  private readonly users: Map<string, User[]>;
  private readonly clients: Map<string, Client[]>;

  constructor(
    @InjectConfig() { users, clients }: AuthorizationServerConfig,
    private readonly federated: FederatedUsers,
  ) {
    this.users = Map.groupBy(users, ({ tenant }) => tenant);
    this.clients = Map.groupBy(clients, ({ tenant }) => tenant);
  }

  of(viewer: User): Directory {
    const [users, clients] = [this.users.get(viewer.tenant), this.clients.get(viewer.tenant)];
    return new Directory(viewer, users ?? [], clients ?? [], this.federated);
  }
}
