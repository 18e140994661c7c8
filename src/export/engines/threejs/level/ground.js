// The ground, as square patches that halve in size towards the camera.
import * as THREE from "three";

const PATCH_QUADS = 32;
/** A patch is split when the camera is nearer than this many of its sides. */
const SPLIT_SIDES = 2;

/** A flat grid, which the shader lifts. Its outermost ring of quads hangs down as a skirt. */
function patchShape() {
  const across = PATCH_QUADS + 3;
  const [places, corners] = /** @type {number[][]} */ ([[], []]);
  for (let at = 0; at < across * across; ++at) {
    const [column, row] = [(at % across) - 1, Math.floor(at / across) - 1];
    const [x, z] = [column, row].map((own) => THREE.MathUtils.clamp(own, 0, PATCH_QUADS));
    places.push(x, x === column && z === row ? 0 : -1, z);
    if (Math.max(column, row) <= PATCH_QUADS)
      corners.push(at, at + across, at + 1, at + 1, at + across, at + across + 1);
  }
  return new THREE.BufferGeometry()
    .setAttribute("position", new THREE.Float32BufferAttribute(places, 3))
    .setIndex(corners);
}

export class Ground extends THREE.Group {
  #shape = patchShape();

  /** @param {import("./facts.js").Facts} facts @param {Float32Array} heights @param {THREE.Material} material */
  constructor(facts, heights, material) {
    super();
    this.facts = facts;
    this.heights = heights;
    this.material = material;
    this.halfExtent = new THREE.Vector2(facts.columns - 1, facts.rows - 1).multiplyScalar(facts.cell / 2);
  }

  /** On the two triangles of each cell. @param {number} x @param {number} z */
  heightAt(x, z) {
    const { columns, rows, cell } = this.facts;
    const across = THREE.MathUtils.clamp((x + this.halfExtent.x) / cell, 0, columns - 1.000001);
    const down = THREE.MathUtils.clamp((z + this.halfExtent.y) / cell, 0, rows - 1.000001);
    const first = Math.floor(down) * columns + Math.floor(across);
    const [u, v] = [across % 1, down % 1];
    const [corner, eastShare, southShare] = u + v > 1 ? [first + columns + 1, 1 - v, 1 - u] : [first, u, v];
    const [own, east, south] = [corner, first + 1, first + columns].map((sample) => this.heights[sample]);
    return own + (east - own) * eastShare + (south - own) * southShare;
  }

  /** @param {THREE.Vector3} focus */
  refocus(focus) {
    const cells = THREE.MathUtils.ceilPowerOfTwo(Math.max(this.facts.columns - 1, this.facts.rows - 1, PATCH_QUADS));
    this.clear();
    this.#cover(-this.halfExtent.x, -this.halfExtent.y, cells, focus);
  }

  /** @param {number} west @param {number} north @param {number} cells @param {THREE.Vector3} focus */
  #cover(west, north, cells, focus) {
    if (west > this.halfExtent.x - 0.01 || north > this.halfExtent.y - 0.01) return;
    const side = cells * this.facts.cell;
    const [x, z] = [
      THREE.MathUtils.clamp(focus.x, west, west + side),
      THREE.MathUtils.clamp(focus.z, north, north + side),
    ];
    if (cells > PATCH_QUADS && focus.distanceTo({ x, y: this.heightAt(x, z), z }) < SPLIT_SIDES * side) {
      for (const quarter of [0, 1, 2, 3])
        this.#cover(west + ((quarter & 1) * side) / 2, north + ((quarter >> 1) * side) / 2, cells / 2, focus);
      return;
    }
    const patch = new THREE.Mesh(this.#shape, this.material);
    patch.position.set(west, 0, north);
    patch.scale.set(side / PATCH_QUADS, 1, side / PATCH_QUADS);
    // The shape is flat, so three.js is told where the patch will be. It scales a sphere by the largest of those scales.
    const middle = new THREE.Vector3(
      PATCH_QUADS / 2,
      this.heightAt(west + side / 2, north + side / 2),
      PATCH_QUADS / 2,
    );
    const boundingSphere = new THREE.Sphere(middle, (1.5 * side) / Math.max(patch.scale.x, 1));
    this.add(Object.assign(patch, { boundingSphere, receiveShadow: true }));
  }
}
