// Draws a strip of small shaded maps for each family of methods. Usage: node methods.js FOLDER
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { doodle } from "../support/pictures.js";
import { ROOT, scratchFolder } from "../support/site.js";

const output = path.resolve(process.argv[2]);
process.chdir(scratchFolder());
fs.writeFileSync("doodle.png", doodle());
execFileSync("convert", ["doodle.png", "-sample", "12x12", "tiny.png"]);
execFileSync("convert", [
  "doodle.png",
  "-fuzz",
  "10%",
  "-fill",
  "#28a",
  "-opaque",
  "black",
  "-fill",
  "#4a4",
  "-opaque",
  "gray40",
  "-fill",
  "#853",
  "-opaque",
  "white",
  "colours.png",
]);

const PLAIN = "erosion.strength=0 detail.source=none";
const AS_IT_IS = `${PLAIN} base.treatment=none terrain.min_height=10`;
/** Each picture's caption, and its words for the command line. KEY=VALUE stands for --set KEY=VALUE. */
const each = (key, values, rest) => values.map((value) => [value, `${rest} ${key}=${value}`]);
/** The doodle at one size, with heights that suit it. */
const sized = (extent, highest) =>
  `--base doodle.png terrain.extent=${extent} terrain.min_height=${-highest / 8} terrain.max_height=${highest}`;
const SMALL_RANGE = "render --preset alpine erosion.style=river terrain.extent=3000 terrain.max_height=1150";
const STYLE_PRESETS = {
  river: "island",
  glacial: "alpine",
  folded: "ridges",
  canyon: "canyon",
  volcanic: "volcano",
  hills: "hills",
  uplands: "wales",
  dales: "yorkshire",
  badlands: "badlands",
  dunes: "dunes",
};
const EXAMPLE_SKETCH = sized(16000, 900);
/** Presets' own exports stand in for surveys. */
const EXAMPLES = ["wales", "hawaii", "alps"];
for (const place of EXAMPLES)
  execFileSync("node", [`${ROOT}dist/cli/upland.js`, "render", "--preset", place, "--size=513", "-o", `${place}.tif`]);
/** These strips are about fine forms, so their pictures are larger, and four to a row. */
const LARGE = ["scale", "land-styles", "examples", "level-ground", "rivers"];
const STRIPS = {
  scale: [
    ["18 km", `render ${sized(18000, 1500)}`],
    ["6 km", `render ${sized(6000, 680)}`],
    ["2 km", `render ${sized(2000, 300)}`],
    ["256 m of the last", `world ${sized(2000, 300)} world.tile_size=256 --tile 1,1`],
  ],
  "land-styles": Object.entries(STYLE_PRESETS).map(([style, preset]) => [style, `render --preset ${preset}`]),
  examples: [
    ["the sketch", `render ${EXAMPLE_SKETCH} erosion.strength=0 detail.source=none`],
    ...EXAMPLES.map((place) => [`like ${place}.tif`, `render ${EXAMPLE_SKETCH} --example ${place}.tif`]),
  ],
  "level-ground": each("erosion.level_ground", ["0", "0.25", "0.5", "0.75"], SMALL_RANGE),
  rivers: [
    ["meanders and oxbows", "render --preset valley"],
    ["lakes in troughs", "render --preset glen"],
    ["a delta", "world --preset alpine world.tile_size=4000 --tile 6,-1"],
    ["the model in its world", "world --preset canyon world.tile_size=24000 --tile 0,0"],
  ],
  surfaces: each(
    "detail.source",
    ["fourier", "perlin", "simplex", "opensimplex", "diamond_square", "random_squares"],
    "render erosion.strength=0 terrain.min_height=10",
  ),
  styles: [
    ...each(
      "detail.shape",
      ["plain", "ridged", "billowed"],
      "render erosion.strength=0 terrain.min_height=10 detail.source=simplex",
    ),
    ["warped", "render erosion.strength=0 terrain.min_height=10 detail.source=simplex detail.warp=0.6"],
  ],
  enlarging: each("base.enlarge", ["repeat", "bilinear", "bspline", "cubic"], `render --base tiny.png ${AS_IT_IS}`),
  softening: [
    ["as drawn", `render --base doodle.png ${AS_IT_IS}`],
    ["feature points", `render --base doodle.png ${AS_IT_IS} base.feature_cell=4`],
    ["as a sketch", `render --base doodle.png ${PLAIN}`],
    ["from colours", `render --base colours.png ${PLAIN}`],
  ],
  filters: each(
    "finish.filter",
    ["none", "mean", "gaussian", "binomial", "median"],
    "render --preset alpine finish.filter_radius=3",
  ),
  strength: each("erosion.strength", ["0", "0.35", "0.7", "1"], "render --base doodle.png"),
  erosion: [
    ["no sediment", `${SMALL_RANGE} erosion.sediment=0`],
    ["sediment", `${SMALL_RANGE} erosion.sediment=1`],
    ["low talus", `${SMALL_RANGE} erosion.talus=18`],
    ["strata", `${SMALL_RANGE} erosion.strata=1 erosion.layers=4`],
    ["lake", "render --preset volcano"],
  ],
  masks: ["flow", "wear", "sediment", "slope", "curvature", "water"].map((mask) => [
    mask,
    `render --preset island --format ${mask}`,
  ]),
  joins: each(
    "world.join",
    ["none", "blend", "feather", "rbf_gaussian", "rbf_multiquadric"],
    "world --tiles 40,0:41,1 world.source=midpoint world.land=1 world.tile_size=8192",
  ),
};

for (const [name, pictures] of Object.entries(STRIPS)) {
  const isLarge = LARGE.includes(name);
  const montage = pictures.flatMap(([caption, command], index) => {
    const file = `${name}${index}.png`;
    const isBlock = command.includes("--tiles");
    const words =
      `${command}${name === "rivers" ? "" : " view.palette=clay"}${command.includes("--format") ? "" : " --format relief"}`
        .split(" ")
        .flatMap((word) => (word.includes("=") ? ["--set", word] : [word]));
    execFileSync("node", [
      `${ROOT}dist/cli/upland.js`,
      ...words,
      "--size",
      isBlock ? "129" : isLarge ? "513" : "257",
      "-o",
      isBlock ? caption : file,
    ]);
    if (isBlock)
      execFileSync("montage", [
        ...["40_y0", "41_y0", "40_y1", "41_y1"].map((tile) => `${caption}/tile_x${tile}.png`),
        "-geometry",
        "+0+0",
        file,
      ]);
    return ["-label", caption, file];
  });
  execFileSync("montage", [
    "-font",
    "DejaVu-Sans",
    "-pointsize",
    "13",
    ...montage,
    "-tile",
    isLarge ? "4x" : "x1",
    "-geometry",
    isLarge ? "400x400+2+2" : "200x200+2+2",
    "-quality",
    "85",
    `${output}/${name}.jpg`,
  ]);
}
