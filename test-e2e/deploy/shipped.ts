import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DockerfileParser } from 'dockerfile-ast';
import { parse } from 'yaml';

export const ROOT = join(import.meta.dirname, '../..');
export const COMPOSE_FILE = join(ROOT, 'compose.yaml');
export const run = promisify(execFile);

export interface Service {
  build?: { args: { ROLE: string } };
  command?: string[];
  environment?: Record<string, string>;
  depends_on?: Record<string, { condition: string }>;
  working_dir?: string;
  network_mode?: string;
  volumes: string[];
  ports?: string[];
  healthcheck?: { test: string[] };
}

export const compose: { services: Record<string, Service>; volumes: Record<string, null> } = parse(
  readFileSync(COMPOSE_FILE, 'utf8'),
  { merge: true },
);

export function mountsOf({ volumes }: Service) {
  return volumes.map((text) => {
    const [volume, target, mode] = text.split(':');
    return { volume, target, readOnly: mode === 'ro' };
  });
}

const dockerfile = DockerfileParser.parse(readFileSync(join(ROOT, 'deploy/Dockerfile'), 'utf8'));

/** The arguments of the Dockerfile's last instruction of a kind. */
export function lastInstruction(keyword: string): string {
  const found = dockerfile.getInstructions().findLast((one) => one.getKeyword() === keyword);
  if (!found) throw new Error(`The Dockerfile has no ${keyword}.`);
  return found
    .getArguments()
    .map((argument) => argument.getValue())
    .join(' ');
}

/** The variables that the image sets. */
export const IMAGE_ENV: Record<string, string> = Object.fromEntries(
  lastInstruction('ENV')
    .split(' ')
    .map((pair) => pair.split('=')),
);
