#!/usr/bin/env node
// The command line's terminal.
import os from "node:os";
import v8 from "node:v8";
import { runCommand } from "./command.js";

// A command is soon over, so only the functions that it runs repay checking, and only the busiest optimising.
// V8 complains of flags that it does not know, so later versions keep their defaults.
if (parseInt(process.versions.node) <= 22)
  v8.setFlagsFromString("--wasm-lazy-validation --wasm-tiering-budget=500000000");

const show = (/** @type {string} */ line) => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${line}`);

const { code, said } = await runCommand(process.argv.slice(2), {
  cores: () => os.availableParallelism(),
  progress: (fraction, step) => show(`${step} ${Math.round(100 * fraction)}%`),
});

show("");
process.stdout.on("error", () => {}); // A reader such as `head` may leave early.
(code === 0 ? process.stdout : process.stderr).write(said);
process.exitCode = code;
