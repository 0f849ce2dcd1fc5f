import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROLE_NAMES } from '@missionbound/dev/deployment';
import { DCLinter } from 'dclint';
import { expect, onTestFinished, test } from 'vitest';
import { COMPOSE_FILE, compose, lastInstruction, mountsOf } from './shipped.js';

const { services } = compose;

/** The linter's errors, which include the Compose schema's. Its warnings are about layout. */
function errorsIn(file) {
  const linter = new DCLinter({ rules: {}, quiet: false, debug: false, exclude: [] });
  const [result] = linter.lintFiles([file], false);
  return result.messages.filter(({ type }) => type === 'error').map(({ message }) => message);
}

test('the file follows the Compose schema, which a misspelt key would not', () => {
  expect(errorsIn(COMPOSE_FILE)).toEqual([]);

  const folder = mkdtempSync(join(tmpdir(), 'missionbound-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const misspelt = join(folder, 'compose.yaml');
  writeFileSync(misspelt, readFileSync(COMPOSE_FILE, 'utf8').replace('read_only', 'readonly'));
  expect(errorsIn(misspelt)).toEqual([expect.stringMatching(/properties/)]);
});

test('every volume is declared, and every wait is for something that can happen', () => {
  const mounted = Object.values(services).flatMap((one) => mountsOf(one).map((m) => m.volume));
  expect(new Set(mounted)).toEqual(new Set(Object.keys(compose.volumes)));
  for (const { depends_on = {} } of Object.values(services)) {
    for (const [name, { condition }] of Object.entries(depends_on)) {
      const { healthcheck } = services[name];
      expect(condition).toBe(healthcheck ? 'service_healthy' : 'service_completed_successfully');
    }
  }
});

test('the image does not run as root', () => {
  expect(lastInstruction('USER')).toMatch(/^[1-9]\d*:[1-9]\d*$/);
});

test.each(ROLE_NAMES)('%s is confined, and sees only its own secrets', (role) => {
  expect(services[role]).toMatchObject({
    build: { dockerfile: 'deploy/Dockerfile', args: { ROLE: role } },
    read_only: true,
    cap_drop: ['ALL'],
    volumes: [`${role}-config:/etc/missionbound:ro`],
  });
  expect(services[role]).not.toHaveProperty('user');
  expect(services[role]).not.toHaveProperty('profiles');
  expect(services.walkthrough.depends_on).toHaveProperty(role);
});

test.each(['postgres', 'redis', 'nats'])('%s keeps its data, and is not published', (name) => {
  expect(mountsOf(services[name])).toContainEqual(
    expect.objectContaining({ volume: `${name}-data`, readOnly: false }),
  );
  expect(services[name]).not.toHaveProperty('ports');
});
