// Puts every shader through Khronos's reference compiler for GLSL ES 3.00, which forgives nothing.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

/** @param {string} name @returns {string} */
const source = (name) =>
  fs.readFileSync(`shaders/${name}`, "utf8").replace(/#include "(.*)"/g, (_, inner) => source(inner));

/** Faults that the compiler lets through, and that only some GPUs show. @param {string} text */
function hazardIn(text) {
  for (const [call, from, to] of text.matchAll(/smoothstep\((-?[\d.]+)f?, (-?[\d.]+)f?,/g))
    if (Number(from) >= Number(to)) return `${call} …) is undefined. Use falling().`;
  // Adreno's drivers ignore the default precision inside a struct.
  const member = text.match(/struct \w+ \{[^}]*?\n *((float|int|i?vec\d|mat\d) \w+)/);
  return member ? `the member "${member[1]}" needs highp.` : undefined;
}

for (const name of fs
  .readdirSync("shaders", { recursive: true, encoding: "utf8" })
  .filter((file) => /\.(vert|frag)$/.test(file))) {
  const hazard = hazardIn(source(name));
  if (hazard) throw new Error(`${name}: ${hazard}`);
  for (const quality of [0, 1]) {
    const defines = `#define QUALITY ${quality}\n#define SUN_STEPS 8\n#define SUN_GROWTH 1.1\n`;
    const input = source("preamble.glsl") + defines + source(name);
    const { status, stdout } = spawnSync("glslangValidator", ["--stdin", "-S", name.slice(-4)], {
      input,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`${name}: ${stdout}`);
  }
}
