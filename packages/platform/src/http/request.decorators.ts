import { isUtf8 } from 'node:buffer';
import { type Json, parseIJson } from '@missionbound/core';
import { type HttpRequest, OAuthError, RequestParameters } from '@missionbound/oauth';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyInstance {
    /** The service's configured `url`. */
    publicUrl: string;
    publicRequest(request: FastifyRequest): HttpRequest;
  }
  interface FastifyRequest {
    form: RequestParameters | undefined;
  }
}

const fromRequest = <T>(read: (request: FastifyRequest) => T) =>
  createParamDecorator((_: unknown, context: ExecutionContext) =>
    read(context.switchToHttp().getRequest()),
  );

/** The request as protocol checks see it, under the service's public URL. */
export function httpRequestOf(request: FastifyRequest): HttpRequest {
  return request.server.publicRequest(request);
}

/** The body as text, which is empty if there is none. Any other media type is refused. */
export function bodyText(request: FastifyRequest, mediaType: string): string {
  const { body } = request;
  if (!Buffer.isBuffer(body) || body.length === 0) return '';
  if (request.headers['content-type']?.split(';')[0]?.trim().toLowerCase() !== mediaType) {
    throw new OAuthError('invalid_request', `Send the request body as ${mediaType}`);
  }
  if (!isUtf8(body)) throw new OAuthError('invalid_request', 'The request body is not valid UTF-8');
  return body.toString();
}

/** The form body. A guard and its route get the same object. */
export function formOf(request: FastifyRequest): RequestParameters {
  request.form ??= new RequestParameters(bodyText(request, 'application/x-www-form-urlencoded'));
  return request.form;
}

/** The request with its body's bytes, for a signature that covers them. */
export function httpRequestWithBodyOf(request: FastifyRequest): HttpRequest & { body: Buffer } {
  const body = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  return { ...httpRequestOf(request), body };
}

export function jsonOf(request: FastifyRequest): Json | undefined {
  const text = bodyText(request, 'application/json');
  return text === '' ? undefined : parseIJson(text, 'body');
}

export function queryOf({ url }: FastifyRequest): RequestParameters {
  return new RequestParameters(url.replace(/^[^?]*\??/, ''));
}

/** Injects an `HttpRequest`. */
export const Incoming = fromRequest(httpRequestOf);

/** Injects an `HttpRequest` with its body's bytes. */
export const IncomingWithBody = fromRequest(httpRequestWithBodyOf);

/** Injects the form body as `RequestParameters`. */
export const Form = fromRequest(formOf);

/** Injects the query string as `RequestParameters`. */
export const QueryString = fromRequest(queryOf);

/** Injects the body as I-JSON, or `undefined` if there is none. Check it with `parseShape`. */
export const JsonBody = fromRequest(jsonOf);
