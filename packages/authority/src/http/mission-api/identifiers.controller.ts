import { type HttpRequest, OAuthError } from '@missionbound/oauth';
import { Incoming, Logger, problemErrors, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Param } from '@nestjs/common';
import { z } from 'zod';
import { Aliases } from '../../features/pairwise/aliases.js';
import { Transitions } from '../../features/transitions/transitions.js';
import { isWithin } from '../../model/mission/mission.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { ServiceTokens } from '../authentication/service-tokens.js';

export const IDENTIFIERS_PATH = '/identifiers';

export const resolutionSchema = z.union([
  z.object({ mission_id: z.string(), audience: z.string() }),
  z.object({ issuer: z.string(), subject: z.string(), audience: z.string() }),
]);

/** Lets an auditor join the logs of audiences that know a Mission, or a user, by different ids. */
@Controller(IDENTIFIERS_PATH)
@RouteDefaults({ errors: problemErrors })
export class IdentifiersController {
  constructor(
    private readonly callers: ServiceTokens,
    private readonly aliases: Aliases,
    private readonly reader: MissionReader,
    private readonly transactions: LineageTransactions,
    private readonly transitions: Transitions,
    private readonly logger: Logger,
  ) {}

  @Get(':id')
  async resolve(
    @Incoming() request: HttpRequest,
    @Param('id') id: string,
  ): Promise<z.infer<typeof resolutionSchema>> {
    const { client_id, filter } = await this.callers.auditor(request);
    const alias = await this.aliases.findMission(id);
    if (alias && (await this.reader.summary(alias.mission_id, filter))) {
      const actor = { client_id, sub: null, act: null };
      await this.transactions.forMission(alias.mission_id, filter, (transaction, mission) =>
        this.transitions.note(transaction, mission, 'identifier.resolved', { actor }),
      );
      return { mission_id: alias.mission_id, audience: alias.audience };
    }
    const user = await this.aliases.findSubject(id, filter.tenant);
    if (!user || !isWithin({ tenant: filter.tenant, issuer: user.issuer }, filter)) {
      throw new OAuthError('not_found', 'There is no such identifier', { status: 404 });
    }
    // A user has no log of their own.
    this.logger.info('a pairwise subject was resolved', { client_id, audience: user.audience });
    return user;
  }
}
