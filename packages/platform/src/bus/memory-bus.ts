import { Unavailable } from '@missionbound/oauth';
import { Bus, type BusHandler, type Subscription } from './bus.js';

const REMEMBERED_IDS = 1000;

/**
 * A bus for a single process. It has no disk, so `publish` succeeds only once the message has been
 * handled: until then the publisher keeps it.
 */
export class MemoryBus extends Bus {
  private readonly handlers = new Map<string, BusHandler[]>();
  private readonly delivered: string[] = [];
  private inProgress: Promise<unknown> = Promise.resolve();

  publish(topic: string, id: string, message: object): Promise<void> {
    const delivery = this.inProgress.then(async () => {
      if (this.delivered.includes(id)) return;
      try {
        const handler = this.handlers.get(topic)?.at(-1);
        if (!handler) throw new Error(`Nothing subscribes to ${topic}`);
        await handler(JSON.parse(JSON.stringify(message)));
      } catch (error) {
        throw new Unavailable('The event bus', error);
      }
      if (this.delivered.push(id) > REMEMBERED_IDS) this.delivered.shift();
    });
    this.inProgress = delivery.catch(() => {});
    return delivery;
  }

  override async isUnread(topic: string): Promise<boolean> {
    return !this.handlers.has(topic);
  }

  subscribe(topic: string, handler: BusHandler): Subscription {
    const others = () => this.handlers.get(topic)?.filter((one) => one !== handler) ?? [];
    this.handlers.set(topic, [...others(), handler]);
    return {
      stop: async () => {
        this.handlers.set(topic, others());
        await this.inProgress;
      },
    };
  }
}
