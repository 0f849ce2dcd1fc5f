import { z } from 'zod';
import { ConfigError, describeProblem, type Path, type Problem, withoutEchoes } from './problem.js';
import { childrenOf, isMapping, Setting } from './settings-tree.js';
import { problemsOf, wordingOf } from './wording.js';

/** Checks settings, or throws every problem at once, after those that are already `known`. */
export function parseConfig<Config>(
  schema: z.ZodType<Config>,
  value: unknown,
  known: Problem[] = [],
): Config {
  const parsed = schema.safeParse(value, { error: wordingOf });
  if (parsed.success && known.length === 0) return parsed.data;

  const issues = parsed.error?.issues ?? [];
  const found = [...known, ...withoutEchoes(known, issues.flatMap(problemsOf))];
  const setting = Setting.of(schema);
  const further = crossChecks(setting, withoutMisplaced(setting, value), []);
  throw new ConfigError([...found, ...withoutEchoes(found, further)].map(describeProblem));
}

/**
 * Empties text in place of a mapping or a list, and a list in place of a mapping. A refinement would
 * find fault with each letter or item, and take seconds over many.
 */
function withoutMisplaced(setting: Setting, value: unknown): unknown {
  if (!setting.isCollection) return value;
  if (typeof value === 'string') return '';
  if (Array.isArray(value) && !setting.isList) return '';
  const children = childrenOf(value).map(
    ([step, child]) => [step, withoutMisplaced(setting.child(step), child)] as const,
  );
  if (Array.isArray(value)) return children.map(([, child]) => child);
  return isMapping(value) ? Object.fromEntries(children) : value;
}

/**
 * Zod skips the refinements of a mapping or a list once a member has the wrong type. This runs them
 * on as much as could be parsed, so that one mistake does not hide the next.
 */
function crossChecks(setting: Setting, value: unknown, path: Path): Problem[] {
  const children = childrenOf(value);
  const [form, ...alternatives] = setting.forms;
  if (!form || children.length === 0) return [];
  const problems = children.flatMap(([step, child]) =>
    crossChecks(setting.child(step), child, [...path, step]),
  );
  const refinements = form._zod.def.checks?.filter(({ _zod }) => _zod.def.check === 'custom');
  if (!refinements || alternatives.length > 0) return problems;

  const partial = form._zod.run({ value, issues: [] }, { async: false });
  if (partial instanceof Promise) return problems;
  for (const refinement of refinements) {
    try {
      const { error } = z.custom<never>().check(refinement).safeParse(partial.value);
      for (const issue of error?.issues ?? []) {
        problems.push({ path: [...path, ...issue.path], message: issue.message });
      }
    } catch {
      // The refinement tripped over a malformed member, which has been reported already.
    }
  }
  return problems;
}
