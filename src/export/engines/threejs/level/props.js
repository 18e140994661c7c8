// Trees, bushes and rocks: meshes near the camera, and cards beyond them.
import * as THREE from "three";

/** Each prop in props.bin is its foot, its height, its colour, and its kind with its turn as the fraction. */
const FLOATS = 8;
const TREE_KINDS = 8;
/** For trees, and then for the rest. The shaders have the same reaches. */
const FINEST_WITHIN = [60, 25];
const MESH_REACH = [120, 60];
export const CARD_REACH = 1400;
const SOLID_REACH = 25;

export class Props extends THREE.Group {
  #card = new THREE.PlaneGeometry(2, 2);
  /** By block. @type {Map<number, THREE.Mesh>} */
  #cards = new Map();
  /** @type {THREE.Mesh[]} */
  #meshes = [];
  /** @type {{foot: THREE.Vector3, height: number, radius: number}[]} */
  #solids = [];

  /**
   * @param {import("./facts.js").Facts} facts
   * @param {Float32Array} props
   * @param {Map<string, THREE.BufferGeometry>} shapes
   * @param {Record<"solid" | "solidShadow" | "card" | "cardShadow", THREE.Material>} materials
   */
  constructor(facts, props, shapes, materials) {
    super();
    this.facts = facts;
    this.props = props;
    this.shapes = shapes;
    this.materials = materials;
  }

  /** @param {THREE.Vector3} focus */
  refocus(focus) {
    const wanted = this.#blocksWithin(focus, CARD_REACH);
    for (const [block, cards] of this.#cards) {
      if (!wanted.has(block) && this.#cards.delete(block)) cards.removeFromParent().geometry.dispose();
    }
    for (const [block, props] of wanted) {
      if (!this.#cards.has(block)) this.#cards.set(block, this.#addInstances(this.#card, props, "card"));
    }

    /** By the name of their mesh. @type {Record<string, number[]>} */
    const near = {};
    this.#solids = [];
    for (const props of this.#blocksWithin(focus, MESH_REACH[0]).values()) {
      for (let at = 0; at < props.length; at += FLOATS) {
        const foot = new THREE.Vector3().fromArray(props, at);
        const [away, height, number] = [foot.distanceTo(focus), props[at + 3], Math.floor(props[at + 7])];
        const [kind, storey] = [this.facts.kinds[number], Number(number >= TREE_KINDS)];
        if (away >= MESH_REACH[storey]) continue;
        (near[`${kind.name}_${Number(away > FINEST_WITHIN[storey])}`] ??= []).push(...props.subarray(at, at + FLOATS));
        if (away < SOLID_REACH && kind.solid_radius > 0)
          this.#solids.push({ foot, height, radius: kind.solid_radius * height });
      }
    }
    for (const mesh of this.#meshes) mesh.removeFromParent().geometry.dispose();
    this.#meshes = Object.entries(near).map(([name, props]) =>
      this.#addInstances(/** @type {THREE.BufferGeometry} */ (this.shapes.get(name)), new Float32Array(props), "solid"),
    );
  }

  /** Moves someone's feet out of any trunk, or rock that is too high to step over. @param {THREE.Vector3} feet @param {number} own Their radius. */
  keepClear(feet, own) {
    const stepHeight = 0.5;
    for (const { foot, height, radius } of this.#solids) {
      const out = new THREE.Vector3(feet.x - foot.x, 0, feet.z - foot.z);
      const overlap = radius + own - out.length();
      if (overlap > 0 && feet.y + stepHeight < foot.y + height) feet.addScaledVector(out.normalize(), overlap);
    }
  }

  /** The props of each. @param {THREE.Vector3} focus @param {number} reach */
  #blocksWithin(focus, reach) {
    const { blocks, columns, rows, cell } = this.facts;
    const [x, z] = [focus.x + (cell * (columns - 1)) / 2, focus.z + (cell * (rows - 1)) / 2];
    const gap = (/** @type {number} */ at, /** @type {number} */ index) =>
      Math.max(Math.abs(at - (index + 0.5) * blocks.metres) - blocks.metres / 2, 0);
    /** @type {Map<number, Float32Array>} */
    const found = new Map();
    for (let block = 0; block < blocks.columns * blocks.rows; ++block) {
      const [first, end] = [blocks.starts[block], blocks.starts[block + 1]];
      if (first < end && Math.hypot(gap(x, block % blocks.columns), gap(z, Math.floor(block / blocks.columns))) < reach)
        found.set(block, this.props.subarray(FLOATS * first, FLOATS * end));
    }
    return found;
  }

  /** @param {THREE.BufferGeometry} shape @param {Float32Array} props @param {"solid" | "card"} look */
  #addInstances(shape, props, look) {
    const tallest = 36;
    const instances = new THREE.InstancedInterleavedBuffer(props, FLOATS);
    const feet = new THREE.InterleavedBufferAttribute(instances, 4, 0);
    const geometry = new THREE.InstancedBufferGeometry().copy(/** @type {THREE.InstancedBufferGeometry} */ (shape));
    geometry.setAttribute("a_foot", feet).setAttribute("a_look", new THREE.InterleavedBufferAttribute(instances, 4, 4));
    geometry.instanceCount = instances.count;
    const box = new THREE.Box3();
    for (let at = 0; at < props.length; at += FLOATS) box.expandByPoint(new THREE.Vector3().fromArray(props, at));
    geometry.boundingSphere = box.getBoundingSphere(new THREE.Sphere());
    geometry.boundingSphere.radius += tallest;
    const mesh = new THREE.Mesh(geometry, this.materials[look]);
    mesh.customDepthMaterial = this.materials[`${look}Shadow`];
    this.add(Object.assign(mesh, { castShadow: true, receiveShadow: look === "solid" }));
    return mesh;
  }
}
