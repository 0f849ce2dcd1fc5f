import { endpointUrl, SIGNATURE_ALGORITHMS } from '@missionbound/oauth';
import { InjectConfig, JWKS_PATH, Public } from '@missionbound/platform';
import { Controller, Get } from '@nestjs/common';
import { DELIVERY_METHODS, PATHS, RESOURCE_METADATA, SCOPES } from '../protocol/names.js';
import type { SsfTransmitterConfig } from '../settings/config.js';

@Controller('.well-known')
@Public('Receivers read it to learn where to get a token and create a stream.')
export class DiscoveryController {
  constructor(@InjectConfig() private readonly config: SsfTransmitterConfig) {}

  /** SSF §7.1. */
  @Get('ssf-configuration')
  transmitter() {
    const at = (path: string) => endpointUrl(this.config.url, path);
    return {
      spec_version: '1_0',
      issuer: this.config.url,
      jwks_uri: at(JWKS_PATH),
      delivery_methods_supported: Object.values(DELIVERY_METHODS),
      configuration_endpoint: at(PATHS.configuration),
      status_endpoint: at(PATHS.status),
      add_subject_endpoint: at(PATHS.addSubject),
      remove_subject_endpoint: at(PATHS.removeSubject),
      verification_endpoint: at(PATHS.verification),
      // A receiver that ignored `session` would take the end of one Mission for the user's
      // sign-out.
      critical_subject_members: ['session'],
      authorization_schemes: [{ spec_urn: 'urn:ietf:rfc:6749' }],
      default_subjects: 'ALL',
    };
  }

  /** RFC 9728 §2. */
  @Get(RESOURCE_METADATA)
  resource() {
    return {
      resource: this.config.url,
      authorization_servers: this.config.authorization_servers.map(({ issuer }) => issuer),
      scopes_supported: Object.values(SCOPES),
      bearer_methods_supported: ['header'],
      dpop_signing_alg_values_supported: SIGNATURE_ALGORITHMS,
    };
  }
}
