import { MissionAuthority } from '@missionbound/authority-client';
import { managementMoveSchema, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Injectable, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { formIdOf } from '../../parts/layout.js';
import { Submitted } from '../../parts/refill.js';
import { strikesOf } from '../../proposal/struck-actions.js';
import { pageErrors, withQuery } from '../../routing/send-page.js';
import { ConsolePages } from '../routes/console-renderer.js';
import { receiptOf, tallyIn } from '../stopping/receipt.js';
import { stopAll } from '../stopping/stop-all.js';
import { type MissionInLineage, noSuchMission, Records } from '../viewer/mission-reader.js';
import {
  type Area,
  missionPath,
  ORGANIZATION,
  OWN,
  personOf,
  type Viewer,
} from '../viewer/viewer.js';
import type { ActorsView } from './actors.js';
import { carryTicks } from './carry-struck-actions.js';
import { MissionPage } from './mission-page.js';
import { ON_SUCCESSOR } from './moves.js';
import { NarrowPage } from './narrow-page.js';
import { whyNot } from './refused-move.js';

/** One Mission's page and what can be done from it, the same in each area. */
@Injectable()
@RouteDefaults({ errors: pageErrors })
abstract class MissionController {
  protected abstract readonly area: Area;

  constructor(
    private readonly pages: ConsolePages,
    private readonly records: Records,
    private readonly authority: MissionAuthority,
  ) {}

  @Get(':id')
  show(
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.pages.show(reply, this.area, (viewer) =>
      this.missionPage(viewer, id, {
        cursor: query.get('before'),
        done: outcomeIn(query, viewer, id),
        all: query.get('actors') === 'all',
        evicted: query.get('evicted'),
      }),
    );
  }

  @Get(':id/narrow')
  showNarrow(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.pages.show(reply, this.area, (viewer) => this.narrowPage(viewer, id));
  }

  @Post(':id/narrow')
  narrow(
    @Param('id') id: string,
    @Form() form: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.pages.act(reply, {
      area: this.area,
      form,
      from: `${missionPath({ area: this.area }, id)}/narrow`,
      run: async (viewer) => {
        const call = { ...personOf(viewer), mission_id: id, struck: strikesOf(form) };
        const { mission_id } = await this.authority.contract(call);
        return withQuery(missionPath(viewer, mission_id), { done: 'narrow' });
      },
      again: async (viewer, _, refusal) => {
        const found = await this.records.find(viewer, id);
        const latest = latestOf(found);
        const formId = formIdOf(`${missionPath(viewer, latest.id)}/narrow`);
        return (
          <Submitted.Provider value={{ form: carryTicks(form, found.mission, latest, formId) }}>
            {await this.narrowPage(viewer, latest.id, whyNot('narrow', refusal))}
          </Submitted.Provider>
        );
      },
    });
  }

  @Post(':id/evict')
  evict(
    @Param('id') id: string,
    @Form() form: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const from = missionPath({ area: this.area }, id);
    return this.pages.act(reply, {
      area: this.area,
      form,
      from: withQuery(from, { actors: form.get('actors') }),
      run: async (viewer) => {
        const jkt = form.require('jkt');
        await this.authority.evict({ ...personOf(viewer), mission_id: id, jkt });
        return `${withQuery(from, { evicted: jkt, actors: form.get('actors') })}#actors`;
      },
      again: (viewer, problem) => this.missionPage(viewer, id, { problem }),
    });
  }

  /** Revoking all of an AAuth agent's Missions is what parts it from its person. */
  @Post(':id/disconnect')
  disconnect(
    @Param('id') id: string,
    @Form() form: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const from = missionPath({ area: this.area }, id);
    return this.pages.act(reply, {
      area: this.area,
      form,
      from,
      run: async (viewer) => {
        const latest = latestOf(await this.records.find(viewer, id));
        const { client_id, subject } = latest;
        if (subject === null) throw noSuchMission();
        const owners = { of_client: client_id, of_subject: subject };
        const call = { ...personOf(viewer), ...owners, move: 'revoke' } as const;
        const receipt = receiptOf(viewer.visit, latest.id, await stopAll(this.authority, [call]));
        return withQuery(missionPath(viewer, latest.id), receipt);
      },
    });
  }

  @Post(':id/:move')
  move(
    @Param('id') id: string,
    @Param('move') name: string,
    @Form() form: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const move = parseShape(managementMoveSchema, name, 'move');
    return this.pages.act(reply, {
      area: this.area,
      form,
      from: missionPath({ area: this.area }, id),
      run: async (viewer) => {
        const moved = await this.authority.move({ ...personOf(viewer), mission_id: id, move });
        const done = moved.mission_id === id ? move : move + ON_SUCCESSOR;
        return form.get('from') === 'list'
          ? withQuery(this.area.path, { done, mission: moved.mission_id })
          : withQuery(missionPath(viewer, moved.mission_id), { done });
      },
      again: async (viewer, _, refusal) => {
        const latest = latestOf(await this.records.find(viewer, id));
        return this.missionPage(viewer, latest.id, { problem: whyNot(move, refusal) });
      },
    });
  }

  private async missionPage(
    viewer: Viewer,
    mission_id: string,
    view: ActorsView & { cursor?: string; done?: string; problem?: string },
  ) {
    const [found, timeline, usage, actors] = await Promise.all([
      this.records.find(viewer, mission_id),
      this.authority.timeline({ ...personOf(viewer), mission_id, cursor: view.cursor }),
      this.authority.usage({ ...personOf(viewer), mission_id }),
      this.authority.actors({ ...personOf(viewer), mission_id }),
    ]);
    await viewer.directory.learn(timeline.items.map(({ actor }) => actor.sub));
    return <MissionPage {...{ viewer, timeline, usage, actors }} {...found} {...view} />;
  }

  /** A Mission that is not running has nothing to narrow, and its own page says why. */
  private async narrowPage(viewer: Viewer, id: string, problem?: string) {
    const { mission } = await this.records.find(viewer, id);
    if (mission.state !== 'active' && mission.state !== 'suspended') {
      return this.missionPage(viewer, id, { problem });
    }
    const actors = await this.authority.actors({ ...personOf(viewer), mission_id: id });
    return <NarrowPage viewer={viewer} mission={mission} actors={actors} problem={problem} />;
  }
}

/** The version that a move on this Mission acts on. */
function latestOf({ mission, lineage }: MissionInLineage) {
  if (!mission.superseded_by) return mission;
  return lineage.find((link) => link.activated_at && !link.superseded_by) ?? mission;
}

/** No state of one Mission shows that its agent was disconnected, so that takes a receipt. */
function outcomeIn(query: RequestParameters, { visit }: Viewer, id: string): string | undefined {
  if (tallyIn(query, visit, id)) return 'disconnect';
  return query.get('done')?.startsWith('disconnect') ? undefined : query.get('done');
}

@Controller(OWN.path)
export class OwnMissionController extends MissionController {
  protected readonly area = OWN;
}

@Controller(ORGANIZATION.path)
export class OrganizationMissionController extends MissionController {
  protected readonly area = ORGANIZATION;
}
