import {
  Clock,
  DpopVerifier,
  GRANT_TYPES,
  type HttpRequest,
  OAuthError,
  type RequestParameters,
  randomSecret,
  requireGrantType,
} from '@missionbound/oauth';
import { Authenticated, Form, Incoming } from '@missionbound/platform';
import { Controller, HttpCode, Post, UseGuards } from '@nestjs/common';
import { clientContextOf, withoutPurpose } from '../../requests/client-context.js';
import { expansionOf, MissionProposals } from '../../requests/mission-proposals.js';
import { PolledRequests } from '../../requests/polled-requests.js';
import { UserHints } from '../../requests/user-hints.js';
import { type Client } from '../../settings/client.js';
import { PATHS } from '../../settings/paths.js';
import { ClientGuard } from '../authentication/client.guard.js';

/** The default `requested_expiry`, which the state authority shortens to its `pending_seconds`. */
const AS_LONG_AS_ALLOWED = '99999999';
const LONGEST_MESSAGE = 512;

const invalid = (reason: string) => new OAuthError('invalid_request', reason);

/** OpenID Connect CIBA in poll mode: an agent with no browser proposes a Mission to a named user. */
@Controller()
export class BackchannelController {
  constructor(
    private readonly dpop: DpopVerifier,
    private readonly hints: UserHints,
    private readonly proposals: MissionProposals,
    private readonly polledRequests: PolledRequests,
    private readonly clock: Clock,
  ) {}

  @Post(PATHS.backchannel)
  @HttpCode(200)
  @UseGuards(ClientGuard)
  async propose(
    @Authenticated() client: Client,
    @Incoming() request: HttpRequest,
    @Form() form: RequestParameters,
  ): Promise<object> {
    requireGrantType(client, GRANT_TYPES.ciba);
    if (form.has('request')) throw invalid('Signed requests are not supported');
    if (!form.list('scope')?.includes('openid')) throw invalid('The scope must include openid');
    const proof = await this.dpop.verify(request);
    const subject = await this.hints.resolve(client, form);

    const context = clientContextOf(client, form);
    const purpose = context?.contexts.purpose;
    if ((purpose?.actor?.sub ?? subject) !== subject) {
      throw new OAuthError(
        'invalid_client_context_value',
        'actor.sub is not the user whom the hint names',
      );
    }
    const acr_values = form.list('acr_values');

    const proposed = await this.proposals.propose(client, form, {
      channel: 'backchannel',
      subject,
      client_context: purpose,
      authentication: acr_values && { acr_values },
      agent_note: bindingMessageOf(form),
      deadline: this.clock.after(requestedExpiryOf(form)),
    });
    const { mission_id, proposal_id, approval } = proposed;
    const auth_req_id = randomSecret();
    const { client_id, tenant } = client;
    const polled = { client_id, tenant, subject, mission_id, openid: true, jkt: proof?.jkt };
    const pace = await this.polledRequests.open(
      auth_req_id,
      {
        ...polled,
        proposal_id,
        context: context && withoutPurpose(context),
        grant_type: GRANT_TYPES.ciba,
      },
      approval,
    );
    return {
      auth_req_id,
      ...pace,
      interaction_uri: this.polledRequests.reviewUrl(mission_id),
      ...expansionOf(proposed),
    };
  }
}

function bindingMessageOf(form: RequestParameters): string | undefined {
  const message = form.get('binding_message');
  if (!message || message.length <= LONGEST_MESSAGE) return message;
  throw new OAuthError(
    'invalid_binding_message',
    `The binding_message exceeds the limit of ${LONGEST_MESSAGE} characters`,
  );
}

function requestedExpiryOf(form: RequestParameters): number {
  const seconds = form.get('requested_expiry') ?? AS_LONG_AS_ALLOWED;
  if (/^[1-9]\d{0,9}$/.test(seconds)) return Number(seconds);
  throw invalid('The requested_expiry must be a positive number of seconds');
}
