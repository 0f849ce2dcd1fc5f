import { z } from 'zod';
import { Unavailable } from '../protocol/errors.js';
import { Cache } from './cache.js';

/** The one method that is needed of a Redis client. An `ioredis` client has it. */
export interface RedisConnection {
  call(command: string, ...args: (string | number)[]): Promise<unknown>;
}

const SWAP = `
  if redis.call('GET', KEYS[1]) ~= ARGV[1] then return false end
  return redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3])`;

const INCREMENT = `
  local count = redis.call('INCR', KEYS[1])
  if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
  return count`;

const valuesSchema = z.array(z.string().nullable());
const milliseconds = (seconds: number) => Math.max(1, Math.ceil(seconds * 1000));

export class RedisCache extends Cache {
  constructor(
    private readonly redis: RedisConnection,
    private readonly prefix = 'missionbound:',
  ) {
    super();
  }

  async get(key: string): Promise<string | undefined> {
    const [value] = await this.getMany([key]);
    return value;
  }

  async getMany(keys: readonly string[]): Promise<(string | undefined)[]> {
    if (keys.length === 0) return [];
    const values = await this.call('MGET', ...keys.map((key) => this.prefix + key));
    return valuesSchema.parse(values).map((value) => value ?? undefined);
  }

  async compareAndSet(
    key: string,
    expected: string | undefined,
    value: string,
    ttlSeconds: number,
  ): Promise<boolean> {
    const ttl = milliseconds(ttlSeconds);
    const reply =
      expected === undefined
        ? await this.call('SET', this.prefix + key, value, 'PX', ttl, 'NX')
        : await this.call('EVAL', SWAP, 1, this.prefix + key, expected, value, ttl);
    return reply === 'OK';
  }

  async increment(key: string, ttlSeconds: number): Promise<number> {
    const ttl = milliseconds(ttlSeconds);
    return Number(await this.call('EVAL', INCREMENT, 1, this.prefix + key, ttl));
  }

  async delete(key: string): Promise<void> {
    await this.call('DEL', this.prefix + key);
  }

  private async call(command: string, ...args: (string | number)[]): Promise<unknown> {
    try {
      return await this.redis.call(command, ...args);
    } catch (error) {
      throw new Unavailable('The cache', error);
    }
  }
}
