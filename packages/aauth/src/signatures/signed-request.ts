import type { HttpRequest } from '@missionbound/oauth/portable';
import type { Body } from './content-digest.js';

/** `body` is the bytes as they arrived. Only the path and the query of `url` are used. */
export interface SignedRequest extends HttpRequest {
  body?: Body;
}
