import { DpopVerifier, type HttpRequest, type RequestParameters } from '@missionbound/oauth';
import { Form, Incoming } from '@missionbound/platform';
import { Controller, Post } from '@nestjs/common';
import { Clients } from '../../clients/clients.js';
import { PATHS } from '../../settings/paths.js';
import { RequestIntake } from '../../requests/authorization-requests.js';

/** RFC 9126. */
@Controller()
export class ParController {
  constructor(
    private readonly clients: Clients,
    private readonly dpop: DpopVerifier,
    private readonly intake: RequestIntake,
  ) {}

  @Post(PATHS.par)
  async push(@Incoming() request: HttpRequest, @Form() form: RequestParameters): Promise<object> {
    const client = await this.clients.authenticate(request, form);
    return this.intake.accept(client, form, await this.dpop.verify(request));
  }
}
