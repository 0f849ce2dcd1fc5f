import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of a program on PATH, or else in one of `folders`. */
export function findProgram(name: string, folders: string[] = []): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return [...(process.env.PATH ?? '').split(delimiter), ...folders]
    .filter(Boolean)
    .map((folder) => join(folder, file))
    .find(isExecutable);
}

export const findRedis = () => findProgram('redis-server');

// Debian puts nats-server in a folder that only root has on PATH.
export const findNats = () => findProgram('nats-server', ['/usr/sbin']);
