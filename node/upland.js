#!/usr/bin/env node
// The command line. The commands are in src/app; this gives them files, a terminal and threads.
import fs from "node:fs";
import os from "node:os";
import v8 from "node:v8";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { offerCodecs } from "../web/app/codecs.js";
import { instantiate, messageOf } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";
import { shareNoise } from "./noise_threads.js";

// A command is soon over, so only the functions that it runs repay checking, and only the busiest optimising.
// V8 complains of flags that it does not know, so later versions keep their defaults.
if (isMainThread && parseInt(process.versions.node) <= 22)
  v8.setFlagsFromString("--wasm-lazy-validation --wasm-tiering-budget=500000000");

/** @type {{words: string[], compiled: WebAssembly.Module, share?: number[]}} */
const { words, compiled, share } = isMainThread
  ? {
      words: process.argv.slice(2),
      compiled: new WebAssembly.Module(fs.readFileSync(new URL("../web/app/tools.wasm", import.meta.url))),
    }
  : workerData;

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

const showsProgress = isMainThread && process.stderr.isTTY;
const clearProgress = () => showsProgress && process.stderr.write("\r\x1b[K");
/** @type {Promise<{code: number, warning: string}>[]} */
const helpers = [];
let printed = "";
let warning = "";

/** Leaves the whole file or no change. @param {string} path @param {Uint8Array} content */
function write(path, content) {
  const unfinished = `${path}.${process.pid}-${share?.[0] ?? 0}.part`;
  try {
    fs.writeFileSync(unfinished, content);
    fs.renameSync(unfinished, path);
  } catch (error) {
    if (fs.existsSync(unfinished)) fs.rmSync(unfinished);
    throw error;
  }
}

/** Runs this same command on more threads. Returns this one's place, and their number. @param {number} wanted */
function shareWork(wanted) {
  if (share) return share;
  const count = Math.min(wanted, os.availableParallelism());
  for (let place = 1; place < count; ++place) {
    const worker = new Worker(new URL(import.meta.url), { workerData: { words, compiled, share: [place, count] } });
    helpers.push(
      new Promise((resolve) =>
        worker.on("message", resolve).on("error", (error) => resolve({ code: 1, warning: error.message })),
      ),
    );
  }
  return [0, count];
}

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
  write,
  makeFolder: (/** @type {string} */ path) => fs.mkdirSync(path, { recursive: true }),
  print: (/** @type {string} */ text) => (printed += text),
  warn: (/** @type {string} */ line) => (warning = line),
  progress: (/** @type {number} */ fraction, /** @type {string} */ step) =>
    showsProgress && process.stderr.write(`\r\x1b[K${step} ${Math.round(100 * fraction)}%`),
  serve: (/** @type {number} */ port) => void import("./serve.js").then(({ serve }) => serve(port)),
  shareWork,
  /** @param {Parameters<typeof shareNoise>[1]} wanted */
  shareNoise: (wanted) => (isMainThread && helpers.length === 0 ? shareNoise(compiled, wanted) : undefined),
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
const own = {
  code: tools.runCommandLine(
    words,
    Object.fromEntries(Object.entries(system).map(([name, call]) => [name, guarded(call)])),
  ),
  warning,
};

if (isMainThread) {
  const failure = [own, ...(await Promise.all(helpers))].find(({ code }) => code !== 0);
  clearProgress();
  process.stdout.on("error", () => {}); // A reader such as `head` may leave early.
  if (failure) process.stderr.write(`upland: ${failure.warning}\n`);
  else process.stdout.write(printed);
  process.exitCode = failure?.code ?? 0;
} else {
  parentPort?.postMessage(own);
}
