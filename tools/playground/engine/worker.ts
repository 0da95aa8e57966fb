// Runs the module away from the page, which stays alive whatever a program does.
import { answer } from "./instance.ts";
import { type Bytes, Reply } from "./messages.ts";

export interface ToWorker {
  module: WebAssembly.Module;
  request: Bytes;
}

/** The last for a request has a status or a failure. */
export interface FromWorker {
  replies: Bytes[];
  status?: number;
  failure?: string;
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  const replies: Bytes[] = [];
  const post = (ending: Omit<FromWorker, "replies">) => self.postMessage({ replies: replies.splice(0), ...ending });
  const receive = (message: Bytes) => {
    replies.push(message);
    if (new Reply(message).kind === "console") post({});
  };
  try {
    post({ status: await answer(data.module, data.request, receive) });
  } catch (error) {
    post({ failure: error instanceof Error ? error.message : String(error) });
  }
};
