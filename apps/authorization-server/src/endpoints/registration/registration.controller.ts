import type { Json } from '@missionbound/core';
import { notFound } from '@missionbound/oauth';
import { InjectConfig, JsonBody, Public } from '@missionbound/platform';
import { Controller, HttpCode, Ip, Post } from '@nestjs/common';
import { Registrations } from '../../clients/unverified/registrations.js';
import type { AuthorizationServerConfig } from '../../settings/config.js';
import { PATHS } from '../../settings/paths.js';

/** RFC 7591. */
@Controller()
@Public('A client has no credentials until it has registered, and gets nothing unless approved.')
export class RegistrationController {
  constructor(
    private readonly registrations: Registrations,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  @Post(PATHS.registration)
  @HttpCode(201)
  register(@JsonBody() metadata: Json | undefined, @Ip() address: string): Promise<object> {
    const settings = this.config.open_registration;
    if (settings?.dynamic) return this.registrations.register(settings, metadata, address);
    const reason = 'Clients cannot register themselves here; ask an administrator';
    throw notFound(reason);
  }
}
