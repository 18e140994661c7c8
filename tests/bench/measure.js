// What the parts of the benchmark share.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { doodle } from "../support/pictures.js";
import { ROOT, loadModule, sample } from "../support/site.js";

export const loadBench = () => loadModule("bench", `${process.env.UPLAND_BUILD ?? `${ROOT}build/wasm`}/bench_module`);

export function printTable(heads, rows) {
  console.log(["", ...[heads, heads.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`)].join("\n"));
}

export const milliseconds = (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
export const seconds = (time) => `${(time / 1000).toFixed(2)} s`;
export const mebibytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`;
export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export function bestOf(rounds, work) {
  return Math.min(
    ...Array.from({ length: rounds }, () => {
      const started = performance.now();
      work();
      return performance.now() - started;
    }),
  );
}

/** They take turns, so that a change in the machine's speed touches them all. */
export function bestOfEach(rounds, works) {
  const times = Array.from({ length: rounds }, () => works.map((work) => bestOf(1, work)));
  return works.map((_, index) => Math.min(...times.map((round) => round[index])));
}

/** The sample island where there is one, or else the tests' own. */
export function islandSketch() {
  fs.writeFileSync(
    "island.png",
    fs.existsSync(sample("sketches/island.png")) ? fs.readFileSync(sample("sketches/island.png")) : doodle(),
  );
  return "island.png";
}

export const PINNED = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];
const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS*1024))";

/** Runs the command line, on one core unless told otherwise, and returns its peak memory. */
export function upland(words, { everyCore = false } = {}) {
  const [program, ...rest] = [
    ...(everyCore ? [] : PINNED),
    "node",
    "--import",
    REPORT_MEMORY,
    `${ROOT}dist/cli/upland.js`,
    ...words,
  ];
  // Where this variable is set, Node parses a bundle of certificates at every start.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stdout, stderr } = spawnSync(program, rest, { encoding: "utf8", env });
  if (status !== 0) throw new Error(stderr);
  return Number(stdout.trim().split("\n").at(-1));
}
