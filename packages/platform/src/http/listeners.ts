import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import type { Socket } from 'node:net';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { TlsListenerSettings } from '../config/mtls-config.js';

const internalSockets = new WeakSet<Socket>();

/** Serves the same routes over TLS. It takes any certificate or none; the routes judge it. */
export function listenWithTls(
  fastify: FastifyInstance,
  settings: TlsListenerSettings,
): Promise<http.Server> {
  const server = https.createServer({
    cert: settings.certificate,
    key: settings.private_key,
    requestCert: true,
    rejectUnauthorized: false,
    handshakeTimeout: 10_000,
  });
  return listen(server, fastify, settings);
}

/** Serves calls between roles. */
export function listenInternally(fastify: FastifyInstance, address: Address): Promise<http.Server> {
  const server = http.createServer().on('connection', (socket) => internalSockets.add(socket));
  return listen(server, fastify, address);
}

export function cameToInternalListener({ socket }: FastifyRequest): boolean {
  return internalSockets.has(socket);
}

interface Address {
  host: string;
  port: number;
}

async function listen(server: http.Server, fastify: FastifyInstance, { host, port }: Address) {
  server.requestTimeout = fastify.server.requestTimeout;
  server.keepAliveTimeout = fastify.server.keepAliveTimeout;
  server.on('request', (request, response) => fastify.routing(request, response));
  await once(server.listen({ host, port }), 'listening');
  return server;
}
