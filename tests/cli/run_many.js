// Runs each of the commands on standard input with one instance of the command line's module.
import fs from "node:fs";
import * as wholeFiles from "../../node/whole_files.js";
import { offerCodecs } from "../../web/app/codecs.js";
import { appFolder, loadModule } from "../support/site.js";

const tools = await loadModule("tools");
offerCodecs(tools, () => fs.readFileSync(`${appFolder()}/codecs.wasm`));

const outcomes = JSON.parse(fs.readFileSync(0, "utf8")).map((words) => {
  let said = "";
  const calls = {
    fileSize: (path) => fs.statSync(path, { throwIfNoEntry: false })?.size,
    isSameFile: (a, b) => a === b,
    read: (path) => fs.readFileSync(path),
    ...wholeFiles,
    makeFolder: (path) => fs.mkdirSync(path, { recursive: true }),
    cores: () => 1,
    print: (text) => (said += text),
    warn: (text) => (said += text),
    progress() {},
  };
  const system = Object.entries(calls).map(([name, call]) => [name, (...given) => ({ value: call(...given) })]);
  return [tools.runCommandLine(words, Object.fromEntries(system)), said];
});
process.stdout.write(JSON.stringify(outcomes));
