// The page's end of a worker.
import { type Field, Reply, writeRequest } from "./messages.ts";
import type { FromWorker, ToWorker } from "./worker.ts";

export class Stopped extends Error {}

export async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch("snobol.wasm");
  if (!response.ok) throw new Error(`the server answered ${response.status} for snobol.wasm`);
  return WebAssembly.compile(await response.arrayBuffer()); // Streaming would need the server to know the file's type.
}

/** Answers requests one after another. */
export class Engine {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private stops = 0;
  private abandon: (reason: Error) => void = () => {};

  constructor(
    private readonly module: Promise<WebAssembly.Module>,
    private readonly mostSeconds = 0,
  ) {}

  /** Gives the exit status. Throws Stopped, or an error that says why the module gave no answer. */
  ask(fields: readonly Field[], receive: (reply: Reply) => void): Promise<number> {
    const stops = this.stops;
    const status = this.queue.then(async () => {
      const module = await this.module;
      if (stops !== this.stops) throw new Stopped();
      return this.send({ module, request: writeRequest(fields) }, receive);
    });
    this.queue = status.catch(() => {});
    return status;
  }

  /** Ends the present request and those that wait. */
  stop(): void {
    this.stops += 1;
    this.abandon(new Stopped());
  }

  private send(message: ToWorker, receive: (reply: Reply) => void): Promise<number> {
    this.worker ??= new Worker("worker.js");
    const worker = this.worker;
    let timer: ReturnType<typeof setTimeout> | undefined;
    return new Promise<number>((resolve, reject) => {
      this.abandon = (reason) => {
        worker.onmessage = null;
        worker.terminate();
        this.worker = undefined;
        reject(reason);
      };
      worker.onerror = () => this.abandon(new Error("the engine could not be started"));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        for (const reply of data.replies) receive(new Reply(reply));
        if (data.failure !== undefined) this.abandon(new Error(`the browser stopped the engine: ${data.failure}`));
        if (data.status !== undefined) resolve(data.status);
      };
      const giveUp = () => this.abandon(new Error(`it took more than ${this.mostSeconds} seconds`));
      if (this.mostSeconds > 0) timer = setTimeout(giveUp, this.mostSeconds * 1000);
      worker.postMessage(message);
    }).finally(() => {
      clearTimeout(timer);
      this.abandon = () => {};
    });
  }
}
