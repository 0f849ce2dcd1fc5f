import { formatPath } from '@missionbound/core';

export type Path = readonly PropertyKey[];

/** Something wrong with a setting. The message never quotes a secret. */
export interface Problem {
  path: Path;
  message: string;
}

export function describeProblem({ path, message }: Problem): string {
  return `${formatPath(path) || '(top)'}: ${message}`;
}

/** Everything that is wrong with a configuration, each problem with its path or its line. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';

  constructor(readonly problems: string[]) {
    super(['The configuration is not valid:', ...problems].join('\n  '));
  }
}

/** Drops what only follows from a problem that is already known at the same place. */
export function withoutEchoes(known: Problem[], further: Problem[]): Problem[] {
  const places = new Set(known.map(({ path }) => JSON.stringify(path)));
  return further.filter(({ path }) => !places.has(JSON.stringify(path)));
}
