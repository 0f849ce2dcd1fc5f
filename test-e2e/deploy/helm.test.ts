import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROLE_NAMES } from '@missionbound/dev/deployment';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readPage } from '../manual/page.js';
import { CHART, STACK, STACK_FILE, template } from './chart.js';
import { OFFLINE_ENV } from './client-env.js';
import { render, renderWith, validate } from './kustomize.js';
import { ROOT, run } from './shipped.js';

const named = (objects, kind, name) =>
  objects.find((it) => it.kind === kind && it.metadata.name === `missionbound-${name}`);
const podOf = (objects, role) => named(objects, 'Deployment', role).spec.template;
const gateway = (own = {}) => ({ roles: { gateway: { enabled: true, ...own } } });

/** A role reads a variable's value as YAML. */
const settingsIn = ({ env }) =>
  Object.fromEntries(env.map(({ name, value }) => [name, parse(value)]));
const settingsOf = (objects, role) => settingsIn(podOf(objects, role).spec.containers[0]);

/** The objects by name, without the differences that mean nothing to a cluster or a role. */
function comparable(objects) {
  const entries = objects.map(({ metadata: { namespace: _, ...metadata }, ...object }) => {
    for (const own of object.spec.template?.spec.containers ?? []) own.env = settingsIn(own);
    object.spec.rules?.sort((a, b) => a.host.localeCompare(b.host));
    object.spec.tls?.[0].hosts.sort();
    return [`${object.kind}/${metadata.name}`, { ...object, metadata }];
  });
  return Object.fromEntries(entries);
}

describe('the chart and Kustomize give the same objects', () => {
  test.each(ROLE_NAMES)('for %s alone', async (role) => {
    const chart = await template({ roles: { [role]: { enabled: true } } });
    expect(chart).toHaveLength(6);
    expect(comparable(chart)).toEqual(comparable(await render(`bases/${role}`)));
  });

  test('for the whole stack', async () => {
    const overlay = (await render('overlays/stack')).filter(({ kind }) => kind !== 'Namespace');
    expect(comparable(await template(STACK))).toEqual(comparable(overlay));
  });

  test("with a volume at the folder that the retention guide's example names", async () => {
    const values = structuredClone(STACK);
    values.roles['mission-authority'].existingArchiveClaim = 'missionbound-archive';
    const chart = await template(values);
    const [, mountPath] = /archive_folder: (\S+)/.exec(readPage('docs/guides/retention.md').text);
    const [{ volumeMounts }] = podOf(chart, 'mission-authority').spec.containers;
    expect(volumeMounts).toContainEqual({ name: 'archive', mountPath });

    const overlay = await renderWith('overlays/stack', 'components/archive');
    expect(comparable(chart)).toEqual(
      comparable(overlay.filter(({ kind }) => kind !== 'Namespace')),
    );
  });
});

test("the chart passes Helm's linter, and has the project's version", async () => {
  await run('helm', ['lint', '--strict', CHART, '--values', STACK_FILE], { env: OFFLINE_ENV });
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(parse(readFileSync(join(CHART, 'Chart.yaml'), 'utf8')).appVersion).toBe(version);
});

test("a role's own values win over the defaults, and reach no other role", async () => {
  const database = { to: [{ ipBlock: { cidr: '10.20.0.0/24' } }], ports: [{ port: 5432 }] };
  const note = 'a: "b"\n{{ c }}';
  const objects = await template({
    image: { registry: 'images.test/ours', tag: '7', pullSecrets: ['pull'] },
    defaults: { egress: [database], podAnnotations: { note }, nodeSelector: { pool: 'auth' } },
    roles: {
      'resource-as': { enabled: true },
      gateway: {
        enabled: true,
        image: 'images.test/tools:1',
        existingConfigMap: 'our-settings',
        existingSecret: 'our-secrets',
        maxReplicas: 9,
        resources: { limits: { memory: '2Gi' } },
        env: [{ name: 'MISSIONBOUND_DRAIN_SECONDS', value: '20' }],
      },
    },
  });
  await Promise.all(objects.map(validate));
  const requests = { memory: '256Mi' };
  expect(podOf(objects, 'gateway').spec).toMatchObject({
    containers: [
      { image: 'images.test/tools:1', resources: { requests, limits: { memory: '2Gi' } } },
    ],
    volumes: [{ configMap: { name: 'our-settings' } }, { secret: { secretName: 'our-secrets' } }],
  });
  const { env } = podOf(objects, 'gateway').spec.containers[0];
  expect(env.filter(({ name }) => name.includes('DRAIN'))).toMatchObject([{ value: '20' }]);
  expect(named(objects, 'HorizontalPodAutoscaler', 'gateway').spec.maxReplicas).toBe(9);

  expect(podOf(objects, 'resource-as')).toMatchObject({
    metadata: { annotations: { note } },
    spec: {
      imagePullSecrets: [{ name: 'pull' }],
      nodeSelector: { pool: 'auth' },
      containers: [
        { image: 'images.test/ours/resource-as:7', resources: { limits: { memory: '512Mi' } } },
      ],
    },
  });
  expect(named(objects, 'NetworkPolicy', 'resource-as').spec.egress).toContainEqual(database);
});

test('a role dials a peer of another release at its Service', async () => {
  const objects = await template({
    roles: { 'person-server': { enabled: true }, 'mission-authority': { host: 'm.test' } },
  });
  expect(named(objects, 'Deployment', 'mission-authority')).toBeUndefined();
  expect(settingsOf(objects, 'person-server')).toMatchObject({
    MISSIONBOUND_ADDRESSES: { 'https://m.test': 'http://missionbound-mission-authority:8080' },
    MISSIONBOUND_INTERNAL__ADDRESSES: {
      'https://m.test': 'http://missionbound-mission-authority:8081',
    },
  });
});

test('in topology as, the authorization server takes the place of the state authority', async () => {
  const { 'mission-authority': _, ...roles } = STACK.roles;
  const objects = await template({ ...STACK, topology: 'as', roles });
  expect(settingsOf(objects, 'authorization-server')).toMatchObject({
    MISSIONBOUND_INTERNAL__LISTEN: { port: 8081 },
  });
  expect(settingsOf(objects, 'person-server').MISSIONBOUND_INTERNAL__ADDRESSES).toEqual({
    'https://auth.example.com': 'http://missionbound-authorization-server:8081',
  });

  const policy = (role) => named(objects, 'NetworkPolicy', `peers-${role}`).spec;
  const rolesIn = ([{ podSelector }]) => podSelector.matchExpressions[0].values;
  const called = rolesIn(policy('authorization-server').egress[0].to);
  expect(called).toEqual(['person-server', 'resource-as', 'resource-server']);
  for (const role of called) {
    expect(rolesIn(policy(role).ingress[0].from)).toContain('authorization-server');
  }
});

test('HTTPRoutes lead to the public port, and ServiceMonitors to the metrics', async () => {
  const values = parse(readPage('docs/guides/kubernetes.md').block('httpRoute:'));
  const { parentRefs } = values.httpRoute;
  const objects = await template({ ...STACK, ...values });
  await Promise.all(objects.map(validate));
  expect(objects.filter(({ kind }) => kind === 'Ingress')).toEqual([]);
  for (const role of ROLE_NAMES) {
    const { metadata, spec } = named(objects, 'Service', role);
    const [http, metrics] = spec.ports;
    expect(named(objects, 'HTTPRoute', role).spec).toEqual({
      parentRefs,
      hostnames: [STACK.roles[role].host],
      rules: [{ backendRefs: [{ name: metadata.name, port: http.port }] }],
    });
    expect(named(objects, 'ServiceMonitor', role)).toMatchObject({
      metadata: { labels: { release: 'prometheus' } },
      spec: {
        selector: { matchLabels: metadata.labels },
        endpoints: [
          { port: metrics.name, relabelings: [{ action: 'labeldrop', regex: 'endpoint' }] },
        ],
      },
    });
  }
});

test.each([
  ['No role is enabled', {}],
  ['gatway', { roles: { gatway: { enabled: true } } }],
  ['existingSecrets', gateway({ existingSecrets: 'ours' })],
  ['host', gateway({ host: 'https://gateway.test' })],
  ['trustedProxies', { ...gateway(), trustedProxies: ['everyone'] }],
  ['Give existingArchiveClaim to mission-authority', gateway({ existingArchiveClaim: 'ours' })],
  ['minReplicas of gateway is above', gateway({ minReplicas: 7 })],
  ['roles.gateway.host is needed', { ...gateway(), ingress: { enabled: true } }],
  ['trustedProxies must name', { ...STACK, trustedProxies: [] }],
  ['httpRoute.parentRefs must name', { ...STACK, httpRoute: { enabled: true } }],
  ['Topology as has no mission-authority', { ...STACK, topology: 'as' }],
  ['have the same host', { roles: { ...STACK.roles, gateway: { host: 'auth.example.com' } } }],
])('wrong values are refused with "%s"', async (reason, values) => {
  await expect(template(values)).rejects.toMatchObject({ stderr: expect.stringContaining(reason) });
});
