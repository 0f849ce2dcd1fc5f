import { cruise } from 'dependency-cruiser';
import { circlesAmong } from './circles.js';
import { rulesFor } from './rules.js';
import { manifestProblems, workspacesIn } from './workspaces.js';

/** Everything in the sources under `root` that is on a circle or against the layers. */
export async function problemsIn(root) {
  const workspaces = workspacesIn(root);
  const forbidden = rulesFor(workspaces);
  const { output } = await cruise(
    workspaces.map(({ folder }) => `${folder}/src`),
    {
      baseDir: root,
      parser: 'tsc',
      tsPreCompilationDeps: true,
      exclude: '\\.(test|fixture)\\.tsx?$',
      validate: true,
      ruleSet: { forbidden },
      skipAnalysisNotInRules: true,
    },
    // No package is looked up, so the check needs no build, and a rule sees the name as written.
    { modules: [] },
  );
  const reasons = new Map(forbidden.map(({ name, comment }) => [name, comment]));
  const breaches = output.summary.violations.map(
    ({ from, to, rule }) => `${from} → ${to}\n  ${reasons.get(rule.name)}`,
  );
  return {
    files: output.modules.filter(({ source }) => /^(apps|packages)\//.test(source)).length,
    problems: [
      ...workspaces.flatMap(manifestProblems),
      ...breaches,
      ...circlesAmong(output.modules),
    ],
  };
}
