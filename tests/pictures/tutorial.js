// Follows docs/tutorial.md with the real mouse, and takes its pictures. Usage: node tutorial.js FOLDER
import { Tab, launch } from "../support/browser.js";
import { buildLevel } from "../support/level.js";
import { serveSite } from "../support/site.js";

const site = await serveSite();
const browser = await launch();
const tab = await new Tab(await browser.newPage({ viewport: { width: 1280, height: 760 } }), site.url).load();
const shoot = async (name) => {
  await tab.page.mouse.move(600, 8);
  await tab.idle();
  await tab.page.screenshot({ path: `${process.argv[2]}/${name}.jpg`, quality: 85 });
};

await shoot("page");
await tab.click("Start painting", "2D");
await tab.idle();
const [x, y] = await tab.point("2D view");
const stroke = (...points) => tab.drag(points.map(([east, south]) => [x + east, y + south]));
await stroke(
  [-190, 90],
  [-120, -60],
  [0, -130],
  [150, -110],
  [190, 10],
  [90, 60],
  [-20, 150],
  [-130, 130],
  [-60, 20],
  [90, -30],
);
await stroke([-130, 60], [-80, -40], [20, -80], [130, -60]);
await stroke([-90, -10], [0, -70], [90, -70]);
await shoot("painted");
await tab.click("3D");
await shoot("painted-3d");
await tab.click("Fly");
await shoot("flying");
await tab.click("3D", "Export", "Godot 4 level");
await shoot("export");
await tab.press("Escape");
await tab.call("preset", "valley");
await buildLevel(tab, (stage) => shoot(`level-${stage}`));
await tab.click("3D", "View", "Walkable");
await shoot("level-walkable");
await browser.close();
site.close();
if (tab.faults.length > 0) throw new Error(tab.faults.join("\n"));
