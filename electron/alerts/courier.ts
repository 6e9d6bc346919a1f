import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Alert, destinationsOf, labelOf } from '../../shared/alerts/alert';
import type { ChannelState } from '../../shared/alerts/outbox-state';
import { messageOf } from '../../shared/errors';
import type { Database } from '../project/database';
import { channelOf, Refused } from './channel';
import {
  type Delivery,
  isDue,
  markDelivered,
  markFailed,
  nextDelivery,
  readdress,
  strandedChannels,
  takeBackRefused,
} from './outbox';
import { outboxState } from './outbox-state';
import { send } from './send';

const LOOK_EVERY_MS = 2500;
const PAUSE_BEFORE_LAST_TRY_MS = 1000;

export interface CourierOptions {
  readonly projectFolder: string;
  /** Asked before each message, so that changed settings hold at once. */
  readonly alerts: () => readonly Alert[];
  /** Told of each failed attempt. */
  readonly warn: (text: string) => void;
}

/**
 * Empties the outbox in the background: each channel in order, and apart from the others. A message is marked only
 * after it has gone, so a kill in between sends it again under the same id. Only the holder of the monitor's lock has
 * a courier, and it must `finish` or `stop` before it closes the database.
 */
export class Courier {
  private readonly rounds = new Map<string, Promise<void>>();
  /** A pause left by an earlier program is not waited out. */
  private readonly tried = new Set<string>();
  private readonly stopping = new AbortController();
  private readonly timer = setInterval(() => this.wake(), LOOK_EVERY_MS).unref();
  /** What has gone but could not be marked, as on a full disk. It must not go again and again. */
  private readonly unmarked = new Set<string>();
  private isFresh = true;
  private lastFault = '';

  constructor(
    private readonly database: Database,
    private readonly options: CourierOptions,
  ) {
    setMaxListeners(0, this.stopping.signal);
  }

  /** Starts on what is due, and returns at once. Call it after a transaction that enqueued something. */
  wake(): void {
    if (this.stopping.signal.aborted) return;
    const { database } = this;
    try {
      const alerts = destinationsOf(this.options.alerts());
      if (this.isFresh && this.owed().some(({ refused }) => refused > 0))
        database.write(() => takeBackRefused(database));
      this.isFresh = false;
      if (database.read(() => strandedChannels(database, alerts)).length > 0) {
        database.write(() => readdress(database, alerts));
      }
      for (const channel of alerts.map(channelOf)) {
        if (this.rounds.has(channel)) continue;
        const round = this.drain(channel).catch((error) => this.fault(error));
        this.rounds.set(
          channel,
          round.finally(() => this.rounds.delete(channel)),
        );
      }
    } catch (error) {
      this.fault(error);
    }
  }

  /** Sends all that can be sent, with one more try where that fails, and stops. Returns the channels still owed. */
  async finish(): Promise<ChannelState[]> {
    await this.settle();
    await this.settle();
    if (!this.stopping.signal.aborted && this.owed().some(({ isConfigured, waiting }) => isConfigured && waiting > 0)) {
      await sleep(PAUSE_BEFORE_LAST_TRY_MS);
      this.tried.clear();
      await this.settle();
    }
    await this.stop();
    return this.owed();
  }

  /** Breaks off what is being sent, which stays in the outbox. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    await Promise.all(this.rounds.values());
  }

  private async settle(): Promise<void> {
    this.wake();
    await Promise.all(this.rounds.values());
  }

  private owed(): ChannelState[] {
    const channels = this.database.read(() => outboxState(this.database, this.options.alerts()));
    return channels.filter(({ waiting, refused }) => waiting + refused > 0);
  }

  private async drain(channel: string): Promise<void> {
    while (!this.stopping.signal.aborted) {
      const alert = destinationsOf(this.options.alerts()).find((each) => channelOf(each) === channel);
      const delivery = this.database.read(() => nextDelivery(this.database, channel));
      if (!alert || !delivery || (this.tried.has(channel) && !isDue(delivery))) return;
      this.tried.add(channel);
      await this.attempt(alert, delivery);
    }
  }

  private async attempt(alert: Alert, delivery: Delivery): Promise<void> {
    const { database, options } = this;
    const { signal } = this.stopping;
    const key = `${delivery.channel}/${delivery.position}`;
    const sending = { message: delivery.message, projectFolder: options.projectFolder, signal };
    try {
      if (!this.unmarked.has(key)) await send(alert, sending);
    } catch (error) {
      if (signal.aborted) return;
      const problem = messageOf(error);
      const isSetAside = database.write(() => markFailed(database, delivery, problem, error instanceof Refused));
      const fate = isSetAside ? 'is set aside' : 'stays in the outbox';
      return options.warn(`${labelOf(alert)}: ${problem}; ${delivery.message.id} ${fate}`);
    }
    this.unmarked.add(key);
    database.write(() => markDelivered(database, delivery));
    this.unmarked.delete(key);
  }

  private fault(error: unknown): void {
    const text = `the outbox: ${messageOf(error)}`;
    if (text !== this.lastFault) this.options.warn(text);
    this.lastFault = text;
  }
}
