// A level from Upland: its ground, water, bridges and props. Places are metres from its middle: x is east, y up and z
// south. It is lit by the scene's own lights.
//
//   const level = await Level.load(new URL("level/", import.meta.url), renderer);
//   scene.add(level);
//   level.update(camera, seconds); // In each frame.
import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { fetchFile, loadShading } from "./files.js";
import { Ground } from "./ground.js";
import { makeMaterials } from "./materials.js";
import { Props } from "./props.js";

/** Levels of detail are chosen again whenever the camera has moved this far. */
const REFOCUS_METRES = 6;
const GRASS_BLADES = 130000;
const PARAPET = { height: 0.85, width: 0.45 };

export class Level extends THREE.Group {
  /** @param {URL} folder @param {THREE.WebGLRenderer} renderer */
  static async load(folder, renderer) {
    const bytes = async (/** @type {string} */ name) => (await fetchFile(folder, name)).arrayBuffer();
    /** @type {import("./facts.js").Facts} */
    const facts = await (await fetchFile(folder, "level.json")).json();
    const heights = new Float32Array(await bytes("heights.r32"));
    const [shading, models, props] = await Promise.all([
      loadShading(folder, facts, heights, renderer),
      bytes("models.glb").then((file) => new GLTFLoader().parseAsync(file, "")),
      bytes("props.bin"),
    ]);
    const meshes = /** @type {THREE.Mesh[]} */ (models.scene.children);
    const shapes = new Map(meshes.map((mesh) => [mesh.name, mesh.geometry]));
    return new Level(facts, heights, new Float32Array(props), shapes, shading);
  }

  /**
   * @param {import("./facts.js").Facts} facts
   * @param {Float32Array} heights
   * @param {Float32Array} props
   * @param {Map<string, THREE.BufferGeometry>} shapes
   * @param {import("./files.js").Shading} shading
   */
  constructor(facts, heights, props, shapes, shading) {
    super();
    const materials = makeMaterials(shading);
    this.facts = facts;
    this.shading = shading;
    /** Towards the sun, on the level. The land's own shadows follow it. @type {THREE.Vector3} */
    this.sun = shading.uniforms.u_sun.value;
    this.ground = new Ground(facts, heights, materials.ground);
    this.props = new Props(facts, props, shapes, materials);
    this.add(this.ground, this.props);
    for (const name of ["sea", "open_sea", "lakes", "rivers", "falls", "bridges"].filter((own) => shapes.has(own))) {
      const isSolid = name === "bridges";
      const mesh = new THREE.Mesh(shapes.get(name), isSolid ? materials.bridge : materials.water);
      this.add(Object.assign(mesh, { name, castShadow: isSolid, receiveShadow: true }));
    }
    // Its shader places every blade.
    const blades = new THREE.BufferGeometry();
    blades.setAttribute("position", new THREE.BufferAttribute(new Int8Array(9 * GRASS_BLADES), 3));
    this.add(Object.assign(new THREE.Mesh(blades, materials.grass), { frustumCulled: false, receiveShadow: true }));
  }

  /** @param {THREE.Camera} camera @param {number} seconds */
  update(camera, seconds) {
    const { u_to_level, u_seconds, u_focus } = this.shading.uniforms;
    const eye = this.worldToLocal(camera.getWorldPosition(new THREE.Vector3()));
    u_to_level.value.copy(this.matrixWorld).invert();
    u_seconds.value = seconds;
    if (eye.distanceTo(u_focus.value) < REFOCUS_METRES) return;
    u_focus.value = eye;
    this.ground.refocus(eye);
    this.props.refocus(eye);
  }

  /**
   * The height of the ground, or of a bridge's deck if that is at most `reach` above the place.
   * @param {THREE.Vector3} place @param {number} reach
   */
  floorUnder(place, reach) {
    const ground = this.ground.heightAt(place.x, place.z);
    const deck = this.#deckBeside(place);
    const isOnDeck = deck && deck.out < deck.halfWidth + PARAPET.width && deck.middle.y <= place.y + reach;
    return isOnDeck ? Math.max(ground, deck.middle.y) : ground;
  }

  /**
   * Moves someone's feet out of trunks, rocks and parapets, and keeps them on the level.
   * @param {THREE.Vector3} feet @param {number} radius
   */
  keepClear(feet, radius) {
    this.props.keepClear(feet, radius);
    const deck = this.#deckBeside(feet);
    if (deck && Math.abs(feet.y - deck.middle.y) < PARAPET.height) {
      const [inner, outer] = [deck.halfWidth - radius, deck.halfWidth + PARAPET.width + radius];
      const out = deck.out < inner || deck.out > outer ? deck.out : 2 * deck.out < inner + outer ? inner : outer;
      if (out !== deck.out) feet.lerpVectors(deck.middle.setY(feet.y), feet.clone(), out / deck.out);
    }
    const edge = this.ground.halfExtent;
    feet.clamp(new THREE.Vector3(-edge.x, -Infinity, -edge.y), new THREE.Vector3(edge.x, Infinity, edge.y));
  }

  /** The nearest place on the middle of a deck, unless that is the deck's end. @param {THREE.Vector3} place */
  #deckBeside(place) {
    const [from, to, line] = [new THREE.Vector3(), new THREE.Vector3(), new THREE.Line3()];
    const flat = place.clone().setY(0);
    let [nearest, least] = [
      /** @type {{middle: THREE.Vector3, out: number, halfWidth: number} | null} */ (null),
      Infinity,
    ];
    for (const { width, points } of this.facts.bridges) {
      for (let at = 0; at + 3 < points.length; at += 3) {
        line.start.copy(from.fromArray(points, at)).setY(0);
        line.end.copy(to.fromArray(points, at + 3)).setY(0);
        const share = line.closestPointToPointParameter(flat, true);
        const out = Math.hypot(from.lerp(to, share).x - place.x, from.z - place.z);
        if (out >= least) continue;
        const isPastEnd = (at === 0 && share === 0) || (at + 6 === points.length && share === 1);
        [nearest, least] = [isPastEnd ? null : { middle: from.clone(), out, halfWidth: width / 2 }, out];
      }
    }
    return nearest;
  }
}
