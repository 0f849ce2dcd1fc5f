import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROLE_NAMES } from '@missionbound/dev/deployment';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { newCertificate } from '../clients/certificates.js';
import { readPage } from '../manual/page.js';
import { projectOf } from '../manual/project.js';
import { CHART, STACK } from './chart.js';
import { startControlPlane } from './control-plane.js';
import { kustomization } from './kustomize.js';
import { ROOT } from './shipped.js';

const NAMES = ROLE_NAMES.map((role) => `missionbound-${role}`).sort();
const STRICTLY = ['--validate=strict', '--warnings-as-errors'];
const SERVERS = {
  DATABASE_URL: 'postgres://db.test/missions',
  REDIS_URL: 'redis://cache.test',
  NATS_URL: 'nats://bus.test',
};

const cleanups = new AsyncDisposableStack();
let kubectl;
let helm;
let env;
beforeAll(async () => {
  ({ kubectl, helm, env } = await startControlPlane(cleanups));
});
afterAll(() => cleanups.disposeAsync());

const create = (namespace, items) =>
  kubectl(['create', '-n', namespace, '--filename=-'], { apiVersion: 'v1', kind: 'List', items });
const list = async (namespace, kind) =>
  JSON.parse(await kubectl(['get', kind, '-n', namespace, '--output=json'])).items;
const namesOf = async (namespace, kind) =>
  (await list(namespace, kind)).map(({ metadata }) => metadata.name);

// A controller would make this in every namespace.
const DEFAULT_ACCOUNT = { apiVersion: 'v1', kind: 'ServiceAccount', metadata: { name: 'default' } };

function createRestricted(name) {
  const labels = { 'pod-security.kubernetes.io/enforce': 'restricted' };
  const namespace = { apiVersion: 'v1', kind: 'Namespace', metadata: { name, labels } };
  return create(name, [namespace, DEFAULT_ACCOUNT]);
}

/** Pod Security only warns about a Deployment. It refuses the Pods that a controller then makes. */
async function expectRestrictedPods(namespace) {
  const pods = (await list(namespace, 'deployments')).map(({ metadata, spec: { template } }) => ({
    apiVersion: 'v1',
    kind: 'Pod',
    metadata: { ...template.metadata, name: metadata.name },
    spec: template.spec,
  }));
  await create(namespace, pods);

  // The baseline level would let this one in.
  const [lax] = pods;
  lax.metadata.name = 'lax';
  delete lax.spec.containers[0].securityContext.capabilities;
  await expect(create(namespace, [lax])).rejects.toThrow(
    /violates PodSecurity "restricted:latest": unrestricted capabilities/,
  );
  expect(await namesOf(namespace, 'pods')).toEqual(NAMES);
}

test('each base is admitted alone, and so is its Pod', async () => {
  await createRestricted('bases');
  for (const role of ROLE_NAMES) {
    await kubectl(['apply', '-n', 'bases', '-k', kustomization(`bases/${role}`), ...STRICTLY]);
  }
  await expectRestrictedPods('bases');
});

test('the overlay is admitted, and its namespace takes only restricted Pods', async () => {
  await kubectl(['apply', '-k', kustomization('overlays/stack'), ...STRICTLY]);
  await create('missionbound', [DEFAULT_ACCOUNT]);
  expect(await namesOf('missionbound', 'ingresses')).toEqual(['missionbound']);
  await expectRestrictedPods('missionbound');
});

test('each role installs as a release of its own, beside the others', async () => {
  await createRestricted('releases');
  const notes = {};
  for (const role of ROLE_NAMES) {
    notes[role] = await helm(['install', role, CHART, '-n', 'releases', '--values=-'], {
      roles: { [role]: { enabled: true, host: `${role}.example.com` } },
      trustedProxies: ['10.244.0.0/16'],
      ingress: { enabled: true },
    });
  }
  expect(await namesOf('releases', 'ingresses')).toEqual(ROLE_NAMES.toSorted());
  await expectRestrictedPods('releases');

  const told = (text) => ROLE_NAMES.filter((role) => notes[role].includes(text)).sort();
  expect(told('Secret missionbound-gateway')).toEqual(['gateway']);
  expect(told('set roles.mission-authority.host')).toEqual([
    'authorization-server',
    'person-server',
  ]);
  expect(told('rateLimitExempt is empty')).toEqual(['mission-authority']);
});

test("the guide's commands install, upgrade and replace the stack", async () => {
  // The overlay's test has the namespace `missionbound`, and no controller would delete it.
  const guide = readPage('docs/guides/kubernetes.md').with({
    '-n missionbound': '-n guide',
    'namespace missionbound': 'namespace guide',
    'namespace: missionbound': 'namespace: guide',
    ROLE: 'gateway',
    YOUR_INGRESS_NAMESPACE: 'default',
    YOUR_REGISTRY: 'images.test',
    YOUR_IMAGE: 'images.test/ours',
  });
  const { folder, write, type } = await projectOf();
  const copy = (from, to) => cp(join(ROOT, from), join(folder, to), { recursive: true });
  const enter = async (commands) => {
    const result = await type(commands, { ...env, ...SERVERS }).ended;
    expect(result).toMatchObject({ status: 0 });
    return result.output;
  };
  const images = async () =>
    (await list('guide', 'deployments')).map(({ spec }) => spec.template.spec.containers[0].image);

  await copy('deploy', 'deploy');
  const { cert, key } = await newCertificate('CN=example.com');
  await write('tls.crt', cert);
  await write('tls.key', key);
  for (const part of ['init production', 'create namespace', 'secret tls', 'kubectl replace']) {
    await enter(guide.block(part));
  }
  expect(await namesOf('guide', 'configmaps')).toEqual(expect.arrayContaining(NAMES));
  expect(await namesOf('guide', 'secrets')).toEqual([...NAMES, 'missionbound-tls']);
  await create('guide', [DEFAULT_ACCOUNT]);

  const values = structuredClone(STACK);
  values.image.registry = 'images.test';
  values.roles['mission-authority'].existingArchiveClaim = 'archives';
  await write('my-values.yaml', stringify(values));
  const notes = await enter(guide.command('helm install missionbound'));
  expect(notes).toContain('PersistentVolumeClaim archives');
  expect(notes).not.toMatch(/404|rateLimitExempt/);
  await expectRestrictedPods('guide');

  values.image.tag = 'next';
  await write('my-values.yaml', stringify(values));
  // With no node, no pod would become ready.
  await enter(/`(helm upgrade .+) --wait`/.exec(guide.text)[1]);
  expect(await images()).toEqual(ROLE_NAMES.toSorted().map((role) => `images.test/${role}:next`));
  await helm(['uninstall', 'missionbound', '-n', 'guide']);
  expect(await namesOf('guide', 'deployments,services,networkpolicies,ingresses')).toEqual([]);

  await enter(guide.command('helm install resource-as'));
  expect(await images()).toEqual([expect.stringMatching(/^images.test\/resource-as:/)]);
  await helm(['uninstall', 'resource-as', '-n', 'guide']);

  await enter(guide.block('kubectl kustomize'));
  expect(await namesOf('guide', 'deployments')).toEqual(['missionbound-resource-as']);

  const overlay = 'deploy/kubernetes/overlays/my-stack';
  await copy('deploy/kubernetes/overlays/stack', overlay);
  const own = await readFile(join(folder, overlay, 'kustomization.yaml'), 'utf8');
  const added = [guide.block('images:'), guide.block('components:')];
  await write(
    `${overlay}/kustomization.yaml`,
    [own.replace('namespace: missionbound', 'namespace: guide'), ...added].join('\n'),
  );
  await enter(guide.command('overlays/my-stack'));
  expect(await images()).toContain('images.test/ours:0.1.0');
  expect(await kubectl(['get', 'deployments', '-n', 'guide', '--output=yaml'])).toContain(
    'claimName: missionbound-archive',
  );

  await kubectl(['apply', '--filename=-', ...STRICTLY], parse(guide.block('kind: NetworkPolicy')));
  expect(await namesOf('guide', 'networkpolicies')).toContain('managed-database');
});
