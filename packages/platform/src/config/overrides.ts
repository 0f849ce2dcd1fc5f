import { parseYaml } from './parse-yaml.js';
import type { Problem } from './problem.js';
import { isMapping, type Setting, type Step } from './settings-tree.js';

export type Environment = Record<string, string | undefined>;

const PREFIX = 'MISSIONBOUND_';
export const CONFIG_VARIABLE = `${PREFIX}CONFIG`;
const URL_VARIABLES = ['DATABASE_URL', 'REDIS_URL', 'NATS_URL'];

/** Kubernetes describes each Service in variables named after it, such as missionbound-redis. */
function describesService(name: string, value: string): boolean {
  if (/_SERVICE_(HOST|PORT(_\w+)?)$|_PORT_\d+_(TCP|UDP|SCTP)(_[A-Z]+)?$/.test(name)) return true;
  return name.endsWith('_PORT') && /^(tcp|udp|sctp):\/\//.test(value);
}

/** `MISSIONBOUND_A__B` sets `a.b`. An empty variable counts as not set. */
export function applyOverrides(
  root: Setting,
  settings: unknown,
  env: Environment,
  problems: Problem[],
): unknown {
  // The names are sorted, so that a whole mapping is set before one of its members.
  const prefixed = Object.keys(env).filter((name) => name.startsWith(PREFIX));
  let result = settings;
  for (const name of [...URL_VARIABLES, ...prefixed.sort()]) {
    const text = env[name];
    if (!text || name === CONFIG_VARIABLE || describesService(name, text)) continue;
    const report = (message: string) => problems.push({ path: [name], message });

    const { setting, path } = locate(root, name);
    if (!setting.exists) {
      report('names no setting of this role; two underscores go one level down');
      continue;
    }
    try {
      result = withValue(result, path, setting.isText ? text : parseYaml(text));
    } catch (error) {
      report(error instanceof RangeError ? error.message : 'is not a valid YAML or JSON value');
    }
  }
  return result;
}

function locate(root: Setting, variable: string): { setting: Setting; path: Step[] } {
  const path: Step[] = [];
  let setting = root;
  for (const word of variable.replace(PREFIX, '').toLowerCase().split('__')) {
    const step = setting.isList && /^\d+$/.test(word) ? Number(word) : word;
    path.push(step);
    setting = setting.child(step);
  }
  return { setting, path };
}

/** Copies on the way down, since YAML aliases share what they name. */
function withValue(parent: unknown, [step, ...rest]: Step[], value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step === 'string') {
    const mapping = isMapping(parent) ? parent : {};
    return { ...mapping, [step]: withValue(mapping[step], rest, value) };
  }
  const list: unknown[] = Array.isArray(parent) ? [...parent] : [];
  if (step > list.length) throw new RangeError(`is past the end of a list of ${list.length}`);
  list[step] = withValue(list[step], rest, value);
  return list;
}
