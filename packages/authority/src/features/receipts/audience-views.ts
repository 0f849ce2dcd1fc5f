import { resolveResource, resourcesOf } from '@missionbound/core';
import { Clock, OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { MissionApiCaller, ServingClient } from '../../model/mission/api-callers.js';
import { authorityOf, type Mission } from '../../model/mission/mission.js';
import { isWithin } from '../../model/mission/mission-filter.js';
import { missionNotFound } from '../../model/mission/refusals.js';
import { type Sector, sectorFor } from '../../model/mission/sectors.js';
import type { AudienceView } from '../../model/receipts/subjects.js';
import { Registry } from '../../registry/registry.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { Aliases } from '../pairwise/aliases.js';
import { Audiences, knowsBy } from '../pairwise/audiences.js';

/** A Mission as one audience knows it, with those of its resources that are the audience's. */
interface Viewed {
  mission: Mission;
  view: AudienceView;
  resources: string[];
}

/** Finds the ids for one audience's receipt, and refuses a caller who may not learn them. */
@Injectable()
export class AudienceViews {
  constructor(
    private readonly database: AuthorityDatabase,
    private readonly audiences: Audiences,
    private readonly aliases: Aliases,
    private readonly registry: Registry,
    private readonly clock: Clock,
  ) {}

  /** An API must name the Mission by its own id for it. A reader may give the real id instead. */
  async find(caller: MissionApiCaller | ServingClient, id: string, asked: string): Promise<Viewed> {
    const { mission, alias } = await this.audiences.resolve(id);
    const isReader = 'filter' in caller;
    const audience = isReader ? asked : resolveResource(asked, caller.audiences);
    const reaches = (found: Mission) =>
      isReader ? isWithin(found, caller.filter) : caller.tenants.includes(found.tenant);
    if (!mission || !audience || !reaches(mission)) throw missionNotFound();

    const translates = isReader && !alias;
    const resources = this.resourcesAt(mission, audience).filter(
      (resource) => translates || knowsBy(mission, resource, alias),
    );
    if (resources.length === 0) {
      throw translates ? refusal(`The Mission has no authority at ${audience}`) : missionNotFound();
    }
    const sectors = mission.privacy?.sectors ?? [];
    const [sector, ...others] = new Set(resources.map((resource) => sectorFor(sectors, resource)));
    if (others.length > 0) {
      throw refusal(`The resources of ${audience} know the Mission by different ids. Name one.`);
    }
    const mission_id = translates && sector ? await this.idAt(mission, sector) : id;
    const subject =
      sector && mission.subject !== null
        ? await this.aliases.subjectAt(this.database, mission, sector)
        : mission.subject;
    return { mission, resources, view: { audience, mission_id, subject } };
  }

  private resourcesAt(mission: Mission, audience: string): string[] {
    const behind = this.registry.catalogOf(mission.tenant).resourcesProtectedBy(audience);
    const held = resourcesOf(authorityOf(mission));
    const named = resolveResource(audience, held);
    return held.filter((resource) => resource === named || behind.includes(resource));
  }

  private async idAt(mission: Mission, { mission_id, audience }: Sector): Promise<string> {
    if (mission_id === 'canonical') return mission.id;
    if (mission_id === 'request') {
      throw refusal(`${audience} gets a new id in every token. Name the Mission by one of those.`);
    }
    const [id] = await this.aliases.live(this.database, mission.id, audience, this.clock.now());
    if (!id) throw refusal(`${audience} has had no token of the Mission, so it has no id for it`);
    return id;
  }
}

const refusal = (reason: string) => new OAuthError('invalid_request', reason);
