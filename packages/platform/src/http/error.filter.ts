import { quote } from '@missionbound/core';
import { notFound, OAuthError, toOAuthError } from '@missionbound/oauth';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { wantsPage } from './browsers.js';
import { noPage } from './no-page.js';
import { type ErrorFormat, oauthErrors } from './route-defaults.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

@Catch()
export class ErrorFilter implements ExceptionFilter {
  catch(exception: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    sendError(exception, http.getRequest(), http.getResponse());
  }
}

/** The caller gets a code and a sentence. The cause stays on the request, for the log. */
export function sendError(exception: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const error = frameworkRefusal(exception, request) ?? toOAuthError(exception);
  request.failure = error;
  formatFor(request)(error, reply.status(error.status).headers(error.headers));
}

/**
 * Each route states its error format. For an unknown path, a browser gets a page, and a program
 * the format of the API that the path is under.
 */
function formatFor(request: FastifyRequest): ErrorFormat {
  const { url, config } = request.routeOptions;
  if (url) return config?.errors ?? oauthErrors;
  const { pageErrors = noPage, errorsUnder } = request.server;
  if (wantsPage(request)) return pageErrors;
  const path = `${pathOf(request)}/`;
  const api = Object.entries(errorsUnder).find(([base]) => path.startsWith(`${base}/`));
  return api?.[1] ?? oauthErrors;
}

/** What Fastify or Nest refused before any of our code ran. */
function frameworkRefusal(exception: unknown, request: FastifyRequest): OAuthError | undefined {
  if (!(exception instanceof Error)) return undefined;
  const status =
    exception instanceof HttpException
      ? exception.getStatus()
      : 'statusCode' in exception && Number(exception.statusCode);
  if (!status || status >= 500) return undefined;

  if (status === 404) return noRoute(request);
  const reason =
    status === 413
      ? `The request body exceeds the size limit of ${request.routeOptions.bodyLimit / 1024} KiB`
      : exception.message;
  return new OAuthError('invalid_request', reason, { status });
}

const pathOf = ({ url }: FastifyRequest) => url.replace(/\?.*/s, '');

export function nothingAt(request: FastifyRequest): OAuthError {
  return notFound(`There is nothing at ${quote(pathOf(request))}`);
}

function noRoute(request: FastifyRequest): OAuthError {
  const url = pathOf(request);
  const allow = METHODS.filter((method) => request.server.findRoute({ method, url })).join(', ');
  return allow
    ? new OAuthError('invalid_request', `Use ${allow} here`, { status: 405, headers: { allow } })
    : nothingAt(request);
}
