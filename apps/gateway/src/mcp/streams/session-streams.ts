import { randomUUID } from 'node:crypto';
import { addAbortListener } from 'node:events';
import { OAuthError } from '@missionbound/oauth';
import type { Caller } from '@missionbound/resource';
import {
  isSpecType,
  type Notification,
  WebStandardStreamableHTTPServerTransport,
} from '@modelcontextprotocol/server';
import type { Judgement } from '../calls/judgement.js';
import type { Offers } from '../offers/offers.js';
import type { Leases } from '../sessions/leases.js';
import { type Session, type Sessions, wantsLog } from '../sessions/sessions.js';
import { Feed, MOST_SUBSCRIPTIONS } from './feed.js';

/** The stream that a client of a 2025 revision opens by GET, and what its session asks to hear. */
export class SessionStreams {
  private readonly feeds = new Map<string, Feed>();

  constructor(
    private readonly offers: Offers,
    private readonly sessions: Sessions,
    private readonly leases: Leases,
  ) {}

  /** A session's new stream ends its old one, whose connection may have died unnoticed. */
  async open(caller: Caller, { id, logLevel }: Session, request: Request): Promise<Response> {
    const stream = randomUUID();
    await this.sessions.update(caller, id, () => ({ stream }));
    this.feeds.get(id)?.lease.end();
    const transport = new WebStandardStreamableHTTPServerTransport();
    const send = (notification: Notification) => {
      const isLog = isSpecType.LoggingMessageNotification(notification);
      if (isLog && !wantsLog({ logLevel }, notification.params.level)) return;
      void transport.send({ jsonrpc: '2.0', ...notification });
    };
    const feed: Feed = new Feed(this.offers, this.leases, caller, send, async () => {
      const session = await this.sessions.require(caller, id);
      if (session.stream !== stream) feed.lease.end();
      logLevel = session.logLevel;
      return session.subscriptions;
    });
    this.feeds.set(id, feed);
    addAbortListener(request.signal, () => feed.lease.end());
    addAbortListener(feed.lease.signal, () => {
      if (this.feeds.get(id) === feed) this.feeds.delete(id);
    });
    await feed.start();
    const headers = new Headers(request.headers);
    headers.set('accept', 'text/event-stream');
    const response = await transport.handleRequest(new Request(request.url, { headers }));
    // The lease may have ended already, and only a stream that is open can be closed.
    addAbortListener(feed.lease.signal, () => void transport.close());
    return response;
  }

  async subscribe(judgement: Judgement, session: Session, uri: string): Promise<void> {
    const { caller } = judgement;
    const { upstream, operation } = this.offers.resources.locate(uri);
    const withUri = ({ subscriptions }: Session) => {
      const all = new Set(subscriptions).add(uri);
      if (all.size <= MOST_SUBSCRIPTIONS) return { subscriptions: [...all] };
      throw new OAuthError(
        'invalid_request',
        `A session may follow ${MOST_SUBSCRIPTIONS} resources`,
      );
    };
    // A full session is refused before the request is counted.
    withUri(session);
    if (this.offers.resources.upstreamIfHeld(caller, uri)) await upstream.prepare(caller);
    await judgement.authorize(operation);
    // The client hears of the upstream's refusal, even if it has no stream open yet.
    const stop = await upstream.subscribe(caller, uri, () => {});
    await this.change(caller, session, withUri).finally(stop);
  }

  /** Tells whichever stream the session has open here when an elicitation is complete. */
  completionsTo({ id }: Session): (elicitationId: string) => void {
    const method = 'notifications/elicitation/complete';
    return (elicitationId) => this.feeds.get(id)?.listener({ method, params: { elicitationId } });
  }

  /** A stream at another replica finds the change at its next recheck. */
  async change(caller: Caller, { id }: Session, change: (session: Session) => Partial<Session>) {
    await this.sessions.update(caller, id, change);
    await this.feeds.get(id)?.refresh();
  }

  async end(caller: Caller, session: Session): Promise<void> {
    await this.sessions.end(caller, session);
    this.feeds.get(session.id)?.lease.end();
  }
}
