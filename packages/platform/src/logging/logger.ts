import { Misconfigured, toOAuthError } from '@missionbound/oauth';
import type { LoggerService } from '@nestjs/common';
import { type DestinationStream, type Logger as Pino, pino } from 'pino';
import { currentRequestFields } from '../tracing/tracing.js';

type Fields = Record<string, unknown>;

/** JSON lines. The message is fixed text; whatever a caller sent goes into a field. */
export class Logger {
  static create(role: string, level: string, destination?: DestinationStream): Logger {
    const options = {
      level,
      base: { role },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label: string) => ({ level: label }) },
      mixin: currentRequestFields,
      serializers: { error: describeError },
    };
    return new Logger(pino(options, destination));
  }

  private constructor(private readonly pino: Pino) {}

  setLevel(level: string): void {
    this.pino.level = level;
  }

  debug(message: string, fields: Fields = {}): void {
    this.pino.debug(fields, message);
  }

  info(message: string, fields: Fields = {}): void {
    this.pino.info(fields, message);
  }

  warn(message: string, fields: Fields = {}): void {
    this.pino.warn(fields, message);
  }

  /** For a fault of ours, or in the settings. If `fields.error` is an outage, the line is only a warning. */
  error(message: string, fields: Fields = {}): void {
    const outage = toOAuthError(fields.error).status === 503;
    this.pino[outage ? 'warn' : 'error'](fields, message);
  }

  /** Nest's own output, of which only the faults matter outside debugging. */
  forNest(): LoggerService {
    return {
      log: (detail: unknown) => this.debug('nest', { detail }),
      warn: (detail: unknown) => this.warn('nest', { detail }),
      error: (error: unknown) => this.error('nest', { error }),
    };
  }
}

/** Only these members are logged, since drivers attach queries and credentials to their errors. */
function describeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return typeof error === 'string' ? error : undefined;
  return {
    name: error.name,
    code: 'code' in error ? error.code : undefined,
    message: error instanceof Misconfigured ? error.explanation : error.message,
    at: error.stack
      ?.match(/^ +at .+/gm)
      ?.slice(0, 4)
      .map((frame) => frame.trim()),
    cause: depth < 4 ? describeError(error.cause, depth + 1) : undefined,
  };
}
