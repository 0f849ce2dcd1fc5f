import type { z } from 'zod';
import type { BoundRules } from '../authority/vocabulary.js';
import { didYouMean } from '../input/near-miss.js';
import type { JsonObject } from '../json/json.js';
import { hasThreshold } from './call-approval.js';
import { Catalog } from './catalog.js';
import { checkDuplicates } from './check-duplicates.js';
import { checkMarks } from './check-marks.js';
import { type CatalogConfig, catalogShapeSchema } from './schema.js';

type Path = (string | number)[];

/** Each hint reads every known name. */
const MOST_HINTS = 20;

/** A catalog whose parts agree with each other. Every problem is reported, with its path. */
export const catalogSchema = catalogShapeSchema.superRefine((config, context) => {
  checkDuplicates(config, context);
  checkReferences(config, context);
});

/** Checks that whatever one part of a catalog names, another part has. */
export function checkReferences(config: CatalogConfig, context: z.RefinementCtx): void {
  const catalog = new Catalog(config);
  const { vocabulary } = catalog;
  const report = (path: Path, message: string) =>
    context.addIssue({ code: 'custom', path, message });
  let hints = 0;
  const hint: typeof didYouMean = (name, known) =>
    hints++ < MOST_HINTS ? didYouMean(name, known) : '';

  const checkBounds = (
    path: Path,
    values: JsonObject,
    rules: BoundRules,
    problemWith: (key: string) => string | false,
  ) => {
    for (const [key, value] of Object.entries(values)) {
      const narrowing = rules.narrowing(key);
      const problem =
        problemWith(key) || (!narrowing.accepts(value) && `must be ${narrowing.expects}`);
      if (problem) report([...path, key], problem);
    }
  };
  const checkTarget = (path: Path, target: { resource: string; constraints: JsonObject }) => {
    const resource = catalog.resource(target.resource);
    if (!resource) {
      const known = config.resources.map((listed) => listed.resource);
      return void report(
        [...path, 'resource'],
        `is not among the resources${hint(target.resource, known)}`,
      );
    }
    checkBounds(
      [...path, 'constraints'],
      target.constraints,
      vocabulary.constraints,
      (key) =>
        !resource.enforces.includes(key) &&
        `is not enforced by ${resource.resource}${hint(key, resource.enforces)}`,
    );
    return resource;
  };

  const checkActions = (path: Path, named: string[], known: string[]) => {
    for (const action of named.filter((name) => !known.includes(name)))
      report(path, `'${action}' is not an action${hint(action, known)}`);
  };
  for (const [name, { assurance_level, denied_actions }] of Object.entries(config.risk_tiers)) {
    const actions = config.resources.flatMap((resource) => Object.keys(resource.actions));
    checkActions(['risk_tiers', name, 'denied_actions'], denied_actions, actions);
    if (assurance_level && !Object.hasOwn(config.assurance_levels, assurance_level)) {
      const question = hint(assurance_level, Object.keys(config.assurance_levels));
      report(
        ['risk_tiers', name, 'assurance_level'],
        `is not among the assurance_levels${question}`,
      );
    }
  }
  config.resources.forEach(({ spending, read_only = [], actions }, i) => {
    checkActions(['resources', i, 'read_only'], read_only, Object.keys(actions));
    for (const action of read_only.filter((name) => spending.includes(name)))
      report(['resources', i, 'read_only'], `'${action}' spends, so it is not read-only`);
    checkActions(['resources', i, 'spending'], spending, Object.keys(actions));
  });
  config.resources.forEach(({ budgets = {}, spending, enforces }, i) => {
    for (const action of Object.keys(budgets)) {
      const path = ['resources', i, 'budgets', action];
      if (!spending.includes(action))
        report(path, `is not among the resource's spending actions${hint(action, spending)}`);
      if (!enforces.includes('max_budget')) report(path, 'needs max_budget among enforces');
    }
  });
  config.resources.forEach(({ call_approval = {}, asks_decision_point, actions, spending }, i) => {
    for (const [action, policy] of Object.entries(call_approval)) {
      const path = ['resources', i, 'call_approval', action];
      checkActions(path, [action], Object.keys(actions));
      if (!asks_decision_point)
        report(path, 'needs asks_decision_point, since only the decision point can hold a call');
      if (hasThreshold(policy) && !spending.includes(action))
        report(path, "has a threshold, but is not among the resource's spending actions");
    }
  });
  config.resources.forEach(({ pin_tools, asks_decision_point }, i) => {
    if (pin_tools && !asks_decision_point)
      report(
        ['resources', i, 'pin_tools'],
        'needs asks_decision_point, since only the decision point knows the pins',
      );
  });
  checkMarks(config, context, hint);
  config.objects.forEach((object, i) => {
    object.grants.forEach((grant, j) => {
      const path = ['objects', i, 'grants', j];
      const resource = checkTarget(path, grant);
      if (resource?.tenant && resource.tenant !== object.tenant) {
        report(
          [...path, 'resource'],
          `is only for the tenant '${resource.tenant}', unlike the object`,
        );
      }
      for (const action of resource ? grant.actions : []) {
        if (!Object.hasOwn(resource?.actions ?? {}, action)) {
          const question = hint(action, Object.keys(resource?.actions ?? {}));
          report(
            [...path, 'actions'],
            `'${action}' is not an action of ${grant.resource}${question}`,
          );
        }
      }
      if (!vocabulary.hasType(grant.type)) {
        report(
          [...path, 'type'],
          `is not among the types${hint(grant.type, Object.keys(config.types))}`,
        );
        return;
      }
      const members = vocabulary.membersOf(grant.type);
      checkBounds(
        [...path, 'members'],
        grant.members,
        members,
        (key) =>
          !members.has(key) &&
          `is not a member of ${grant.type}${hint(key, Object.keys(config.types[grant.type]?.members ?? {}))}`,
      );
    });
  });
  config.phrases.forEach((phrase, i) => void checkTarget(['phrases', i], phrase));
  config.purposes.forEach((purpose, i) => {
    if (catalog.purpose(purpose.purpose) !== purpose) report(['purposes', i], 'is listed twice');
    const checkObjects = (path: Path, names: string[] = []) => {
      for (const name of names.filter((object) => !catalog.object(object))) {
        const known = config.objects.flatMap(({ names }) => names);
        report(['purposes', i, ...path], `'${name}' is not among the objects${hint(name, known)}`);
      }
    };
    checkObjects(['objects'], purpose.objects);
    checkObjects(['kind', 'objects'], purpose.kind?.objects);
  });
}
