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
import { notFound, type OAuthError } from '@missionbound/oauth';
import { Inject, Injectable } from '@nestjs/common';
import { OWN } from './area.js';
import { missionPath } from './paths.js';
import { asAdministrator, personOf, selfOf, type Viewer } from './viewer.js';
import { ViewerHolds } from './viewer-holds.js';

export type Search = Omit<Call<'count'>, keyof ReturnType<typeof personOf>>;

export type ListedMission = Result<'list'>['items'][number];

export interface MissionInLineage {
  mission: MissionRecord;
  /** Its versions and proposals, oldest first, including `mission`. Old ones may be left out. */
  lineage: MissionRecord[];
}

/**
 * This repeats the state authority's refusal exactly, so that it reveals nothing about whether an
 * id exists.
 */
export function noSuchMission(): OAuthError {
  return notFound('There is no such Mission');
}

/** The version that a move on this Mission acts on. */
export function latestOf({ mission, lineage }: MissionInLineage): MissionRecord {
  if (!mission.superseded_by) return mission;
  return lineage.find((link) => link.activated_at && !link.superseded_by) ?? mission;
}

/** The viewer in the area in which they review, if they are an administrator or in any group. */
function asReviewer(viewer: Viewer): Viewer | undefined {
  return asAdministrator(viewer) ?? (viewer.user.groups.length > 0 ? viewer : undefined);
}

/** Reads the Missions that a viewer may see. */
@Injectable()
export class ViewerMissions {
  constructor(
    @Inject(MissionAuthority) private readonly authority: QueryOperations & AauthOperations,
    private readonly holds: ViewerHolds,
  ) {}

  /** `including` names members of the lineage that must not be left out. */
  async find(viewer: Viewer, mission_id: string, including?: string[]): Promise<MissionInLineage> {
    const lineage = await this.authority.lineage({ ...personOf(viewer), mission_id, including });
    const mission = lineage.find(({ id }) => id === mission_id);
    if (!mission) throw noSuchMission();
    await viewer.directory.load([mission.subject]);
    return { mission, lineage };
  }

  /** Reads a request of someone else that needs the viewer's review, without its other versions. */
  async findForReview(viewer: Viewer, mission_id: string): Promise<MissionInLineage> {
    const mission = await this.authority.readForReview({ ...selfOf(viewer), mission_id });
    await viewer.directory.load([mission.subject]);
    return { mission, lineage: [mission] };
  }

  /** Reads only a Mission's summary. One that the viewer may not see is treated as unknown. */
  async peek(viewer: Viewer, mission_id: string): Promise<MissionSummary | undefined> {
    const { tenant, subject, administrator } = personOf(viewer);
    const mission = await this.authority.inspect({ tenant, mission_id });
    return mission && (administrator || mission.subject === subject) ? mission : undefined;
  }

  /** The path of a colleague's Mission, for an administrator who looked for it among their own. */
  async pathElsewhere(viewer: Viewer, mission_id: string): Promise<string | undefined> {
    const administrator = viewer.area.administrator ? undefined : asAdministrator(viewer);
    if (!administrator) return undefined;
    const subject = (await this.peek(administrator, mission_id))?.subject;
    return subject && subject !== viewer.user.sub
      ? missionPath(administrator, mission_id)
      : undefined;
  }

  async list(viewer: Viewer, search: Search, cursor?: string): Promise<Page<ListedMission>> {
    const page = await this.authority.list({ ...search, ...personOf(viewer), cursor });
    await viewer.directory.load(page.items.map(({ subject }) => subject));
    return page;
  }

  /** Lists the requests of others that need the viewer, unless the viewer could review none. */
  async listForReview(
    viewer: Viewer,
    search: Search,
    cursor?: string,
  ): Promise<Page<ListedMission> | undefined> {
    const reviewer = asReviewer(viewer);
    return reviewer && this.list(reviewer, { ...search, reviewer: true }, cursor);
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

  /** How many requests this person could decide now. */
  async countDecisions(viewer: Viewer): Promise<number> {
    const own = { ...viewer, area: OWN };
    const reviewer = asReviewer(viewer);
    const [asked, reviews, prompts, { calls, tools }] = await Promise.all([
      this.count(own, { steps: ['user'] }),
      reviewer ? this.count(reviewer, { steps: ['administrator'], reviewer: true }) : 0,
      this.interactions(viewer),
      this.holds.waiting(viewer),
    ]);
    return asked + reviews + prompts.length + calls.total + tools.total;
  }
}
