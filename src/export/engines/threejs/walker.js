// Someone who walks the level, with the keys and the mouse.
import * as THREE from "three";

// In metres and seconds.
const EYE_HEIGHT = 1.7;
const RADIUS = 0.3;
const STEP_HEIGHT = 0.5;
const SWIMMING_DEPTH = 1.2;
const WALKING_SPEED = 5;
const FLYING_SPEED = 60;
const JUMP_SPEED = 4.5;
const GRAVITY = 9.8;
const START_PITCH = -0.05;
const RADIANS_A_PIXEL = 0.0025;

export class Walker {
  /** On the level. */
  feet = new THREE.Vector3();
  isFlying = false;
  #rise = 0;
  /** @type {Set<string>} */
  #keys = new Set();

  /** @param {import("./level/level.js").Level} level @param {THREE.Camera} camera @param {HTMLElement} element */
  constructor(level, camera, element) {
    this.level = level;
    this.camera = camera;
    this.feet.fromArray(level.facts.start.place);
    // Dead level, straight over a vertex, a software renderer cannot draw the ground underfoot.
    camera.rotation.set(START_PITCH, -THREE.MathUtils.degToRad(level.facts.start.bearing), 0, "YXZ");
    addEventListener("keydown", ({ code, repeat }) => {
      this.#keys.add(code);
      if (code === "KeyF" && !repeat) this.isFlying = !this.isFlying;
    });
    addEventListener("keyup", ({ code }) => this.#keys.delete(code));
    addEventListener("blur", () => this.#keys.clear());
    element.addEventListener("click", () => element.requestPointerLock?.());
    // A finger that is held down walks forward, and steers.
    element.addEventListener("touchstart", () => this.#keys.add("KeyW"), { passive: true });
    element.addEventListener("touchend", () => this.#keys.delete("KeyW"));
    element.addEventListener("pointermove", ({ movementX, movementY, buttons }) => {
      if (document.pointerLockElement !== element && buttons === 0) return;
      camera.rotation.y -= movementX * RADIANS_A_PIXEL;
      camera.rotation.x = THREE.MathUtils.clamp(camera.rotation.x - movementY * RADIANS_A_PIXEL, -1.5, 1.5);
    });
  }

  /** @param {number} seconds */
  step(seconds) {
    const { feet, level, camera } = this;
    const held = (/** @type {string} */ code) => Number(this.#keys.has(code));
    const way = new THREE.Vector3(held("KeyD") - held("KeyA"), 0, held("KeyS") - held("KeyW")).normalize();
    way.applyEuler(this.isFlying ? camera.rotation : new THREE.Euler(0, camera.rotation.y, 0));
    const speed = (this.isFlying ? FLYING_SPEED : WALKING_SPEED) * (1 + 2 * held("ShiftLeft"));
    const wasStanding = this.#rise === 0;
    feet.addScaledVector(way, speed * seconds);
    level.keepClear(feet, RADIUS);
    const floor = Math.max(level.floorUnder(feet, STEP_HEIGHT), level.facts.sea_level - SWIMMING_DEPTH);
    this.#rise = this.isFlying ? 0 : this.#rise - GRAVITY * seconds;
    feet.y += this.#rise * seconds;
    // One who stands follows the ground downhill, and does not bounce.
    if (feet.y <= floor + (wasStanding && !this.isFlying ? STEP_HEIGHT : 0)) {
      this.#rise = JUMP_SPEED * held("Space");
      feet.y = floor;
    }
    level.localToWorld(camera.position.copy(feet).setY(feet.y + EYE_HEIGHT));
  }
}
