import { IN_CI } from '../servers/ci.js';
import { findNats, findProgram, findRedis } from '../servers/programs.js';

export const findNginx = () => findProgram('nginx', ['/usr/sbin']);

const onPath = (file: string, ...programs: string[]) => ({
  file,
  programs: new Intl.ListFormat('en-GB').format(programs),
  found: programs.every((program) => findProgram(program)),
});

/** Patterns of the deployment tests that cannot run on this machine. In CI there may be none. */
export function testsWithoutDeploymentTools(): string[] {
  const needs = [
    onPath('deploy/kubernetes.test.ts', 'kubectl'),
    onPath('deploy/helm.test.ts', 'kubectl', 'helm'),
    onPath('deploy/admission.test.ts', 'kubectl', 'helm', 'kube-apiserver', 'etcd'),
    onPath('deploy/alerts.test.ts', 'promtool'),
    onPath('deploy/workflow.test.ts', 'actionlint'),
    {
      file: 'deploy/compose-boot.test.ts',
      programs: 'sh, redis-server and nats-server',
      found: findProgram('sh') && findRedis() && findNats(),
    },
    {
      file: 'deploy/first-run.test.ts',
      programs: 'sh, curl, nginx, redis-server and nats-server',
      found: findProgram('sh') && findProgram('curl') && findNginx() && findRedis() && findNats(),
    },
    {
      file: 'gateway/forward-auth.test.ts',
      programs: 'nginx, caddy and traefik',
      found: findNginx() && findProgram('caddy') && findProgram('traefik'),
    },
  ];
  return needs
    .filter(({ found }) => !found)
    .map(({ file, programs }) => {
      const missing = `test-e2e/${file} needs ${programs}.`;
      if (IN_CI) throw new Error(missing);
      console.warn(`${missing} Leaving it out.`);
      return `test-e2e/${file}`;
    });
}
