import { OAuthError } from '@missionbound/oauth';
import { Public } from '@missionbound/platform';
import { Controller, Get } from '@nestjs/common';
import { PATHS } from '../../settings/paths.js';

/**
 * This server needs no authorization endpoint (RFC 8414 §2), but the MCP SDK refuses metadata that
 * names none.
 */
@Controller()
@Public('It only tells every caller that nobody signs in here.')
export class AuthorizationController {
  @Get(PATHS.authorization)
  authorize(): never {
    throw new OAuthError(
      'unsupported_response_type',
      'Nobody signs in here; bring an ID-JAG to the token endpoint',
    );
  }
}
