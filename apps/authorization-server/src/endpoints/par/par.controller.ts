import { DpopVerifier, type HttpRequest, type RequestParameters } from '@missionbound/oauth';
import { Form, Incoming } from '@missionbound/platform';
import { Controller, Post } from '@nestjs/common';
import { Clients } from '../../clients/clients.js';
import { AuthorizationRequests } from '../../requests/authorization-requests.js';
import { PATHS } from '../../settings/paths.js';

/** RFC 9126. */
@Controller()
export class ParController {
  constructor(
    private readonly clients: Clients,
    private readonly dpop: DpopVerifier,
    private readonly requests: AuthorizationRequests,
  ) {}

  @Post(PATHS.par)
  async push(@Incoming() request: HttpRequest, @Form() form: RequestParameters): Promise<object> {
    const client = await this.clients.authenticate(request, form);
    return this.requests.accept(client, form, await this.dpop.verify(request));
  }
}
