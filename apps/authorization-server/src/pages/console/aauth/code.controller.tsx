import { canonicalCode } from '@missionbound/authority-client';
import { type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PATHS } from '../../../settings/paths.js';
import { refuseOnPage } from '../../routing/error-words.js';
import { pageErrors, seeOther, withQuery } from '../../routing/send-page.js';
import { ConsolePages } from '../routes/console-renderer.js';
import { interactionPath, OWN, type Viewer } from '../viewer/viewer.js';
import { CodeEntries, isWrongCode } from './code-entries.js';
import { CodePage, UsedCodePage } from './code-page.js';

/** AAuth's interaction URL. A code is looked at only after sign-in, and decides nothing. */
@Controller(PATHS.interaction)
@RouteDefaults({ errors: pageErrors })
export class CodeController {
  constructor(
    private readonly pages: ConsolePages,
    private readonly entries: CodeEntries,
  ) {}

  @Get()
  show(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const [typed, refused] = [query.get('code'), query.get('refused')];
    if (typed) return this.pages.enter(reply, OWN, (viewer) => this.enter(reply, viewer, typed));
    return this.pages.show(reply, OWN, async (viewer) =>
      refused ? this.refusal(reply, viewer, refused) : <CodePage viewer={viewer} />,
    );
  }

  private async enter(reply: FastifyReply, viewer: Viewer, typed: string): Promise<void> {
    // A refusal has an address of its own, so that reloading it tries nothing.
    const refuse = () => seeOther(reply, withQuery(PATHS.interaction, { refused: typed }));
    const code = canonicalCode(typed);
    if (!code || (await this.entries.openedWith(viewer, code))) return refuse();
    try {
      seeOther(reply, withQuery(interactionPath(await this.entries.enter(viewer, code)), { code }));
    } catch (error) {
      if (isWrongCode(error)) return refuse();
      if (toOAuthError(error).status >= 500) throw error;
      const page = <CodePage viewer={viewer} typed={typed} problem={refuseOnPage(reply, error)} />;
      await this.pages.show(reply, OWN, async () => page);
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
