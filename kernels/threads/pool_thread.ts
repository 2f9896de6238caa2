import { GraphloupeError } from "../base/error.ts";
import { asTaskError, type Reply, type Request } from "./job.ts";
import { startThread } from "./spare_thread.ts";

/** A task on its way through the pool. */
export interface Ticket {
  task: unknown;
  /** Where its progress is kept, if anyone listens. */
  cell?: number;
  outcome?: { readonly result: unknown } | { readonly error: unknown };
}

/** The pool's end of one worker thread, which answers its tasks in the order that it got them. */
export class PoolThread {
  ready: boolean = false;
  /** Set when the thread is lost, with whatever it was given. */
  failure: GraphloupeError | undefined;
  /** Set when a browser cannot fetch the module, as when a bundler has left it out. The pool does without it. */
  isMissing: boolean = false;
  readonly #worker: Worker;
  readonly #unanswered: Ticket[] = [];
  #setup: Request | undefined;

  /** `onChange` is called after each reply or failure. */
  constructor(module: URL, onChange: () => void) {
    const fail = (cause: string): void => {
      this.failure = asTaskError(cause.split("\n")[0]);
      onChange();
    };
    this.#worker = startThread(module);
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      this.#receive(data);
      onChange();
    };
    this.#worker.onmessageerror = (): void => fail("its reply could not be read");
    this.#worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      if (event.message !== undefined || this.ready) return fail(event.message ?? "it stopped");
      this.isMissing = true;
      onChange();
    };
  }

  get load(): number {
    return this.#unanswered.length;
  }

  /** Sends a task, preceded by its setup unless the worker has that already. */
  send(setup: Request, ticket: Ticket): void {
    try {
      if (this.#setup !== setup) this.#worker.postMessage(this.#setup = setup);
      this.#worker.postMessage({ type: "task", task: ticket.task, cell: ticket.cell } satisfies Request);
      this.#unanswered.push(ticket);
    } catch (thrown) {
      this.failure = asTaskError(thrown);
    }
  }

  stop(): void {
    this.#worker.terminate();
  }

  #receive(reply: Reply): void {
    if (reply.type === "ready") this.ready = true;
    else if (reply.type === "result") this.#unanswered.shift()!.outcome = reply;
    else this.#unanswered.shift()!.outcome = { error: new GraphloupeError(reply.reason, reply.details) };
  }
}
