import { once } from 'node:events';
import { createServer } from 'node:net';

/** How many ports from `--port` belong to the stack. The roles take the first of them. */
export const PORT_SPAN = 20;
export const PORT_OFFSETS = { redirect: 10, scenario: 11, postgres: 19 };

/**
 * The stack listens on 127.0.0.1, but `localhost` often resolves to ::1 first. A program there
 * would receive the stack's requests, so it counts as holding the port.
 */
export async function requireFreePorts(ports: readonly number[]): Promise<void> {
  for (const port of ports) {
    for (const host of ['127.0.0.1', '::1']) {
      const problem = await tryListening(port, host);
      const advice = 'Choose another range with --port.';
      if (problem === 'EADDRINUSE') throw new Error(`Port ${port} is in use on ${host}. ${advice}`);
      if (problem === 'EACCES') throw new Error(`Port ${port} is not allowed here. ${advice}`);
    }
  }
}

async function tryListening(port: number, host: string): Promise<unknown> {
  const probe = createServer((socket) => socket.destroy()).listen(port, host);
  try {
    await once(probe, 'listening');
    await once(probe.close(), 'close');
    return undefined;
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code;
  }
}
