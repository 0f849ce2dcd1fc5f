import { OAuthError, toOAuthError } from '@missionbound/oauth';
import type { Access, Caller, Operation } from '@missionbound/resource';
import { changedToolIn } from '@missionbound/resource/mcp/parts';
import { INVALID_PARAMS, ProtocolError } from '@modelcontextprotocol/server';
import { authorizeCounted, recordRefusal } from '../../protection/decisions.js';
import { admits, type Joined } from '../offers/offer.js';
import type { Target } from '../offers/offers.js';

/** Gives a request exactly one entry in its Mission's history, however it ends. */
export class Judgement {
  private entered = false;
  private allowed: Operation | undefined;
  private readonly permit = Promise.withResolvers<void>();
  /** Settles once the request is let through, and never if it is refused. */
  readonly permitted = this.permit.promise;

  constructor(
    readonly caller: Caller,
    private readonly target: Target | undefined,
    private readonly joined: Joined,
  ) {}

  async authorize(operation: Operation): Promise<Access> {
    this.entered = true;
    const access = await authorizeCounted(this.caller, operation);
    this.allowed = operation;
    this.permit.resolve();
    return access;
  }

  /** A Bearer token follows its Mission through a narrowing, so that alone would not end a call. */
  async recheck(latest: Caller): Promise<void> {
    if (!this.allowed || !latest.claims.follows_successors) return;
    if (admits(this.joined, latest, this.allowed)) return;
    throw new OAuthError('access_denied', 'The Mission has been narrowed', { status: 403 });
  }

  /** For a later round of a call, which was judged in its first. */
  continued(): void {
    this.entered = true;
    this.permit.resolve();
  }

  /** Records a request that never came to `authorize`. Without an error, the SDK has refused it. */
  async refused(error?: unknown): Promise<void> {
    const { target } = this;
    if (this.entered || !target) return;
    this.entered = true;
    const action = target.action ?? target.name;
    const why = reasonOf(target, error);
    await recordRefusal(this.caller, this.joined.logger, action, why, changedToolIn(error));
  }
}

function reasonOf({ action }: Target, error: unknown) {
  const badParams = error instanceof ProtocolError && error.code === INVALID_PARAMS;
  if (badParams || toOAuthError(error).status === 400) return 'invalid_request';
  if (action === undefined) return 'unknown_action';
  return error ? 'unavailable' : 'invalid_request';
}
