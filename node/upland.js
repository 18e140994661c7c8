#!/usr/bin/env node
// The command line. The commands are in src/app; this gives them files, a terminal and threads.
import fs from "node:fs";
import os from "node:os";
import v8 from "node:v8";
import { offerCodecs } from "../web/app/codecs.js";
import { instantiate, messageOf } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";
import { nodeThreads } from "./threads.js";
import * as wholeFiles from "./whole_files.js";

// A command is soon over, so only the functions that it runs repay checking, and only the busiest optimising.
// V8 complains of flags that it does not know, so later versions keep their defaults.
if (parseInt(process.versions.node) <= 22)
  v8.setFlagsFromString("--wasm-lazy-validation --wasm-tiering-budget=500000000");

const compiled = new WebAssembly.Module(fs.readFileSync(new URL("../web/app/tools.wasm", import.meta.url)));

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

const showsProgress = process.stderr.isTTY;
const clearProgress = () => showsProgress && process.stderr.write("\r\x1b[K");
let printed = "";
let warning = "";

/** @param {string} a @param {string} b */
function isSameFile(a, b) {
  const [first, second] = [a, b].map((path) => fs.statSync(path, { throwIfNoEntry: false, bigint: true }));
  if (!first || !second) return false;
  // Some file systems number no files.
  return first.ino === 0n
    ? fs.realpathSync(a) === fs.realpathSync(b)
    : first.ino === second.ino && first.dev === second.dev;
}

const system = {
  isSameFile,
  fileSize: (/** @type {string} */ path) => fs.statSync(path, { throwIfNoEntry: false })?.size,
  read: (/** @type {string} */ path) => fs.readFileSync(path),
  ...wholeFiles,
  makeFolder: (/** @type {string} */ path) => fs.mkdirSync(path, { recursive: true }),
  print: (/** @type {string} */ text) => (printed += text),
  warn: (/** @type {string} */ line) => (warning = line),
  progress: (/** @type {number} */ fraction, /** @type {string} */ step) =>
    showsProgress && process.stderr.write(`\r\x1b[K${step} ${Math.round(100 * fraction)}%`),
  serve: (/** @type {number} */ port) => void import("./serve.js").then(({ serve }) => serve(port)),
  cores: () => os.availableParallelism(),
};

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

const tools = await instantiate(createTools, compiled);
offerCodecs(tools, (address) => fs.readFileSync(address));
tools.threads = nodeThreads(compiled);
const code = tools.runCommandLine(
  process.argv.slice(2),
  Object.fromEntries(Object.entries(system).map(([name, call]) => [name, guarded(call)])),
);

clearProgress();
process.stdout.on("error", () => {}); // A reader such as `head` may leave early.
if (code !== 0) process.stderr.write(`upland: ${warning}\n`);
else process.stdout.write(printed);
process.exitCode = code;
