import { sha256 } from '@missionbound/core';
import { randomSecret } from '@missionbound/oauth';
import { Database, Vault } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';

const PREFIX = 'mba_';

/** Stores the JWT behind each opaque access token. */
@Injectable()
export class ReferenceTokens {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
  ) {}

  async add(jwt: string, exp: number): Promise<string> {
    const reference = randomSecret(PREFIX);
    await this.database.query('INSERT INTO reference_tokens VALUES ($1, $2, $3)', [
      sha256(reference),
      await this.vault.seal(jwt),
      new Date(exp * 1000),
    ]);
    return reference;
  }

  /** Gives the JWT behind a reference, and any other token unchanged. */
  async resolve(token: string): Promise<string> {
    if (!token.startsWith(PREFIX)) return token;
    const [row] = await this.database.query<{ sealed: string }>(
      'SELECT sealed FROM reference_tokens WHERE hash = $1',
      [sha256(token)],
    );
    return row ? this.vault.open(row.sealed) : token;
  }
}
