// The site's own module, under Node.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { answer } from "../engine/instance.ts";
import { Reply, writeRequest } from "../engine/messages.ts";
import type { Asker } from "../engine/requests.ts";
import { siteFolder } from "./folders.ts";

const module = new WebAssembly.Module(readFileSync(join(siteFolder, "snobol.wasm")));

export const engine: Asker = {
  ask: (fields, receive) => answer(module, writeRequest(fields), (message) => receive(new Reply(message))),
};
