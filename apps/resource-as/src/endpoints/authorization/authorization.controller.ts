import { OAuthError } from '@missionbound/oauth';
import { Controller, Get } from '@nestjs/common';

export const AUTHORIZATION_PATH = '/authorize';

/** RFC 8414 §2 lets this server have none, but the MCP SDK refuses metadata that names none. */
@Controller()
export class AuthorizationController {
  @Get(AUTHORIZATION_PATH)
  authorize(): never {
    throw new OAuthError(
      'unsupported_response_type',
      'Nobody signs in here; bring an ID-JAG to the token endpoint',
    );
  }
}
