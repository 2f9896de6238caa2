import type { Ticket } from "./pool_thread.ts";
import type { StageMeter } from "./stage_meter.ts";

/** Reads tasks ahead, up to a window, without ever making a finished result wait for a slow source. */
export class TaskFeed {
  /** Every task whose result is not yet consumed, in order. */
  readonly tickets: Ticket[] = [];
  /** The tickets that no thread has taken. */
  readonly waiting: Ticket[] = [];
  ended: boolean = false;
  #reading: boolean = false;
  readonly #source: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #window: () => number;
  readonly #onChange: () => void;
  readonly #meter: StageMeter | undefined;

  constructor(
    tasks: Iterable<unknown> | AsyncIterable<unknown>,
    window: () => number,
    onChange: () => void,
    meter?: StageMeter,
  ) {
    this.#source = Symbol.asyncIterator in tasks ? tasks[Symbol.asyncIterator]() : tasks[Symbol.iterator]();
    this.#window = window;
    this.#onChange = onChange;
    this.#meter = meter;
  }

  async refill(): Promise<void> {
    if (this.#reading) return;
    this.#reading = true;
    while (!this.ended && this.tickets.length < this.#window()) {
      try {
        const next = await this.#source.next();
        if (next.done || this.ended) this.ended = true;
        else this.#accept({ task: next.value, cell: this.#meter?.admit() });
      } catch (error) {
        this.tickets.push({ task: undefined, outcome: { error } });
        this.ended = true;
      }
      this.#onChange();
    }
    this.#reading = false;
  }

  close(): void {
    this.ended = true;
    this.waiting.length = 0;
    // Not awaited: the source may be waiting for input that never comes.
    Promise.resolve(this.#source.return?.()).catch(() => {});
  }

  #accept(ticket: Ticket): void {
    this.tickets.push(ticket);
    this.waiting.push(ticket);
  }
}
