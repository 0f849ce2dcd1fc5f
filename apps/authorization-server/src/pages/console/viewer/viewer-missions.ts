import {
  type AauthOperations,
  type Call,
  type Interaction,
  MissionAuthority,
  type MissionRecord,
  type MissionSummary,
  type Page,
  type QueryOperations,
  type Result,
} from '@missionbound/authority-client';
import { OAuthError } from '@missionbound/oauth';
import { Inject, Injectable } from '@nestjs/common';
import { OWN } from './area.js';
import { asAdministrator, personOf, selfOf, type Viewer } from './viewer.js';

export type Search = Omit<Call<'count'>, keyof ReturnType<typeof personOf>>;

export type ListedMission = Result<'list'>['items'][number];

export interface MissionInLineage {
  mission: MissionRecord;
  /** Every version and proposal, oldest first, including `mission`. */
  lineage: MissionRecord[];
}

/**
 * This repeats the state authority's refusal exactly, so that it reveals nothing about whether an
 * id exists.
 */
export function noSuchMission(): OAuthError {
  return new OAuthError('not_found', 'There is no such Mission', { status: 404 });
}

/** Reads the Missions that a viewer may see. */
@Injectable()
export class ViewerMissions {
  constructor(
    @Inject(MissionAuthority) private readonly authority: QueryOperations & AauthOperations,
  ) {}

  async find(viewer: Viewer, mission_id: string): Promise<MissionInLineage> {
    const lineage = await this.authority.lineage({ ...personOf(viewer), mission_id });
    const mission = lineage.find(({ id }) => id === mission_id);
    if (!mission) throw noSuchMission();
    await viewer.directory.load([mission.subject]);
    return { mission, lineage };
  }

  /** Reads only a Mission's summary. One that the viewer may not see is treated as unknown. */
  async peek(viewer: Viewer, mission_id: string): Promise<MissionSummary | undefined> {
    const { tenant, subject, administrator } = personOf(viewer);
    const mission = await this.authority.inspect({ tenant, mission_id });
    return mission && (administrator || mission.subject === subject) ? mission : undefined;
  }

  async list(viewer: Viewer, search: Search, cursor?: string): Promise<Page<ListedMission>> {
    const page = await this.authority.list({ ...search, ...personOf(viewer), cursor });
    await viewer.directory.load(page.items.map(({ subject }) => subject));
    return page;
  }

  count(viewer: Viewer, search: Search): Promise<number> {
    return this.authority.count({ ...search, ...personOf(viewer) });
  }

  /**
   * The AAuth requests about one proposal or, without `mission_id`, those that are about no
   * proposal.
   */
  interactions(viewer: Viewer, mission_id?: string): Promise<Interaction[]> {
    return this.authority.interactions({ ...selfOf(viewer), mission_id });
  }

  /** How many requests this person could decide now. An administrator cannot review their own. */
  async countDecisions(viewer: Viewer): Promise<number> {
    const own = { ...viewer, area: OWN };
    const reviewer = asAdministrator(viewer);
    const [asked, reviews, ownReviews, prompts] = await Promise.all([
      this.count(own, { steps: ['user'] }),
      reviewer ? this.count(reviewer, { steps: ['administrator'] }) : 0,
      reviewer ? this.count(own, { steps: ['administrator'] }) : 0,
      this.interactions(viewer),
    ]);
    return asked + reviews - ownReviews + prompts.length;
  }
}
