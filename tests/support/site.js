// Where things are, and a plain static server for the built site.
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { instantiate } from "../../web/app/modules.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const SITE = path.join(ROOT, "dist/web");

const SAMPLES = process.env.UPLAND_SAMPLES ?? path.join(ROOT, "../shared/data");
export const sample = (name) => path.join(SAMPLES, name);
/** Options for a test that reads the sample data, which is not part of the project. */
export const needsSamples = { skip: !fs.existsSync(sample("pngsuite")) && "the sample data is absent" };

export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "upland-test-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function findProgram(...names) {
  const found = names
    .flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)))
    .find(fs.existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH.`);
  return found;
}

/**
 * Serves under a sub-path, with no special headers and no type for WebAssembly. `alter` may change or refuse a
 * file. With `dropsHtml` it redirects index.html to ./ and name.html to name, as several popular hosts do.
 */
export async function serveSite() {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const site = { folder: SITE, requests: [], alter: (name, content) => content };
  const server = http.createServer((request, response) => {
    const asked = request.url.replace(/^\/some\/where\//, "");
    const name = (asked || "index.html").replace(/^\w+$/, site.dropsHtml ? "$&.html" : "$&");
    const file = path.join(site.folder, name);
    site.requests.push(name);
    const content = site.alter(name, fs.existsSync(file) ? fs.readFileSync(file) : null);
    if (content === "hang up") return request.socket.destroy();
    if (site.dropsHtml && asked.endsWith(".html"))
      return response.writeHead(308, { Location: request.url.replace(/(index)?\.html$/, "") }).end();
    response
      .writeHead(content ? 200 : 404, { "Content-Type": types[path.extname(name)] ?? "application/octet-stream" })
      .end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.url = `http://127.0.0.1:${server.address().port}/some/where/`;
  site.close = () => {
    server.close();
    server.closeAllConnections();
  };
  return site;
}

export const appFolder = () =>
  path.join(
    SITE,
    fs.readdirSync(SITE).find((name) => name.startsWith("app-")),
  );

/** One of Emscripten's modules, in this process. */
export async function loadModule(name, folder = appFolder()) {
  const { default: create } = await import(pathToFileURL(path.join(folder, `${name}.js`)));
  return instantiate(create, new WebAssembly.Module(fs.readFileSync(path.join(folder, `${name}.wasm`))));
}
