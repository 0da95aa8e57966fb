// Serves the site on loopback. It does nothing that another file server wouldn't.
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { siteFolder } from "./folders.ts";

const types: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Port 0 is any that is free. */
export function serveSite(port: number): Promise<{ server: Server; address: string }> {
  const server = createServer((request, response) => {
    const name = request.url?.replace(/\?.*/, "").slice(1) || "index.html";
    try {
      if (!readdirSync(siteFolder).includes(name)) throw new Error("no such file");
      const bytes = readFileSync(join(siteFolder, name));
      response.writeHead(200, { "Content-Type": types[extname(name)] ?? "text/plain", "Cache-Control": "no-cache" });
      response.end(bytes);
    } catch {
      response.writeHead(404).end("Not found\n");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject);
    server.listen(port, "127.0.0.1", () => {
      resolve({ server, address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` });
    });
  });
}
