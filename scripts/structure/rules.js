import { FOLDERS, SPECIAL_RULES } from './layers.js';
import { SCOPE } from './workspaces.js';

const OUR_FILES = '^(apps|packages)/';
const anyOf = (names) => `(${names.map((name) => name.replaceAll('.', '\\.')).join('|')})`;
/** Matches an import of any of these packages, or of one of their entry points. */
const packagesNamed = (names) => `^${anyOf(names)}($|/)`;

const GENERAL_RULES = [
  {
    comment: 'Files directly in src/ only compose, so no folder imports them.',
    from: { path: '^[^/]+/[^/]+/src/[^/]+/' },
    to: { path: '^[^/]+/[^/]+/src/[^/]+$', dependencyTypes: ['local'] },
  },
  {
    comment: 'Another workspace is imported by its name, not by a path.',
    from: { path: '^([^/]+/[^/]+)/' },
    to: { dependencyTypes: ['local'], pathNot: '^$1/' },
  },
  {
    comment: 'There is no such file, so the check cannot follow this import.',
    from: {},
    to: { path: '^\\.', couldNotResolve: true },
  },
];

function workspaceRules({ folder, declared, allowed }) {
  const from = { path: `^${folder}/` };
  return [
    {
      comment: `${folder} may not import that workspace.`,
      from,
      to: { path: `^${SCOPE}`, pathNot: packagesNamed(allowed) },
    },
    {
      // The root package.json lists every dependency, so this would resolve here and fail elsewhere.
      comment: `${folder}/package.json does not declare it.`,
      from,
      to: { pathNot: [OUR_FILES, '^\\.', packagesNamed(declared)], dependencyTypesNot: ['core'] },
    },
  ];
}

function folderRules([parent, layers]) {
  const inside = `^${parent}/`;
  const order = layers.map((layer) => [layer].flat().join(', ')).join(' > ');
  const downward = layers.flatMap((layer, index) =>
    [layer].flat().map((folder) => ({
      comment: `Folders import only downward: ${order}.`,
      from: { path: `${inside}${folder}/` },
      to: {
        path: `${inside}${anyOf(layers.flat())}/`,
        pathNot: `${inside}${anyOf([folder, ...layers.slice(index + 1).flat()])}/`,
      },
    })),
  );
  const placed = {
    comment: 'That folder has no layer yet.',
    from: {},
    to: { path: `${inside}[^/]+/`, pathNot: `${inside}${anyOf(layers.flat())}/` },
  };
  return [...downward, placed];
}

/** The tables of layers.js as dependency-cruiser's `forbidden` rules. */
export function rulesFor(workspaces) {
  return [
    ...GENERAL_RULES,
    ...workspaces.flatMap(workspaceRules),
    ...Object.entries(FOLDERS).flatMap(folderRules),
    ...SPECIAL_RULES,
  ].map((rule, index) => ({ ...rule, name: `rule-${index}`, severity: 'error' }));
}
