// Runs the benchmark's parts in turn, and prints each as a Markdown table.
import { scratchFolder } from "../support/site.js";

process.chdir(scratchFolder());
const PARTS = [
  "kernels",
  "sizes",
  "erosion",
  "edits",
  "layers",
  "climate",
  "readers",
  "levels",
  "cores",
  "world",
  "page",
  "effects",
  "passes",
];
for (const part of process.argv.length > 2 ? process.argv.slice(2) : PARTS) await (await import(`./${part}.js`)).run();
