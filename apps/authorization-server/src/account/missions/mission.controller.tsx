import { MissionAuthority } from '@missionbound/authority';
import { managementMoveSchema, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Injectable, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { strikesOf } from '../../consent/strikes.js';
import { pageErrors, withQuery } from '../../pages/send-page.js';
import { ConsolePages } from '../console-pages.js';
import { noSuchMission, Records } from '../records.js';
import { type Area, missionPath, ORGANIZATION, OWN, personOf, type Viewer } from '../viewer.js';
import type { ActorsView } from './actors.js';
import { MissionPage } from './mission-page.js';
import { NarrowPage } from './narrow-page.js';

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
        done: query.get('done'),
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
      again: (viewer, problem) => this.narrowPage(viewer, id, problem),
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
        const { client_id, subject } = (await this.records.find(viewer, id)).mission;
        if (subject === null) throw noSuchMission();
        const owners = { of_client: client_id, of_subject: subject };
        const call = { ...personOf(viewer), ...owners, move: 'revoke' } as const;
        let remaining: number;
        do ({ remaining } = await this.authority.stop(call));
        while (remaining > 0);
        return withQuery(from, { done: 'revoke' });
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
        return form.get('from') === 'list'
          ? withQuery(this.area.path, { done: move, mission: moved.mission_id })
          : withQuery(missionPath(viewer, moved.mission_id), { done: move });
      },
      again: (viewer, problem) => this.missionPage(viewer, id, { problem }),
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
    return mission.state === 'active' || mission.state === 'suspended' ? (
      <NarrowPage viewer={viewer} mission={mission} problem={problem} />
    ) : (
      this.missionPage(viewer, id, { problem })
    );
  }
}

@Controller(OWN.path)
export class OwnMissionController extends MissionController {
  protected readonly area = OWN;
}

@Controller(ORGANIZATION.path)
export class OrganizationMissionController extends MissionController {
  protected readonly area = ORGANIZATION;
}
