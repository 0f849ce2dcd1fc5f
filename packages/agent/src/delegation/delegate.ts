import { quote } from '@missionbound/core';
import { DelegationOutdatedError } from '../errors/errors.js';
import { ProofKey } from '../keys/proof-key.js';
import { type Calls, callsUnder } from '../lineage/calls.js';
import { type ApprovedMission, HeldMission } from '../lineage/held-mission.js';
import { Lineage, requireCurrent } from '../lineage/lineage.js';
import { StateKeeper } from '../lineage/state-keeper.js';
import { Grant } from '../tokens/grant.js';
import { parametersOf, type Share } from '../tokens/share.js';
import { exchangeFor } from './exchange.js';
import { writeHandover } from './handover.js';

export interface DelegateOptions extends Share {
  /** What the user, the audit log and policy know the sub-agent by. At most 256 characters. */
  name: string;
}

export interface Delegating {
  /** Gives a sub-agent a key of its own, and as much of this authority as `options` name. */
  delegate(options: DelegateOptions): Promise<Delegate>;
  /**
   * Delegates to a sub-agent that made its own key with `requestDelegation`. Pass the result to its
   * `accept`.
   */
  delegateTo(assertion: string, share?: Share): Promise<string>;
}

/** A sub-agent's part of one Mission. It never moves to a successor. Its methods are bound. */
export interface Delegate extends Calls, Delegating, Pick<ApprovedMission, 'id' | 'origin'> {
  readonly name: string;
  /** The thumbprint of its key, by which it is evicted. */
  readonly jkt: string;
  /** What was delegated, which never changes. */
  readonly authority: ApprovedMission['authority'];
  /**
   * The state to pass to `resumeDelegate`. It holds the sub-agent's key and refresh token, so it is
   * a secret.
   */
  save(): string;
  /** Gives `store` the state now and whenever it changes. The call that changed it waits for `store`. */
  keepSaved(store: (state: string) => unknown): Promise<void>;
}

export function delegatingUnder(lineage: Lineage): Delegating {
  return {
    async delegate({ name, ...share }) {
      requireName(name);
      const parameters = parametersOf(share);
      const servers = lineage.current.grant.servers.withoutCredentials();
      const key = await ProofKey.generate(servers);
      const assertion = await servers.assertion(servers.issuer, name, key);
      const { approved, refresh_token, response } = await exchangeFor(
        lineage,
        assertion,
        parameters,
      );
      const held = new HeldMission(approved, new Grant(servers, key, refresh_token, name));
      held.keepFirstToken(response, key);
      return createDelegate(held, name);
    },
    async delegateTo(assertion, share = {}) {
      if (typeof assertion !== 'string' || !assertion) {
        throw new TypeError("delegateTo needs the sub-agent's assertion");
      }
      const { approved, refresh_token } = await exchangeFor(
        lineage,
        assertion,
        parametersOf(share),
      );
      return writeHandover(lineage.current.grant.servers, { approved, refresh_token });
    },
  };
}

export function requireName(name: string): void {
  if (typeof name !== 'string' || !name.trim()) throw new TypeError('A sub-agent needs a name');
}

/**
 * Like `agent.resume`, this asks the server, since the Mission may have changed since the state was
 * saved.
 */
export async function reviveDelegate(held: HeldMission, name: string): Promise<Delegate> {
  await pinnedLineage(held, name).run(requireCurrent);
  return createDelegate(held, name);
}

async function createDelegate(held: HeldMission, name: string): Promise<Delegate> {
  const { approved, grant } = held;
  const lineage = pinnedLineage(held, name);
  const { saved: key } = grant.key;
  const save = () =>
    writeHandover(grant.servers, {
      approved,
      refresh_token: grant.refreshToken,
      holder: key && { name, key },
    });
  const keeper = new StateKeeper(save);
  grant.onChange = () => keeper.flush();
  const { id, origin, authority } = approved;
  return {
    id,
    origin,
    authority,
    name,
    jkt: await grant.key.thumbprint(),
    ...callsUnder(lineage),
    ...delegatingUnder(lineage),
    save,
    keepSaved: (store) => keeper.use(store),
  };
}

/**
 * A lineage that never moves: a sub-agent gets an error where the agent would follow a successor.
 */
function pinnedLineage(held: HeldMission, name: string): Lineage {
  const outdated = async ({ servers }: Grant, successor: string): Promise<never> => {
    const message = `The Mission has been replaced by ${successor}, and a sub-agent does not follow it. Have its parent delegate to ${quote(name)} again`;
    const options = { server: servers.issuer };
    throw new DelegationOutdatedError(successor, 'invalid_grant', message, options);
  };
  return new Lineage(held, async () => {}, outdated);
}
