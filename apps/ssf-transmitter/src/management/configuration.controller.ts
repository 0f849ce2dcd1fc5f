import { parseShape } from '@missionbound/core';
import { conflict, type RequestParameters } from '@missionbound/oauth';
import { Authenticated, InjectConfig, JsonBody, QueryString } from '@missionbound/platform';
import { Controller, Delete, Get, HttpCode, Patch, Post, Put, UseGuards } from '@nestjs/common';
import { PATHS } from '../protocol/names.js';
import { ManagerGuard, ReaderGuard } from '../receivers/receiver.guards.js';
import { type Receiver } from '../receivers/receivers.js';
import type { SsfTransmitterConfig } from '../settings/config.js';
import { StreamStore } from '../streams/stream-store.js';
import { configurationSchema, configurationUpdateSchema } from './requests.js';
import { StreamConfigurations } from './stream-configurations.js';

/** SSF §8.1.1. */
@Controller(PATHS.configuration)
export class ConfigurationController {
  constructor(
    @InjectConfig() private readonly config: SsfTransmitterConfig,
    private readonly streams: StreamStore,
    private readonly configurations: StreamConfigurations,
  ) {}

  @Post()
  @UseGuards(ManagerGuard)
  async create(@Authenticated() receiver: Receiver, @JsonBody() body: unknown = {}) {
    const requested = parseShape(configurationSchema, body, 'body');
    const settings = await this.configurations.settingsOf(receiver, requested);
    const limit = this.config.streams.max_per_receiver;
    const stream = await this.streams.create(receiver, settings, limit);
    if (!stream) {
      const reason = `This receiver has reached its limit of ${limit} streams; delete one first`;
      throw conflict(reason);
    }
    return this.configurations.describe(receiver, stream);
  }

  @Get()
  @UseGuards(ReaderGuard)
  async read(@Authenticated() receiver: Receiver, @QueryString() query: RequestParameters) {
    const id = query.get('stream_id');
    if (id) return this.configurations.describe(receiver, await this.streams.get(receiver, id));
    const streams = await this.streams.list(receiver);
    return streams.map((stream) => this.configurations.describe(receiver, stream));
  }

  @Patch()
  @UseGuards(ManagerGuard)
  update(@Authenticated() receiver: Receiver, @JsonBody() body: unknown) {
    return this.reconfigure(receiver, body, { keepOmitted: true });
  }

  @Put()
  @UseGuards(ManagerGuard)
  replace(@Authenticated() receiver: Receiver, @JsonBody() body: unknown) {
    return this.reconfigure(receiver, body, { keepOmitted: false });
  }

  @Delete()
  @HttpCode(204)
  @UseGuards(ManagerGuard)
  async delete(@Authenticated() receiver: Receiver, @QueryString() query: RequestParameters) {
    await this.streams.delete(receiver, query.require('stream_id'));
  }

  private async reconfigure(receiver: Receiver, body: unknown, how: { keepOmitted: boolean }) {
    const requested = parseShape(configurationUpdateSchema, body, 'body');
    const stream = await this.streams.change(receiver, requested.stream_id, (current) => {
      this.configurations.requireUnchanged(receiver, current, requested);
      const kept = how.keepOmitted && this.configurations.describe(receiver, current);
      // SSF §8.1.1.4: what a PUT leaves out is deleted, and that includes the push credential.
      const before = how.keepOmitted ? current : { ...current, sealed_authorization: null };
      return this.configurations.settingsOf(receiver, { ...kept, ...requested }, before);
    });
    return this.configurations.describe(receiver, stream);
  }
}
