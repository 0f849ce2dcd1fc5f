import { OAuthError } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import type { DerivationCall } from '../../model/gate/inputs.js';
import type { Mission } from '../../model/mission/mission.js';
import { type ActorStore, parentOf } from '../actors/actor-store.js';

const newInstance = ({ act, hop }: DerivationCall) => (hop?.kind === 'instance' ? act : undefined);
const nameOf = ({ credential }: DerivationCall, { lineage_id }: Mission) =>
  `${lineage_id} ${credential.jkt}`;

/**
 * Checks, within one batch, that a sub-agent's key belongs to one actor of its lineage, so that
 * evicting the key hits no other actor.
 */
export class KeyPlaces {
  /** The parents of the keys that this batch has placed, which the store does not have yet. */
  private readonly placed = new Map<string, string | null>();

  private constructor(private readonly taken: Set<DerivationCall>) {}

  static async of(
    actors: ActorStore,
    transaction: Queryable,
    calls: DerivationCall[],
    missions: Mission[],
  ): Promise<KeyPlaces> {
    const taken = new Set<DerivationCall>();
    for (const call of calls) {
      const lineage = missions.find(({ id }) => id === call.mission_id)?.lineage_id;
      const act = newInstance(call);
      if (!act || !lineage) continue;
      const own = call.hop?.by === call.credential.jkt;
      if (own || (await actors.isKeyTaken(transaction, lineage, act))) taken.add(call);
    }
    return new KeyPlaces(taken);
  }

  requireFree(call: DerivationCall, mission: Mission): void {
    const act = newInstance(call);
    if (!act) return;
    const parent = this.placed.get(nameOf(call, mission));
    if (!this.taken.has(call) && (parent === undefined || parent === parentOf(act))) return;
    throw new OAuthError(
      'invalid_grant',
      "The sub-agent's key belongs to another actor of this Mission",
    );
  }

  take(call: DerivationCall, mission: Mission): void {
    const act = newInstance(call);
    if (act) this.placed.set(nameOf(call, mission), parentOf(act));
  }
}
