import { OAuthError, Unavailable } from '@missionbound/oauth/portable';
import { toSetError } from './set-reader.js';

const SET_MEDIA_TYPE = 'application/secevent+jwt';

export interface PushRequest {
  contentType: string | null | undefined;
  body: string;
}

export interface PushAnswer {
  status: 202 | 400 | 503;
  headers: Record<string, string>;
  /** JSON text, if the SET was not accepted. */
  body?: string;
}

/** RFC 8935 §2. A SET is acknowledged only once it is stored; a 503 has it sent again. */
export async function answerPush(
  { contentType, body }: PushRequest,
  accept: (set: string) => Promise<void>,
): Promise<PushAnswer> {
  try {
    if (contentType?.split(';')[0]?.trim().toLowerCase() !== SET_MEDIA_TYPE) {
      throw new OAuthError('invalid_request', `The Content-Type must be ${SET_MEDIA_TYPE}`);
    }
    await accept(body.trim());
    return { status: 202, headers: {} };
  } catch (error) {
    const headers = { 'content-type': 'application/json', 'content-language': 'en' };
    if (error instanceof Unavailable) {
      return {
        status: 503,
        headers: { ...headers, ...error.headers },
        body: JSON.stringify(error),
      };
    }
    return { status: 400, headers, body: JSON.stringify(toSetError(error)) };
  }
}
