import { OAuthError } from '@missionbound/oauth';
import type { Access, Caller } from '@missionbound/resource';
import type { Result } from '@modelcontextprotocol/server';
import { mayHaveActed } from '../../upstreams/failure.js';
import type { CallOptions } from '../../upstreams/upstream.js';
import type { Prepared } from '../offers/offer.js';

/**
 * Sends a permitted call. One that fails may still have spent the money, so its reservation stays
 * counted unless it surely never arrived.
 */
export async function sendAndSettle<Answer extends Result>(
  { send }: Prepared<Answer>,
  reservation: Access['reservation'],
  options: CallOptions & { caller: Caller },
): Promise<Answer> {
  try {
    const answer = await send(options);
    if (!answer.isError) await reservation?.commit();
    return answer;
  } catch (error) {
    if (mayHaveActed(error)) throw stoppedBy(options.signal?.reason) ?? error;
    await reservation?.release();
    throw error;
  }
}

/** This is no challenge, on which a client would get a new token and repeat the call unasked. */
function stoppedBy(reason: unknown): OAuthError | undefined {
  if (!(reason instanceof OAuthError)) return undefined;
  const message = `${reason.message}, so the call was cancelled. The server may have acted on it`;
  return new OAuthError('outcome_unknown', message, {
    status: 502,
    members: { ...reason.members },
  });
}

/** What the upstream said of itself and of caching does not hold for an answer under a Mission. */
export function asOwn<Answer extends Result>(answer: Answer): Answer {
  const meta = Object.entries(answer._meta ?? {}).filter(
    ([key]) => !key.startsWith('io.modelcontextprotocol/'),
  );
  const own: Answer & Result = { ...answer, _meta: Object.fromEntries(meta) };
  if (meta.length === 0) delete own._meta;
  for (const member of ['resultType', 'ttlMs', 'cacheScope']) delete own[member];
  return own;
}
