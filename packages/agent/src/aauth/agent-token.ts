import {
  AGENT_TOKEN,
  type AgentToken,
  algorithmOf,
  generateSigningKey,
  type SigningKey,
  thumbprintOf,
} from '@missionbound/aauth';
import { lazy } from '@missionbound/oauth/portable';
import { decodeJwt } from 'jose';
import type { z } from 'zod';
import { AgentError, UnavailableError } from '../errors/errors.js';

/** Gives a new agent token for the key. */
export type AgentTokenSource = (key: SigningKey) => Promise<string>;

interface HeldAgentToken {
  jwt: string;
  claims: AgentToken;
  key: SigningKey;
  renewAt: number;
}

/** The agent's key, and its agent token, which is renewed halfway through its life. */
export class AgentTokens {
  readonly #key: () => Promise<SigningKey>;
  #held: HeldAgentToken | undefined;
  #renewal: Promise<HeldAgentToken> | undefined;

  constructor(
    private readonly source: AgentTokenSource,
    private readonly personServer: string,
    key?: SigningKey,
  ) {
    if (key && (!algorithmOf(key.publicJwk) || key.publicJwk.d)) {
      throw new TypeError('key.publicJwk must be a public key on Ed25519 or P-256');
    }
    this.#key = lazy(async () => key ?? generateSigningKey());
  }

  async current(): Promise<HeldAgentToken> {
    const held = this.#held;
    if (held && Date.now() < held.renewAt) return held;
    this.#renewal ??= this.#renew().finally(() => {
      this.#renewal = undefined;
    });
    try {
      return await this.#renewal;
    } catch (error) {
      const usable = held && Date.now() < held.claims.exp * 1000;
      if (usable && error instanceof UnavailableError) return held;
      throw error;
    }
  }

  /** Forgets a token that a server has refused, so that the next call renews it. */
  discard(refused: HeldAgentToken): void {
    if (this.#held === refused) this.#held = undefined;
  }

  async #renew(): Promise<HeldAgentToken> {
    const key = await this.#key();
    const jwt = await this.source(key);
    const claims = claimsOf(jwt, AGENT_TOKEN.claims);
    const refuse = (problem: string) =>
      new AgentError('invalid_agent_token', `The agent token ${problem}`);
    if (!claims) throw refuse('is malformed');
    if (!(await isBoundTo(key, claims))) throw refuse('is for another key');
    if ((claims.ps ?? this.personServer) !== this.personServer) {
      throw refuse(`names the Person Server ${claims.ps}, and not ${this.personServer}`);
    }
    this.#held = { jwt, claims, key, renewAt: (Date.now() + claims.exp * 1000) / 2 };
    return this.#held;
  }
}

/**
 * Reads claims without verifying them. Use it only for a token that came straight from a trusted
 * party.
 */
export function claimsOf<Claims>(jwt: string, schema: z.ZodType<Claims>): Claims | undefined {
  try {
    return schema.parse(decodeJwt(jwt));
  } catch {
    return undefined;
  }
}

export async function isBoundTo(key: SigningKey, { cnf }: Pick<AgentToken, 'cnf'>) {
  return (await thumbprintOf(cnf.jwk)) === (await thumbprintOf(key.publicJwk));
}
