// dependency-cruiser's own rule for circles of folders follows each import to the innermost folder.
// So it misses a/one → b/two with b/three → a/four, and it names no import. This reads its graph.

/** Describes each set of sibling folders that import each other, with the imports that do it. */
export function circlesAmong(modules) {
  const crossings = modules.flatMap(({ source, dependencies }) =>
    dependencies
      .filter(({ dependencyTypes }) => dependencyTypes.includes('local'))
      .flatMap(({ resolved }) => crossingOf(source, resolved) ?? []),
  );
  const leaving = Map.groupBy(crossings, ({ from }) => from);
  const reach = new Map([...leaving.keys()].map((from) => [from, reachableFrom(from, leaving)]));
  const leadsTo = (from, to) => reach.get(from)?.has(to);
  const circleOf = (folder) => [...reach.get(folder)].filter((other) => leadsTo(other, folder));

  const circles = Map.groupBy(
    crossings.filter(({ from, to }) => leadsTo(to, from)),
    ({ from }) => circleOf(from).sort().join(', '),
  );
  return [...circles].map(([folders, imports]) =>
    [`A circle of folders: ${folders}`, ...imports.map(({ text }) => `  ${text}`)].join('\n'),
  );
}

/** The two sibling folders between which an import goes, if there are any. */
function crossingOf(source, target) {
  const [from, to] = [source, target].map((file) => file.split('/').slice(0, -1));
  const depth = from.findIndex((name, index) => name !== to[index]);
  if (depth === -1 || depth === to.length) return undefined;
  const sibling = (path) => path.slice(0, depth + 1).join('/');
  return { from: sibling(from), to: sibling(to), text: `${source} → ${target}` };
}

function reachableFrom(start, leaving) {
  const reached = new Set([start]);
  for (const folder of reached) for (const { to } of leaving.get(folder) ?? []) reached.add(to);
  return reached;
}
