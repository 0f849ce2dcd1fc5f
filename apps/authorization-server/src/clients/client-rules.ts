import { formatPath, type JsonObject, quote } from '@missionbound/core';
import { OAuthError, usesSecret } from '@missionbound/oauth';
import {
  describeProblem,
  entryConflict,
  InjectConfig,
  invalidEntry,
  type Problem,
  parseEntry,
  productionProblems,
  requireStorable,
} from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { ClientRecord } from '../registry/client-record.js';
import {
  type Client,
  clientSchema,
  idTokenAlgorithmOf,
  signingAlgorithmsOf,
} from '../settings/client.js';
import { checkClientNeeds } from '../settings/client-needs.js';
import type { AuthorizationServerConfig } from '../settings/config.js';
import { prefixOf } from '../settings/identity-provider.js';
import { TenantBounds, takenIdentifier } from './tenant-bounds.js';

/** Every replica holds every client in memory. */
const MOST_KIB = 64;

/** Holds a client of the administration API to a file's rules, and to its tenant. */
@Injectable()
export class ClientRules {
  private readonly bounds: TenantBounds;
  private readonly algorithms: string[];
  private readonly needs: z.ZodType;

  constructor(@InjectConfig() private readonly config: AuthorizationServerConfig) {
    this.bounds = new TenantBounds(config);
    this.algorithms = signingAlgorithmsOf(config);
    this.needs = z.custom<Client>().superRefine((client, context) => {
      checkClientNeeds({ ...config, clients: [client] }, context);
    });
  }

  /** Checks a body that was sent, and throws if it is refused. */
  accept(tenant: string, id: string, body: JsonObject): Client {
    requireStorable({ kind: 'client', id }, { client_id: id, ...body }, MOST_KIB);
    return this.check(tenant, id, body);
  }

  /** The client of a record, or the reason why the present settings no longer allow it. */
  open({ tenant, id, body, secrets, registration_id }: ClientRecord): Client | OAuthError {
    try {
      const client = this.check(tenant, id, body);
      return { ...client, client_secrets: secrets, registration_id };
    } catch (error) {
      if (error instanceof OAuthError) return error;
      throw error;
    }
  }

  private check(tenant: string, id: string, body: object): Client {
    const named = { kind: 'client', id } as const;
    const client = parseEntry(clientSchema, named, asInFile({ tenant, id, body }));
    const problems = [
      ...this.placeProblems(client, tenant, id),
      ...this.settingsProblems(client),
      ...this.bounds.problemsWith(client),
    ];
    if (problems.length > 0) throw invalidEntry(named, problems.map(describeProblem));
    const taken = this.bounds.foreignIdentifierOf(client);
    if (taken !== undefined) throw entryConflict(named, takenIdentifier(taken));
    return client;
  }

  private *placeProblems(client: Client, tenant: string, id: string): Generator<Problem> {
    if (client.tenant !== tenant) yield { path: ['tenant'], message: `must be ${quote(tenant)}` };
    if (client.client_id !== id) yield { path: ['client_id'], message: `must be ${quote(id)}` };
    // RFC 9068 §5: a client_credentials token has the client as its subject.
    if (this.config.identity_providers.some((provider) => id.startsWith(prefixOf(provider)))) {
      yield { path: ['client_id'], message: "starts as the subjects of a provider's users do" };
    }
  }

  private *settingsProblems(client: Client): Generator<Problem> {
    for (const { path, message } of this.needs.safeParse(client).error?.issues ?? []) {
      yield path[0] === 'clients'
        ? { path: path.slice(2), message }
        : { path: [], message: `the server's setting ${formatPath(path)} ${message}` };
    }
    if (!this.algorithms.includes(idTokenAlgorithmOf(client))) {
      const message = `must be one that this server signs with: ${this.algorithms.join(', ')}`;
      yield { path: ['id_token_signed_response_alg'], message };
    }
    if (this.config.environment === 'production') yield* productionProblems(client);
  }
}

/** A client as a file would hold it. One that has no secret yet has an empty list of them. */
function asInFile({ tenant, id, body }: Pick<ClientRecord, 'tenant' | 'id' | 'body'>) {
  return { client_id: id, tenant, ...(usesSecret(body) && { client_secrets: [] }), ...body };
}
