import {
  type Client,
  type LoggingLevel,
  type Notification,
  ProtocolError,
} from '@modelcontextprotocol/client';
import type { UpstreamSettings } from '../../settings/upstream.js';
import type { Call } from '../calls/call.js';
import { explain } from '../calls/explain.js';
import { Fault, stopped } from '../calls/fault.js';
import type { Link } from '../transports/link.js';
import { Completions } from './completions.js';
import type { Peer } from './handshake.js';
import { LISTS, listChanged, routeInbound } from './inbound.js';
import { keepListening, listChangesOf } from './listening.js';

const SHORTEST_CHECK_MS = 5000;

export interface ConnectionEvents {
  notify(notification: Notification): void;
  /** It has ended by a fault of the server. */
  lost(fault: Fault): void;
  /** Nothing of it is left running. */
  closed(): void;
}

/** One process or session, from its handshake to its end. */
export class Connection {
  readonly client: Client;
  private readonly link: Link;
  private readonly calls = new Set<Call>();
  private readonly completions = new Completions();
  private readonly ended = new AbortController();
  private retired = false;
  private checking = false;
  private logsAll = false;

  constructor(
    { client, link }: Peer,
    private readonly settings: UpstreamSettings,
    private readonly events: ConnectionEvents,
  ) {
    this.client = client;
    this.link = link;
    const { notify } = events;
    const { calls, completions } = this;
    routeInbound(client, { shared: settings.shared === true, calls, completions, notify });
    client.onclose = () => this.lose(link.fault ?? stopped());
  }

  get isUsable(): boolean {
    return !this.retired && !this.link.fault;
  }

  get isModern(): boolean {
    return this.client.getProtocolEra() === 'modern';
  }

  /** Since 2026-07-28 a server reports changes only if asked. One that refuses is still of use. */
  async listen(): Promise<void> {
    const filter = this.isModern && listChangesOf(this.client);
    if (!filter) return;
    const announce = () => this.announceLists();
    await keepListening(this.client, filter, this.ended.signal, announce).catch(() => {});
  }

  /** For when changes may have been missed. */
  announceLists(): void {
    const capabilities = this.client.getServerCapabilities() ?? {};
    for (const list of LISTS) {
      if (capabilities[list]) this.events.notify({ method: listChanged(list) });
    }
  }

  async run<T>(call: Call, work: (client: Client) => Promise<T>): Promise<T> {
    const startedAt = performance.now();
    this.calls.add(call);
    try {
      if (this.ended.signal.aborted) throw this.ended.signal.reason;
      await this.askForLogs(call.options.logLevel);
      return await call.run(() => work(this.client));
    } catch (error) {
      if (error instanceof ProtocolError) {
        this.completions.expectIn(error, call.options);
        throw error;
      }
      const explained = explain(call.signal.reason ?? error);
      if (call.signal.aborted) void this.checkAlive(startedAt);
      throw explained;
    } finally {
      this.calls.delete(call);
      if (!this.isUsable) this.retire();
    }
  }

  /** Takes no more calls, and ends after the last. */
  retire(): void {
    this.retired = true;
    if (this.calls.size > 0) return;
    if (this.link.fault) this.lose(this.link.fault);
    else void this.close();
  }

  close(fault = stopped()): Promise<void> {
    this.retired = true;
    this.ended.abort(fault);
    for (const call of this.calls) call.fail(fault);
    return this.link.close().then(this.events.closed);
  }

  private lose(fault: Fault): void {
    if (this.ended.signal.aborted) return;
    void this.close(fault);
    this.events.lost(fault);
  }

  /** A session has one level for all its calls, so it is the lowest. */
  private async askForLogs(level: LoggingLevel | undefined): Promise<void> {
    if (!level || this.logsAll || this.isModern) return;
    this.logsAll = true;
    if (!this.client.getServerCapabilities()?.logging) return;
    await this.client.setLoggingLevel('debug', { timeout: SHORTEST_CHECK_MS }).catch(() => {});
  }

  /** A call without an answer proves little. A server is hung if it says nothing to anyone. */
  private async checkAlive(callStartedAt: number): Promise<void> {
    if (this.checking || this.ended.signal.aborted) return;
    this.checking = true;
    const askedAt = performance.now();
    const allowedMs = this.settings.call_timeout_seconds * 1000;
    const silentMs = askedAt - Math.max(callStartedAt, this.link.heardAt);
    const timeout = Math.max(allowedMs - silentMs, SHORTEST_CHECK_MS);
    const asking = this.isModern
      ? this.client.discover({ timeout })
      : this.client.ping({ timeout });
    await asking.catch(() => {});
    this.checking = false;
    const hasWaited = performance.now() - askedAt > timeout / 2;
    if (hasWaited && this.link.heardAt < askedAt) {
      this.lose(new Fault('timeout', 'stopped answering, and is being restarted'));
    }
  }
}
