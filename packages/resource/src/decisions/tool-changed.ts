import {
  quote,
  type ToolReference,
  type WithheldTool,
  whyWithheld,
} from '@missionbound/core/portable';
import { OAuthError } from '@missionbound/oauth/portable';

/** This is no challenge, since another token would not help. A model reads its `message`. */
export class ToolChanged extends OAuthError {
  constructor(
    withheld: WithheldTool,
    readonly tool?: ToolReference,
  ) {
    const { name, status, review_uri } = withheld;
    const members = {
      tool: name,
      message: whyWithheld(withheld),
      ...(status === 'pending' && { review_uri }),
    };
    const reason = `The tool ${quote(name)} is not as the user approved it`;
    super('tool_changed', reason, { status: 403, members });
  }
}
