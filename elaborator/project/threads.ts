// Worker threads with a very large stack. The elaborator and the kernel recurse over terms, which may be a million deep.
import { parentPort, Worker } from "node:worker_threads";
import { errorCode, isStackOverflow, UsageError } from "./errors.js";

/** Address space only: a page costs memory once a deep term reaches it. */
export const STACK_MEGABYTES = 2048;

/** Each minor collection walks the whole stack, so a deep one needs them to be rare. */
const NURSERY_MEGABYTES = 192;

/** The work did not fit in a thread's stack or heap. */
export class TooLarge extends UsageError {}

type Reply<Result, Notice> =
  | { readonly kind: "notice"; readonly notice: Notice }
  | { readonly kind: "result"; readonly result: Result }
  | { readonly kind: "overflow" }
  | { readonly kind: "usage"; readonly message: string };

function explain(error: Error): Error {
  if (errorCode(error) !== "ERR_WORKER_OUT_OF_MEMORY") return error;
  return new TooLarge("out of memory; NODE_OPTIONS=--max-old-space-size=MEGABYTES raises the limit");
}

/** A thread that answers one request at a time. Its script calls `serve`. */
export class Thread<Request, Result, Notice> {
  private readonly worker: Worker;

  constructor(script: URL) {
    const resourceLimits = { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: NURSERY_MEGABYTES };
    this.worker = new Worker(script, { resourceLimits });
  }

  ask(request: Request, notify: (notice: Notice) => void): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.worker.removeAllListeners("message").removeAllListeners("error");
      this.worker.on("error", (error) => reject(explain(error)));
      this.worker.on("message", (reply: Reply<Result, Notice>) => {
        switch (reply.kind) {
          case "notice":
            return notify(reply.notice);
          case "result":
            return resolve(reply.result);
          case "overflow":
            return reject(new TooLarge(`a term is nested too deeply for the limit of ${STACK_MEGABYTES} MiB of stack`));
          case "usage":
            return reject(new UsageError(reply.message));
        }
      });
      this.worker.postMessage(request);
    });
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}

/** The other end of a `Thread`. */
export function serve<Request, Result, Notice>(
  answer: (request: Request, notify: (notice: Notice) => void) => Result | Promise<Result>,
): void {
  const reply = (message: Reply<Result, Notice>): void => parentPort?.postMessage(message);
  parentPort?.on("message", async (request: Request) => {
    try {
      reply({ kind: "result", result: await answer(request, (notice) => reply({ kind: "notice", notice })) });
    } catch (error) {
      if (isStackOverflow(error)) reply({ kind: "overflow" });
      else if (error instanceof UsageError) reply({ kind: "usage", message: error.message });
      else throw error;
    }
  });
}
