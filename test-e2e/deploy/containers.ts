import { mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ServerProcess } from '../../apps/dev/src/postgres/server-process.js';
import { compose, IMAGE_ENV, lastInstruction, mountsOf, ROOT, run } from './shipped.js';

const NETWORK = join(import.meta.dirname, 'container-network.js');
const READ_ONLY = ['--permission', '--allow-fs-read=*', '--allow-addons'];

/** Runs the services that compose.yaml builds as processes, each with a folder for its root. */
export class Containers {
  /** For each host:port on Compose's network, the loopback port that stands for it. */
  readonly routes: Record<string, number> = {};

  constructor(private readonly folder: string) {}

  volume = (name: string) => join(this.folder, 'volumes', name);
  image = (role: string) => join(this.folder, 'images', role);

  /** Prunes each image's folder by the Dockerfile's own command, and mounts the volumes. */
  async create(): Promise<void> {
    for (const name of Object.keys(compose.volumes)) {
      mkdirSync(this.volume(name), { recursive: true });
    }
    const images = new Set<string>();
    for (const [name, service] of Object.entries(compose.services)) {
      for (const { volume, target } of mountsOf(service)) {
        this.mount(this.volume(volume), this.path(name, target));
      }
      if (!service.build) continue;
      images.add(service.build.args.ROLE);
      this.mount(this.image(service.build.args.ROLE), this.path(name, '/app'));
    }

    // The umask is a hardened machine's, under which nothing is open to other users by itself.
    const prune = `umask 027; ${lastInstruction('RUN').replaceAll(' /app', ' "$APP"')}`;
    const PATH = [join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter);
    for (const ROLE of images) {
      const env = { ...process.env, PATH, CI: 'true', ROLE, APP: this.image(ROLE) };
      await run('sh', ['-c', prune], { cwd: ROOT, env });
    }
  }

  /** Where a path in a service's container is on this machine. */
  path(service: string, inside: string): string {
    return join(this.folder, 'containers', service, inside);
  }

  /** As `docker compose up` starts one service. */
  start(service: string): ServerProcess {
    const { args, env } = this.process(service, this.commandOf(service));
    return new ServerProcess({
      command: [process.execPath, ...args],
      stopSignal: 'SIGTERM',
      logFile: this.path(service, 'output.log'),
      env,
    });
  }

  /** As `docker compose run`. Resolves with the output, and rejects unless the status is 0. */
  run(service: string, command?: string[]): Promise<string> {
    return this.exec(service, this.commandOf(service, command));
  }

  /** As `docker compose exec`. */
  async exec(service: string, command: string[]): Promise<string> {
    const { args, env } = this.process(service, command);
    const cwd = this.path(service, compose.services[service].working_dir ?? '/');
    return (await run(process.execPath, args, { cwd, env, timeout: 100_000 })).stdout;
  }

  private commandOf(service: string, command = compose.services[service].command ?? []): string[] {
    return [...JSON.parse(lastInstruction('ENTRYPOINT')), ...command];
  }

  private process(name: string, [program, ...args]: string[]) {
    if (program !== 'node') throw new Error(`${name} runs ${program}, which is not node.`);
    const service = compose.services[name];
    const own = Object.entries(this.routes).flatMap(([address, port]) => {
      const [host, inner] = address.split(':');
      return host === name ? ['0.0.0.0', '127.0.0.1'].map((ip) => [`${ip}:${inner}`, port]) : [];
    });
    const routes = { ...this.routes, ...Object.fromEntries(own) };
    return {
      args: [
        ...(mountsOf(service).every(({ readOnly }) => readOnly) ? READ_ONLY : []),
        `--import=${NETWORK}`,
        ...args.map((arg) => (arg.startsWith('/') ? this.path(name, arg) : arg)),
      ],
      env: {
        ...IMAGE_ENV,
        ...service.environment,
        ROUTES: JSON.stringify(service.network_mode === 'none' ? {} : routes),
      },
    };
  }

  private mount(source: string, target: string): void {
    mkdirSync(dirname(target), { recursive: true });
    symlinkSync(source, target);
  }
}
