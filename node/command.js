// Runs a command. The commands are in src/app; this gives them files and threads.
import fs from "node:fs";
import { offerCodecs } from "../web/app/codecs.js";
import { instantiate, messageOf } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";
import { nodeThreads } from "./threads.js";
import { abandon, append, begin, checkWritable, finish, startRun, writeIfAbsent } from "./whole_files.js";

/** @type {WebAssembly.Module | undefined} */
let compiled;

/** @type {Record<string, string>} */
const CAUSES = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  EEXIST: "it is a file, not a folder",
  ENOTDIR: "part of that path is not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** @param {string} a @param {string} b */
function isSameFile(a, b) {
  const [first, second] = [a, b].map((path) => fs.statSync(path, { throwIfNoEntry: false, bigint: true }));
  if (!first || !second) return false;
  // Some file systems number no files.
  return first.ino === 0n
    ? fs.realpathSync(a) === fs.realpathSync(b)
    : first.ino === second.ino && first.dev === second.dev;
}

/** Faults go back to C++ as values. @param {(...given: never[]) => unknown} call */
const guarded =
  (call) =>
  (/** @type {never[]} */ ...given) => {
    try {
      return { value: call(...given) };
    } catch (error) {
      return {
        error: `${given[0]}: ${CAUSES[/** @type {NodeJS.ErrnoException} */ (error).code ?? ""] ?? messageOf(error)}.`,
      };
    }
  };

/**
 * Each gets a module with a fresh memory. What it has to say is for standard output if its code is 0, or else for
 * standard error.
 * @param {string[]} words
 * @param {{cores: () => number, progress: (fraction: number, step: string) => unknown}} host
 */
export async function runCommand(words, host) {
  startRun();
  let printed = "";
  let warning = "";
  const system = {
    ...host,
    ...{ begin, append, finish, abandon, checkWritable, writeIfAbsent },
    isSameFile,
    fileSize: (/** @type {string} */ path) => fs.statSync(path, { throwIfNoEntry: false })?.size,
    read: (/** @type {string} */ path) => fs.readFileSync(path),
    makeFolder: (/** @type {string} */ path) => fs.mkdirSync(path, { recursive: true }),
    print: (/** @type {string} */ text) => (printed += text),
    warn: (/** @type {string} */ line) => (warning = line),
    serve: (/** @type {number} */ port) => void import("./serve.js").then(({ serve }) => serve(port)),
  };
  compiled ??= new WebAssembly.Module(fs.readFileSync(new URL("../web/app/tools.wasm", import.meta.url)));
  const tools = await instantiate(createTools, compiled);
  offerCodecs(tools, (address) => fs.readFileSync(address));
  tools.threads = nodeThreads(compiled);
  const calls = Object.entries(system).map(([name, call]) => [name, guarded(call)]);
  const code = tools.runCommandLine(words, Object.fromEntries(calls));
  return { code, said: code === 0 ? printed : `upland: ${warning}\n` };
}
