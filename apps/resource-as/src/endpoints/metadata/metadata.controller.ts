import {
  clientAuthenticationMetadata,
  endpointUrl,
  GRANT_PROFILES,
  JWT_TYPES,
  TokenEndpoint,
} from '@missionbound/oauth';
import { InjectConfig, JWKS_PATH, Public } from '@missionbound/platform';
import { Controller, Get } from '@nestjs/common';
import { LocalPolicy } from '../../policy/local-policy.js';
import type { Client, ResourceAsConfig } from '../../settings/config.js';
import { PATHS } from '../../settings/paths.js';

/** RFC 8414. The metadata lists what is implemented, and does not reveal who is trusted. */
@Controller()
@Public('Clients read it before they have credentials.')
export class MetadataController {
  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    private readonly tokenEndpoint: TokenEndpoint<Client>,
    private readonly policy: LocalPolicy,
  ) {}

  @Get('/.well-known/oauth-authorization-server')
  metadata() {
    const { url, issuers, resources, delegated_validation } = this.config;
    return {
      issuer: url,
      jwks_uri: endpointUrl(url, JWKS_PATH),
      authorization_endpoint: endpointUrl(url, PATHS.authorization),
      token_endpoint: endpointUrl(url, PATHS.token),
      introspection_endpoint: endpointUrl(url, PATHS.introspection),
      revocation_endpoint: endpointUrl(url, PATHS.revocation),
      ...clientAuthenticationMetadata(this.config, {
        token_endpoint: PATHS.token,
        introspection_endpoint: PATHS.introspection,
        revocation_endpoint: PATHS.revocation,
      }),
      // RFC 8414 §2 requires the member even of a server that supports none.
      response_types_supported: [],
      grant_types_supported: this.tokenEndpoint.grantTypes,
      authorization_grant_profiles_supported: [GRANT_PROFILES.idJag, GRANT_PROFILES.missionBound],
      chain_continuation_supported: issuers.some((trust) => trust.chain_authority),
      jwt_grant_types_supported: [JWT_TYPES.idJag, JWT_TYPES.txnChain],
      scopes_supported: [...new Set(resources.flatMap(({ actions }) => actions))],
      authorization_details_types_supported: Object.keys(this.policy.vocabulary.typeMetadata()),
      protected_resources: resources.map(({ resource }) => resource),
      ...(delegated_validation.consumers.length > 0 && {
        delegated_validation_endpoint: endpointUrl(url, PATHS.validation),
        delegated_validation_drift_policy: delegated_validation.on_drift,
      }),
    };
  }
}
