import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';
import { readPage } from '../manual/page.js';
import { projectOf } from '../manual/project.js';
import { PANEL_QUERIES, RULE_TESTS, RULES } from './monitoring.js';
import { ROOT, run } from './shipped.js';

test("the rules pass their promtool tests, and the guide's Prometheus loads them", async () => {
  const guide = readPage('docs/guides/alerts.md');
  const { folder, type } = await projectOf(guide);
  symlinkSync(join(ROOT, 'deploy'), join(folder, 'deploy'));
  expect(await type(guide.command('promtool test')).ended).toMatchObject({
    status: 0,
    output: expect.stringContaining('SUCCESS'),
  });
  expect(await type('promtool check config prometheus.yaml').ended).toMatchObject({
    status: 0,
    output: expect.stringContaining(`${RULES.length} rules found`),
  });
});

test.each(RULES)('$alert is tested firing and quiet, and says what to do', (rule) => {
  const own = RULE_TESTS.filter(({ alertname }) => alertname === rule.alert);
  expect(new Set(own.map(({ exp_alerts }) => exp_alerts.length))).toEqual(new Set([0, 1]));

  const [page, anchor] = rule.annotations.runbook.split('#');
  expect(anchor).toBe(rule.alert.toLowerCase());
  expect(readFileSync(join(ROOT, page), 'utf8')).toContain(`\n### ${rule.alert}\n`);
});

test("Prometheus can parse the dashboard's queries", async () => {
  const file = join(await temporaryFolder(), 'panels.yaml');
  const rules = PANEL_QUERIES.map((expr, index) => ({ record: `panel_${index}`, expr }));
  writeFileSync(file, JSON.stringify({ groups: [{ name: 'panels', rules }] }));
  const { stdout } = await run('promtool', ['check', 'rules', file]);
  expect(stdout).toContain(`SUCCESS: ${rules.length} rules found`);
});
