// `upland serve`: the site, to this machine alone.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".ts": "text/plain; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".ttf": "font/ttf",
};
const SITE = fileURLToPath(new URL("../web/", import.meta.url));

/** The file that a request names, if it lies inside the site once links are followed. @param {string} url */
function fileFor(url) {
  try {
    const wanted = decodeURIComponent(new URL(url, "http://localhost").pathname);
    const file = fs.realpathSync(path.join(SITE, wanted.endsWith("/") ? `${wanted}index.html` : wanted));
    return file.startsWith(fs.realpathSync(SITE) + path.sep) && fs.statSync(file).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** @param {number} port */
export function serve(port) {
  const server = http.createServer((request, response) => {
    const file = fileFor(request.url ?? "/");
    if (request.method !== "GET" && request.method !== "HEAD")
      return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (!file) return void response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    response.writeHead(200, {
      "Content-Type": TYPES[path.extname(file)] ?? "application/octet-stream",
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    fs.createReadStream(file)
      .on("error", () => response.destroy())
      .pipe(response);
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    const cause =
      error.code === "EADDRINUSE" ? "it is in use. Give another with --port, or 0 for any free one." : error.message;
    process.stderr.write(`upland: port ${port}: ${cause}\n`);
    process.exitCode = 1;
  });
  server.listen(port, "127.0.0.1", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (server.address());
    process.stdout.write(`Upland is at http://127.0.0.1:${address.port}/\n`);
  });
}
