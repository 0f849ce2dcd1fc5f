import { type Role, serviceConfigSchema } from '@missionbound/platform';
import { isSchema, type JsonSchema, settingsSchemaOf } from './json-schema.js';

const INTRODUCTION = `# Settings

A row such as \`clients[].missions.max_lifetime\` names this place in a role's file:

\`\`\`yaml
clients:
  - client_id: report-agent
    missions:
      max_lifetime: P7D
\`\`\`

| In a name | Means |
| --- | --- |
| \`a.b\` | \`b\` inside \`a\` |
| \`a[]\` | Each item of the list \`a\` |
| \`a.*\` | Each entry of the mapping \`a\` |
| \`a(x).b\` | \`b\`, when \`a\` has the form \`x\` |

A setting inside an optional one is required only when that one is set. Each note is about the thing that its setting belongs to: under \`clients[]\`, "it" is the client.

[Configuration](configuration.md) says how files, overrides and secrets work, and [the glossary](../glossary.md) defines the terms. \`npm run missionbound -- config generate\` writes this page from the source.
`;
const TABLE_HEAD = ['| Setting | Value | Default | Notes |', '| --- | --- | --- | --- |'];
const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  integer: 'whole number',
  boolean: '`true` or `false`',
  object: 'mapping',
  null: '`null`',
  uri: 'URL',
  ipv4: 'IP address',
  ipv6: 'IP address',
  cidrv4: 'CIDR range',
  cidrv6: 'CIDR range',
};
/** A group with more rows than this is listed once, and referred to after that. */
const LONG_GROUP = 10;
/** A mapping that has this many settings in common with another role's refers to them in one row. */
const MANY_SHARED = 4;

/** A mapping whose rows have been written. */
interface Listing {
  title: string;
  prefix: string;
  fingerprints: string[];
}

/** The reference of every setting, in Markdown. */
export function settingsPage(roles: Role[]): string {
  const common = settingsSchemaOf({ config: serviceConfigSchema });
  const listed = new Map<string, string>();
  const listings: Listing[] = [];

  function rowsOf(parent: JsonSchema, prefix: string, title: string): string[] {
    const settings = settingsIn(parent);
    const { source, shared = [] } = mostShared(settings, title) ?? {};
    const own = settings.filter((setting) => !shared.includes(setting));
    listings.push({ title, prefix, fingerprints: own.map(fingerprintOf) });
    const rows = ownRows(own, prefix, title);
    if (!source) return rows;
    const names = shared.map(({ name }) => code(prefix + name)).join(', ');
    const place = source.prefix ? `under ${code(source.prefix.slice(0, -1))} in` : 'in';
    return [tableRow([names, '', '', `As ${place} ${linkTo(source.title)}.`]), ...rows];
  }

  function mostShared(settings: Setting[], title: string) {
    return listings
      .filter((source) => source.title !== title)
      .map((source) => ({
        source,
        shared: settings.filter((one) => source.fingerprints.includes(fingerprintOf(one))),
      }))
      .filter(({ shared }) => shared.length >= MANY_SHARED)
      .sort((one, other) => other.shared.length - one.shared.length)[0];
  }

  function ownRows(settings: Setting[], prefix: string, title: string): string[] {
    return settings.flatMap(({ name, setting, fallback }) => {
      const path = prefix + name;
      const row = (...notes: (string | undefined)[]) =>
        tableRow([code(path), kindOf(setting), fallback, notes.join(' ').trim()]);

      const fingerprint = JSON.stringify(setting);
      const earlier = listed.get(fingerprint);
      if (earlier) return [row(setting.description, `As ${earlier}.`)];
      const members = membersOf(setting, path, title);
      if (members.length > LONG_GROUP) listed.set(fingerprint, `${code(path)} in ${linkTo(title)}`);
      return [row(setting.description), ...members];
    });
  }

  function membersOf(setting: JsonSchema, path: string, title: string): string[] {
    const { items, additionalProperties, oneOf } = setting;
    if (isSchema(items)) return membersOf(items, `${path}[]`, title);
    if (isSchema(additionalProperties)) return membersOf(additionalProperties, `${path}.*`, title);
    if (oneOf) return oneOf.flatMap((form) => membersOf(form, path + choiceOf(form), title));
    return rowsOf(setting, `${path}.`, title);
  }

  const section = (title: string, schema: JsonSchema) =>
    [`## ${title}`, '', ...TABLE_HEAD, ...rowsOf(schema, '', title), ''].join('\n');
  const sections = roles.map((role) => {
    const schema = settingsSchemaOf(role);
    const own = Object.entries(schema.properties ?? {}).filter(
      ([name]) => !common.properties?.[name],
    );
    return section(role.name, { ...schema, properties: Object.fromEntries(own) });
  });
  return [INTRODUCTION, section('Every role', common), ...sections].join('\n');
}

const code = (text: unknown) => `\`${text}\``;
const linkTo = (title: string) => `[${title}](#${title.toLowerCase().replaceAll(' ', '-')})`;

type Setting = { name: string; setting: JsonSchema; fallback: string };
const fingerprintOf = (setting: Setting) => JSON.stringify(setting);

function settingsIn({ properties = {}, required = [] }: JsonSchema): Setting[] {
  return Object.entries(properties).flatMap(([name, setting]) => {
    if (!isSchema(setting)) return [];
    return { name, setting, fallback: required.includes(name) ? 'required' : defaultOf(setting) };
  });
}

function tableRow(cells: string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

/** The fixed value that selects one form of a setting, such as `(events)`. */
function choiceOf({ properties = {} }: JsonSchema): string {
  const selector = Object.values(properties)
    .filter(isSchema)
    .find((member) => member.const);
  return selector ? `(${selector.const})` : '';
}

function defaultOf({ default: value, properties }: JsonSchema): string {
  if (value === undefined || properties) return '';
  return code(typeof value === 'string' ? value : JSON.stringify(value));
}

function kindOf(schema: JsonSchema): string {
  const { type, format, items, propertyNames, anyOf, oneOf } = schema;
  const values = schema.const === undefined ? schema.enum : [schema.const];
  if (values) return values.map(code).join(', ');
  const forms = anyOf ?? oneOf;
  if (forms) return [...new Set(forms.map(kindOf))].join(' or ');
  if (isSchema(items)) return `list: ${kindOf(items)}`;
  if (isSchema(propertyNames) && propertyNames.enum) return `mapping of ${kindOf(propertyNames)}`;
  const names = [type ?? 'any value'].flat().map((name) => TYPE_NAMES[name] ?? name);
  return TYPE_NAMES[format ?? ''] ?? names.join(' or ');
}
