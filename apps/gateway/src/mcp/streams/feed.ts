import { once } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { isLasting, toOAuthError } from '@missionbound/oauth';
import type { Caller } from '@missionbound/resource';
import type { Listener, Upstream } from '../../upstreams/upstream.js';
import { deadlineOf } from '../offers/gather.js';
import type { Offers } from '../offers/offers.js';
import type { Lease, Leases } from '../sessions/leases.js';

export const MOST_SUBSCRIPTIONS = 64;

const LISTS = ['tools', 'prompts', 'resources'] as const;
const changeOf = (list: string) => `notifications/${list}/list_changed`;

/** What the upstreams say outside calls, for one open stream. It ends with its token or Mission. */
export class Feed {
  readonly lease: Lease;
  private readonly subscriptions = new Map<string, Promise<() => void>>();
  private readonly unlinked = new Set<Upstream>();
  private listedTools?: string;
  private isListing = false;

  constructor(
    private readonly offers: Offers,
    leases: Leases,
    private caller: Caller,
    readonly listener: Listener,
    /** Gives the resources to follow. It is asked again at each recheck, and may end the feed. */
    private readonly wanted: () => Promise<string[]>,
  ) {
    this.lease = leases.take(caller, (latest) => this.recheck(latest));
    const stops = Array.from(offers.joined.upstreams.values(), (upstream) =>
      upstream.watch(caller, (notification) => this.pass(notification, upstream)),
    );
    this.lease.signal.addEventListener('abort', () => {
      for (const stop of stops) stop();
      for (const uri of this.subscriptions.keys()) this.drop(uri);
    });
  }

  /** Call it before the stream opens. A token that follows successors may be out of date. */
  async start(): Promise<void> {
    try {
      this.caller = (await this.caller.current?.()) ?? this.caller;
      this.noticeAccounts(this.offers.joined.upstreams.values());
      void this.noticeTools();
      await this.refresh();
    } catch (error) {
      this.lease.end();
      throw error;
    }
  }

  /** Follows what is wanted and still within the Mission's limits, and nothing else. */
  async refresh(): Promise<void> {
    const wanted = await this.wanted();
    if (this.lease.signal.aborted) return;
    const { caller, offers, subscriptions } = this;
    const held = new Map(wanted.map((uri) => [uri, offers.resources.upstreamIfHeld(caller, uri)]));
    for (const uri of subscriptions.keys()) if (!held.get(uri)) this.drop(uri);
    for (const [uri, upstream] of held) {
      if (!upstream || subscriptions.has(uri)) continue;
      const subscribing = upstream.subscribe(caller, uri, ({ method }) =>
        this.listener({ method, params: { uri } }),
      );
      subscriptions.set(uri, subscribing);
      // An upstream that is down or set up wrongly may be mended by the next recheck. Its own
      // refusal is final.
      subscribing.catch((error: unknown) => {
        const isLatest = subscriptions.get(uri) === subscribing;
        const unanswered = toOAuthError(error).status === 503 || isLasting(error);
        if (isLatest && unanswered) subscriptions.delete(uri);
      });
    }
  }

  /** Waits until the upstreams have answered, or are late. */
  async settled(): Promise<void> {
    const deadline = deadlineOf(this.offers.joined);
    await Promise.race([Promise.allSettled(this.subscriptions.values()), once(deadline, 'abort')]);
  }

  /** A change of a list says nothing more, but a log may tell of the upstream's data. */
  private pass({ method, params }: Parameters<Listener>[0], from: Upstream): void {
    const list = LISTS.find((name) => method === changeOf(name));
    if (list) this.announce(list);
    else if (this.offers.isUsedBy(this.caller, from)) this.listener({ method, params });
  }

  private announce(list: (typeof LISTS)[number]): void {
    if (this.offers.capabilities[list]) this.listener({ method: changeOf(list) });
  }

  private announceAll(): void {
    for (const list of LISTS) this.announce(list);
  }

  private async recheck(latest: Caller): Promise<void> {
    if (latest.claims.exp <= this.offers.joined.clock.seconds()) return this.lease.end();
    const authorityOf = ({ claims }: Caller) => claims.authorization_details;
    const changed = !isDeepStrictEqual(authorityOf(latest), authorityOf(this.caller));
    this.caller = latest;
    if (changed) this.announceAll();
    this.noticeAccounts([...this.unlinked]);
    void this.noticeTools();
    await this.refresh();
  }

  /** A client keeps its stand-in tools until it hears of a change. A slow provider holds nothing up. */
  private noticeAccounts(upstreams: Iterable<Upstream>): void {
    for (const upstream of upstreams) {
      upstream
        .lacksAccount(this.caller)
        .then((lacks) => {
          if (lacks) this.unlinked.add(upstream);
          else if (this.unlinked.delete(upstream)) this.announceAll();
        })
        .catch(() => this.unlinked.add(upstream));
    }
  }

  /** No upstream says when a person has accepted a tool, or when it has changed one in silence. */
  private async noticeTools(): Promise<void> {
    const { tools, joined } = this.offers;
    if (!tools.pins.inUse || this.isListing) return;
    this.isListing = true;
    const list = await tools.list(this.caller, deadlineOf(joined)).catch(() => undefined);
    this.isListing = false;
    if (!list || this.lease.signal.aborted) return;
    const names = JSON.stringify(list.map(({ name }) => name));
    if (names !== (this.listedTools ?? names)) this.announce('tools');
    this.listedTools = names;
  }

  private drop(uri: string): void {
    this.subscriptions.get(uri)?.then(
      (stop) => stop(),
      () => {},
    );
    this.subscriptions.delete(uri);
  }
}
