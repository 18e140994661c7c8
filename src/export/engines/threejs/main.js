// Shows the level, and lets you walk it.
import * as THREE from "three";
import { Daylight } from "./level/daylight.js";
import { Level } from "./level/level.js";
import { Walker } from "./walker.js";

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const caption = /** @type {HTMLElement} */ (document.querySelector("p"));
caption.textContent = "Loading…";
addEventListener("error", ({ message }) => (caption.textContent = message));

export const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
export const scene = new THREE.Scene();
export const camera = new THREE.PerspectiveCamera(55, 1, 0.3, 60000);
export const level = await Level.load(new URL("level/", import.meta.url), renderer);
export const daylight = new Daylight(level, scene, renderer);
export const walker = new Walker(level, camera, canvas);
scene.add(level, daylight);
document.title = level.facts.name;
caption.textContent = "Click to look round. W, A, S and D walk, Shift runs, Space jumps and F flies.";

function resize() {
  renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
  renderer.setSize(innerWidth, innerHeight, false);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
addEventListener("resize", resize);
resize();

/** @param {number} seconds */
export function draw(seconds) {
  daylight.update(camera);
  level.update(camera, seconds);
  renderer.render(scene, camera);
}

const LONGEST_STEP_SECONDS = 0.1;
let lastSeconds = 0;
renderer.setAnimationLoop((milliseconds) => {
  const seconds = milliseconds / 1000;
  walker.step(Math.min(seconds - lastSeconds, LONGEST_STEP_SECONDS));
  draw((lastSeconds = seconds));
});
