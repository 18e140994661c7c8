// Shows one level from three cameras, in the page, in Godot and in three.js. Usage: node levels.js FOLDER
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Tab, launch } from "../support/browser.js";
import { ROOT, scratchFolder, serveSite } from "../support/site.js";

const [WIDTH, HEIGHT] = [800, 450];
const LAYERS = [
  {
    kind: "site",
    height: 176,
    points: [
      [-560, 300],
      [-420, 290],
      [-410, 400],
      [-550, 410],
    ],
  },
  {
    kind: "road",
    points: [
      [-480, 350],
      [-165, -580],
    ],
  },
];
/** East, south, metres above the ground, a bearing and a pitch. The first is placed by the bridge. */
const CAMERAS = [
  [-140, -170, 1.7, 300, 6],
  [-150, 620, 130, -15, -13],
];

const images = path.resolve(process.argv[2]);
process.chdir(scratchFolder());
const run = (program, ...words) => execFileSync(program, words, { stdio: ["ignore", "ignore", "inherit"] });
const site = await serveSite();
const browser = await launch();

const tab = await new Tab(
  await browser.newPage({ viewport: { width: 348 + WIDTH, height: 46 + HEIGHT } }),
  site.url,
).load();
await tab.call("preset", "valley");
await tab.call("layers", LAYERS);
await tab.set({ "size.width": 2049, "size.height": 2049, "view.quality": "low", "view.antialiasing": false });
const { width, data } = await tab.heights();
const sample = (metres) => Math.round((metres / 2000 + 0.5) * (width - 1));
const cameras = CAMERAS.map(([x, y, above, ...rest]) => [x, y, data[sample(y) * width + sample(x)] + above, ...rest]);
const { features } = JSON.parse(await tab.export("vectors"));
const deck = features.find(({ properties }) => properties.kind === "bridge").geometry.coordinates;
const [east, north, up] = deck[deck.length >> 1];
cameras.unshift([east + 17, 22 - north, up + 4.5, -28, -7]);
for (const engine of ["godot4", "threejs"]) {
  fs.writeFileSync("level.zip", await tab.export(engine));
  run("unzip", "-q", "level.zip", "-d", engine);
}
await tab.call("mode", "fly");
await tab.click("View");
for (const [index, [x, y, height, yaw, pitch]] of cameras.entries()) {
  await tab.call("set", { "view.quality": "low" });
  await tab.call("camera", { x, y, height, yaw, pitch });
  await tab.idle();
  await tab.call("set", { "view.quality": "high" });
  fs.writeFileSync(`page${index}.png`, (await tab.download(() => tab.click("Save picture"))).bytes);
}
await tab.page.close();

const godot = [process.env.GODOT ?? "godot", "--path", "godot4", "--audio-driver", "Dummy"];
run(...godot, "--headless", "--import");
const asked = JSON.stringify({ cameras, pictures: path.resolve("godot%d.png") });
run(
  "xvfb-run",
  "-a",
  ...godot,
  "--resolution",
  `${WIDTH}x${HEIGHT}`,
  "-s",
  `${ROOT}tests/engines/in_godot.gd`,
  "--",
  "look",
  asked,
);

site.folder = path.resolve("threejs");
const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
await page.addInitScript(() => (window.requestAnimationFrame = () => 0));
await page.goto(site.url);
for (const [index, own] of cameras.entries()) {
  const picture = await page.evaluate(async ([x, z, y, yaw, pitch]) => {
    const { renderer, camera, draw } = await import("./main.js");
    camera.position.set(x, y, z);
    camera.rotation.set((pitch * Math.PI) / 180, (-yaw * Math.PI) / 180, 0);
    draw(0);
    return renderer.domElement.toDataURL().split(",")[1];
  }, own);
  fs.writeFileSync(`three${index}.png`, Buffer.from(picture, "base64"));
}
await browser.close();
site.close();

const rows = cameras.map((_, index) => ["page", "godot", "three"].map((name) => `${name}${index}.png`));
const layout = ["-tile", "3x", "-geometry", "640x360+2+2", "-quality", "86"];
run("montage", ...rows[0], ...layout, `${images}/engines.jpg`);
run("montage", ...rows.flat(), ...layout, `${images}/engines-three-cameras.jpg`);
