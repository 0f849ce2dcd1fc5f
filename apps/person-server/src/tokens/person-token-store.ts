import { MAX_AUTH_TOKEN_SECONDS } from '@missionbound/aauth';
import { Database } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';

/**
 * A resource may name a person token for as long as an auth token that came of it lives, and the
 * resource token that names it lives on after that.
 */
const KEPT_SECONDS = 2 * MAX_AUTH_TOKEN_SECONDS;

interface IssuedPersonToken {
  agent: string;
  jkt: string;
  resource: string;
  sub: string;
  tenant: string;
  s256: string;
}

/** What each person token said, so that a resource token cannot say anything else in its name. */
@Injectable()
export class PersonTokenStore {
  constructor(private readonly database: Database) {}

  async add(jti: string, token: IssuedPersonToken, exp: number): Promise<void> {
    const { agent, jkt, resource, sub, tenant, s256 } = token;
    await this.database.query(
      `INSERT INTO person_tokens (jti, agent, jkt, resource, sub, tenant, s256, expires_at)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
       ON CONFLICT (jti) DO UPDATE SET jkt = $3, expires_at = $8`,
      [jti, agent, jkt, resource, sub, tenant, s256, new Date((exp + KEPT_SECONDS) * 1000)],
    );
  }

  async find(jti: string): Promise<IssuedPersonToken | undefined> {
    const [token] = await this.database.query<IssuedPersonToken>(
      'SELECT agent, jkt, resource, sub, tenant, s256 FROM person_tokens WHERE jti = $1',
      [jti],
    );
    return token;
  }
}
