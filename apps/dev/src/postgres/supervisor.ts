// Runs as a process of its own between a server and its owner. The system closes our standard
// input however the owner ends, SIGKILL included, so the server never outlives it.

import { spawn } from 'node:child_process';
import type { Program } from './server-process.js';

const { command, stopSignal, signaller }: Program = JSON.parse(process.argv[2] ?? '');
const [file, ...args] = command;
const server = spawn(file, args, { stdio: ['ignore', 'inherit', 'inherit'], windowsHide: true });

function stop(): void {
  if (!signaller) server.kill(stopSignal);
  else spawn(signaller[0], [...signaller.slice(1), String(server.pid)], { windowsHide: true });
}

server.on('error', (error) => {
  console.error(error.message);
  process.exit(1);
});
server.on('exit', (code) => process.exit(code ?? 1));
process.on('SIGTERM', stop);
process.stdin.on('end', stop).on('data', () => server.kill('SIGKILL'));
