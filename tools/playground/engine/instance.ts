import start from "snobol-glue";
import type { Bytes } from "./messages.ts";

type Entry = (start: number, size: number) => number | Promise<number>;

// Chromium gives a worker too little stack for the deepest expression, but a promising call has a larger one.
const { promising = (entry: Entry) => entry } = WebAssembly as { promising?: (entry: Entry) => Entry };

/** Gives the exit status. Each request has an instance of its own, so that none can leave anything for the next. */
export async function answer(
  module: WebAssembly.Module,
  request: Bytes,
  receive: (message: Bytes) => void,
): Promise<number> {
  const instance = await start({
    receive,
    printErr() {}, // It only repeats what is then thrown.
    instantiateWasm(imports, done) {
      const made = new WebAssembly.Instance(module, imports);
      done(made);
      return made.exports;
    },
  });
  const place = instance._malloc(request.length);
  if (place === 0) throw new Error("the browser has no memory to spare");
  instance.HEAPU8.set(request, place);
  return promising(instance.asm.snobol_answer)(place, request.length);
}
