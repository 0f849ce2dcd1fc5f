import { sha256 } from '@missionbound/core';
import { parse, serialize } from 'cookie';
import type { FastifyReply } from 'fastify';

/** A cookie of the console's own, which outlasts a change of session. */
export class ConsoleCookie {
  constructor(
    private readonly purpose: string,
    private readonly seconds: number,
  ) {}

  get(reply: FastifyReply): string | undefined {
    return parse(reply.request.headers.cookie ?? '')[this.nameAt(reply)];
  }

  set(reply: FastifyReply, value: string, maxAge = this.seconds): void {
    const options = { httpOnly: true, sameSite: 'lax', path: '/', maxAge } as const;
    const secure = isSecure(reply);
    reply.header('set-cookie', serialize(this.nameAt(reply), value, { ...options, secure }));
  }

  /** Reads it for the last time. */
  take(reply: FastifyReply): string | undefined {
    const value = this.get(reply);
    if (value !== undefined) this.set(reply, '', 0);
    return value;
  }

  /** Cookies ignore ports, so the name keeps two issuers on one host apart. */
  private nameAt(reply: FastifyReply): string {
    const name = `${this.purpose}-${sha256(reply.server.publicUrl).slice(0, 8)}`;
    return isSecure(reply) ? `__Host-${name}` : name;
  }
}

const isSecure = ({ server }: FastifyReply) => server.publicUrl.startsWith('https:');
