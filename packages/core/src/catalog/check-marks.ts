import type { z } from 'zod';
import { isBoundKey } from '../bounds/keys.js';
import { ownMember } from '../json/json.js';
import type { CatalogConfig } from './schema.js';

/** Checks each resource's `marks` and `destinations`. A slip in either would hold nothing back. */
export function checkMarks(
  config: CatalogConfig,
  context: z.RefinementCtx,
  hint: (name: string, known: string[]) => string,
): void {
  config.resources.forEach(({ marks = {}, destinations = {}, actions, enforces }, i) => {
    const report = (member: string, action: string, message: string) =>
      context.addIssue({ code: 'custom', path: ['resources', i, member, action], message });

    for (const action of Object.keys(marks)) {
      if (!Object.hasOwn(actions, action))
        report(
          'marks',
          action,
          `'${action}' is not an action${hint(action, Object.keys(actions))}`,
        );
    }
    for (const [action, keys] of Object.entries(destinations)) {
      if (!ownMember(marks, action)?.includes('outside_effect'))
        report('destinations', action, 'needs outside_effect among the marks of this action');
      for (const key of keys) {
        const kind = ownMember(config.constraints, key)?.narrowing;
        if (isBoundKey(key) || kind === 'number' || kind === 'duration')
          report('destinations', action, `'${key}' cannot name a destination`);
        else if (!enforces.includes(key))
          report(
            'destinations',
            action,
            `'${key}' is not among the keys that the resource enforces; name a constraint key such as at_host, and not a place`,
          );
      }
    }
  });
}
