export { type MissionReference, problemResponse } from '@missionbound/aauth';
export { Cache, MemoryCache, OAuthError, RedisCache } from '@missionbound/oauth/portable';
export * from './aauth-resource.js';
export type { RouteOptions } from './answers.js';
export * from './fetch.js';
export * from './keys.js';
export * from './middleware.js';
export type { AAuthResourceOptions } from './options.js';
