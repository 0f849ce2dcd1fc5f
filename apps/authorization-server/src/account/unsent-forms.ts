import { sha256 } from '@missionbound/core';
import { Cache, RequestParameters, randomSecret } from '@missionbound/oauth';
import { Vault } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { ACCOUNT_FIELD, FORM_FIELD } from '../pages/layout.js';
import { CSRF_FIELD } from '../sign-in/sessions.js';
import { ConsoleCookie } from './cookies.js';

const KEPT_SECONDS = 24 * 3600;
/** Nobody is signed in when a form is kept, so what one address can store is capped. */
const LARGEST_FORM = 32 * 1024;
const FORMS_PER_ADDRESS = 200;

const KEY = new ConsoleCookie('unsent', KEPT_SECONDS);

/**
 * Keeps a form whose session had ended until its sender has signed in. It is encrypted under a key
 * that only their browser holds, so a link cannot plant a form in another's page.
 */
@Injectable()
export class UnsentForms {
  constructor(private readonly cache: Cache) {}

  /** Gives the id under which this browser finds it. Past a cap, what was typed is left out. */
  async keep(reply: FastifyReply, form: RequestParameters): Promise<string> {
    const key = keyOf(reply) ?? randomSecret();
    KEY.set(reply, key);
    const whole = encode(form, form.names());
    const count = await this.cache.increment(`unsent-forms:${reply.request.ip}`, KEPT_SECONDS);
    const fits = whole.length <= LARGEST_FORM && count <= FORMS_PER_ADDRESS;
    const kept = fits ? whole : encode(form, [ACCOUNT_FIELD, FORM_FIELD]).slice(0, 256);

    const id = idOf(form);
    await this.cache.delete(placeOf(key, id));
    const sealed = await new Vault(key).seal(kept);
    await this.cache.compareAndSet(placeOf(key, id), undefined, sealed, KEPT_SECONDS);
    return id;
  }

  async find(reply: FastifyReply, id: string): Promise<RequestParameters | undefined> {
    const key = keyOf(reply);
    const sealed = key && (await this.cache.get(placeOf(key, id)));
    return sealed ? new RequestParameters(await new Vault(key).open(sealed)) : undefined;
  }

  /** Call it once the same form has been carried out. A cache that is down must not deny that. */
  async forget(reply: FastifyReply, form: RequestParameters): Promise<void> {
    const key = keyOf(reply);
    if (key) await this.cache.delete(placeOf(key, idOf(form))).catch(() => undefined);
  }
}

function keyOf(reply: FastifyReply): string | undefined {
  return KEY.get(reply)?.match(/^[\w-]{43}$/)?.[0];
}

const idOf = (form: RequestParameters) => sha256(form.get(FORM_FIELD) ?? '').slice(0, 12);
const placeOf = (key: string, id: string) => `unsent-form:${sha256(`${key}.${id}`)}`;

function encode(form: RequestParameters, names: string[]): string {
  const kept = names.filter((name) => name !== CSRF_FIELD);
  return String(new URLSearchParams(kept.map((name) => [name, form.get(name) ?? ''])));
}
