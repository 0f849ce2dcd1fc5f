import type { FastifyReply } from 'fastify';
import type { HttpAnswer } from '../tasks/task.js';

export function send(reply: FastifyReply, { status = 200, headers = {}, body }: HttpAnswer): void {
  reply.status(status).headers(headers);
  if (body) reply.type('application/json');
  reply.send(body);
}
