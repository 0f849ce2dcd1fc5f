import { canonicalCode } from '@missionbound/authority-client';
import { type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Authenticated, QueryString } from '@missionbound/platform';
import { Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PATHS } from '../../../settings/paths.js';
import { withQuery } from '../../parts/addresses.js';
import { refuseOnPage } from '../../routing/error-words.js';
import { PageController } from '../../routing/page-controller.js';
import { ConsolePage, type PageResult } from '../routes/console-page.js';
import { interactionPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';
import { CodeEntries, isWrongCode } from './code-entries.js';
import { CodePage, UsedCodePage } from './code-page.js';

/**
 * AAuth's interaction URL. A code is checked only after sign-in, and entering it approves nothing.
 */
@PageController(PATHS.interaction)
export class CodeController {
  constructor(private readonly entries: CodeEntries) {}

  @ConsolePage()
  async show(
    @Authenticated() viewer: Viewer,
    @QueryString() query: RequestParameters,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<PageResult> {
    const [typed, refused] = [query.get('code'), query.get('refused')];
    if (typed) return this.enter(reply, viewer, typed);
    return refused ? this.refusal(reply, viewer, refused) : <CodePage viewer={viewer} />;
  }

  private async enter(reply: FastifyReply, viewer: Viewer, typed: string): Promise<PageResult> {
    // A refusal redirects to a page of its own, so that a reload does not count as another try.
    const toRefusal = { seeOther: withQuery(PATHS.interaction, { refused: typed }) };
    const code = canonicalCode(typed);
    if (!code || (await this.entries.openedWith(viewer, code))) return toRefusal;
    try {
      const interaction = await this.entries.enter(viewer, code);
      return { seeOther: withQuery(interactionPath(interaction), { code }) };
    } catch (error) {
      if (isWrongCode(error)) return toRefusal;
      if (toOAuthError(error).status >= 500) throw error;
      return <CodePage viewer={viewer} typed={typed} problem={refuseOnPage(reply, error)} />;
    }
  }

  private async refusal(reply: FastifyReply, viewer: Viewer, typed: string) {
    const code = canonicalCode(typed);
    const interaction = code && (await this.entries.openedWith(viewer, code));
    reply.status(410);
    if (interaction) return <UsedCodePage viewer={viewer} interaction={interaction} code={code} />;
    const problem = code
      ? 'This code is wrong, or has already been used.'
      : 'A code has twelve letters and digits, in three groups of four.';
    return <CodePage viewer={viewer} typed={typed} problem={problem} />;
  }
}
