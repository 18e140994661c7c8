// Runs each of the commands on standard input with one instance of the command line's module.
import fs from "node:fs";

const web = new URL("../../dist/web/", import.meta.url);
const app = new URL(`${fs.readdirSync(web).find((name) => name.startsWith("app-"))}/`, web);
const [{ instantiate }, { offerCodecs }, { default: create }] = await Promise.all(
  ["modules.js", "codecs.js", "tools.js"].map((name) => import(new URL(name, app))),
);
const tools = await instantiate(create, new WebAssembly.Module(fs.readFileSync(new URL("tools.wasm", app))));
offerCodecs(tools, (address) => fs.readFileSync(address));

const outcomes = JSON.parse(fs.readFileSync(0, "utf8")).map((words) => {
  let said = "";
  const calls = {
    fileSize: (path) => fs.statSync(path, { throwIfNoEntry: false })?.size,
    isSameFile: (a, b) => a === b,
    read: (path) => fs.readFileSync(path),
    write: (path, content) => fs.writeFileSync(path, content),
    print: (text) => (said += text),
    warn: (text) => (said += text),
    progress() {},
    shareNoise() {},
  };
  const system = Object.entries(calls).map(([name, call]) => [name, (...given) => ({ value: call(...given) })]);
  return [tools.runCommandLine(words, Object.fromEntries(system)), said];
});
process.stdout.write(JSON.stringify(outcomes));
