import { AgentError, MissionInactiveError, OutOfBoundsError } from '../errors/errors.js';
import type { ProofKey } from '../keys/proof-key.js';
import { invalidResponse, refusalBehind } from '../servers/explain.js';
import { type Fields, type Grant, GrantMoved, type TokenResponse } from '../tokens/grant.js';
import { abortable } from '../waiting/abortable.js';
import { HeldMission } from './held-mission.js';
import { verifyApproval } from './verify-approval.js';

/** A faulty server could otherwise name one successor after another for ever. */
const MAX_SUCCESSORS = 256;

/** A Mission and its successors, of which only the latest can be worked under. */
export class Lineage {
  #current: HeldMission;
  #moving: Promise<void> | undefined;

  constructor(
    first: HeldMission,
    private readonly onMove: (held: HeldMission) => Promise<void>,
    private readonly follow: (grant: Grant, successor: string) => Promise<HeldMission> = latestFrom,
  ) {
    this.#current = first;
  }

  get current(): HeldMission {
    return this.#current;
  }

  adopt(held: HeldMission): Promise<void> {
    this.#current = held;
    return this.onMove(held);
  }

  /** Does `work`, and does it again if it was refused only because there is a successor. */
  async run<T>(work: (held: HeldMission) => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (let moves = 0; moves < MAX_SUCCESSORS; moves++) {
      const held = this.#current;
      try {
        return await work(held);
      } catch (error) {
        if (!(await abortable(this.#followedSuccessor(held, error), signal))) throw error;
      }
    }
    throw endlessSuccessors(this.#current.grant);
  }

  /** Drops every token, since each is bound to the old key. */
  rotateKey(): Promise<void> {
    return this.run(async ({ approved, grant }) => {
      const rotated = await latestFrom(grant, approved.id, (fields) => grant.rotateKey(fields));
      // A step-up may have brought another grant, and so another key, meanwhile.
      if (this.#current.grant === grant) await this.adopt(rotated);
    });
  }

  /** Moves to `successor`, or to what has replaced it since. */
  async reach(successor: string): Promise<void> {
    // A move that is under way may have started before this successor existed, so it is awaited
    // first.
    await this.#moving?.catch(() => {});
    if (this.#current.approved.id !== successor) await this.#move(this.#current, successor);
  }

  async #followedSuccessor(held: HeldMission, error: unknown): Promise<boolean> {
    const named = isFromOriginatingDomain(error, held) ? successorIn(error) : undefined;
    if (!named && !mayHideSuccessor(error, held)) return false;
    if (this.#current !== held) return true;
    const successor = named ?? (await askForSuccessor(held));
    if (successor) await this.#move(held, successor);
    return successor !== undefined || this.#current !== held;
  }

  /** Parallel callers share one request. */
  #move(from: HeldMission, successor: string): Promise<void> | undefined {
    if (this.#current !== from) return undefined;
    this.#moving ??= this.follow(from.grant, successor)
      .then((held) => (this.#current === from ? this.adopt(held) : undefined))
      .finally(() => {
        this.#moving = undefined;
      });
    return this.#moving;
  }
}

type Refresh = (fields: Fields) => Promise<{ response: TokenResponse; key: ProofKey }>;

/** Moves the grant to `missionId` or to what has replaced it, and checks that Mission's authority. */
export async function latestFrom(
  grant: Grant,
  missionId: string,
  refresh: Refresh = (fields) =>
    grant.withKey(async (key) => ({ response: await grant.refresh(key, fields), key })),
): Promise<HeldMission> {
  let mission_id = missionId;
  for (let moves = 0; moves < MAX_SUCCESSORS; moves++) {
    try {
      const { response, key } = await refresh({ mission_id });
      const answer = Object.assign(response, { refresh_token: grant.refreshToken });
      const { refreshToken: _, ...approved } = verifyApproval(grant.servers.issuer, answer);
      const held = new HeldMission(approved, grant);
      held.keepFirstToken(response, key);
      return held;
    } catch (error) {
      const next = successorIn(error);
      if (!next) throw error;
      if (next === mission_id) break;
      mission_id = next;
    }
  }
  throw endlessSuccessors(grant);
}

/**
 * Throws if the Mission has stopped or been replaced. It requests a token that is sure to be
 * refused, so that the check does not count against a limit on tokens.
 */
export async function requireCurrent({ grant, approved }: HeldMission): Promise<void> {
  const fields = { ...(!grant.subAgent && { mission_id: approved.id }), resource: approved.origin };
  await grant
    .withKey((key) => grant.refresh(key, fields))
    .catch((error) => {
      if (refusalBehind(error).error !== 'invalid_target') throw error;
    });
}

/**
 * Only the agent's issuer and the Mission's origin name a successor by its real id. Any other
 * server may use a pairwise one.
 */
function isFromOriginatingDomain(error: unknown, { grant, approved }: HeldMission): boolean {
  if (!(error instanceof AgentError)) return true;
  return error.server === grant.servers.issuer || error.server === approved.origin;
}

export function successorIn(error: unknown): string | undefined {
  return error instanceof GrantMoved ? error.missionId : refusalBehind(error).superseded_by;
}

/**
 * Whether a successor may explain the error: an API sees a replaced Mission as completed, and our
 * own check of bounds does not know the successor's authority.
 */
function mayHideSuccessor(error: unknown, { grant }: HeldMission): boolean {
  if (error instanceof OutOfBoundsError) return error.server === undefined;
  const completed = error instanceof MissionInactiveError && error.state === 'completed';
  return completed && error.server !== grant.servers.issuer;
}

/**
 * Asks whether there is a successor. A failure is ignored, so that the caller keeps its first
 * error.
 */
function askForSuccessor(held: HeldMission): Promise<string | undefined> {
  const { grant, approved } = held;
  const asked =
    held.isCounted || grant.subAgent
      ? requireCurrent(held)
      : grant.withKey((key) => grant.derive(key, approved.id, grant.servers.issuer, {}));
  return asked.then(() => undefined, successorIn);
}

function endlessSuccessors({ servers }: Grant) {
  return invalidResponse(servers.issuer, 'its successors have no end');
}
