// Loads a level's textures and shaders.
import * as THREE from "three";
import { CARD_REACH } from "./props.js";

/** @typedef {{uniforms: Record<string, THREE.IUniform>, heavens: string, shapes: string, surfaces: string}} Shading */

const MAPS = ["splat_0", "splat_1", "splat_2", "open", "shape"];
const SMOOTH = { minFilter: THREE.LinearMipmapLinearFilter, magFilter: THREE.LinearFilter, generateMipmaps: true };
const TILING = { ...SMOOTH, wrapS: THREE.RepeatWrapping, wrapT: THREE.RepeatWrapping, anisotropy: 4 };

/** @param {URL} folder @param {string} name */
export async function fetchFile(folder, name) {
  const reply = await fetch(new URL(name, folder));
  if (!reply.ok) throw new Error(`${name} could not be loaded: status ${reply.status}.`);
  return reply;
}

/** Alpha holds data, so the browser must not multiply by it. @param {URL} folder @param {string} name */
async function loadTexture(folder, name) {
  const file = await (await fetchFile(folder, `${name}.png`)).blob();
  const picture = await createImageBitmap(file, { premultiplyAlpha: "none", colorSpaceConversion: "none" });
  return Object.assign(new THREE.Texture(picture), TILING, { needsUpdate: true });
}

/** @param {URL} folder @param {string[]} names @param {object} sampling @param {THREE.WebGLRenderer} renderer */
async function loadLayers(folder, names, sampling, renderer) {
  const textures = await Promise.all(names.map((name) => loadTexture(folder, name)));
  const { width, height } = textures[0].image;
  const layers = Object.assign(new THREE.DataArrayTexture(null, width, height, names.length), sampling);
  layers.source.dataReady = false;
  layers.needsUpdate = true;
  renderer.initTexture(layers);
  textures.forEach((texture, layer) => {
    layers.generateMipmaps = layer + 1 === names.length;
    renderer.copyTextureToTexture(texture, layers, null, new THREE.Vector3(0, 0, layer));
    texture.image.close();
  });
  return layers;
}

/**
 * @param {URL} folder
 * @param {import("./facts.js").Facts} facts
 * @param {Float32Array} samples
 * @param {THREE.WebGLRenderer} renderer
 * @returns {Promise<Shading>}
 */
export async function loadShading(folder, facts, samples, renderer) {
  const textures = ["colour", "normal"].flatMap((part) =>
    facts.materials.map(({ name }) => `materials/${name}_${part}`),
  );
  const heights = new THREE.DataTexture(samples, facts.columns, facts.rows, THREE.RedFormat, THREE.FloatType);
  const values = {
    ...facts.look,
    sun: new THREE.Vector3().fromArray(facts.look.sun),
    heights: Object.assign(heights, { needsUpdate: true }),
    maps: loadLayers(
      folder,
      MAPS.map((name) => `maps/${name}`),
      SMOOTH,
      renderer,
    ),
    tints: loadLayers(folder, ["maps/stone", "maps/canopy"], SMOOTH, renderer),
    materials: loadLayers(folder, textures, TILING, renderer),
    noise: loadTexture(folder, "maps/noise"),
    cells: loadTexture(folder, "maps/cells"),
    cards: loadTexture(folder, "maps/cards"),
    colours: facts.materials.flatMap(({ colour, metres }) => [...colour, metres]),
    half_widths: facts.kinds.map((kind) => kind.half_width),
    cell: facts.cell,
    sea_level: facts.sea_level,
    tree_reach: CARD_REACH,
    sharpness: -1,
    cloud_eye: facts.start.place,
    to_level: new THREE.Matrix4(),
    focus: new THREE.Vector3(Infinity),
    seconds: 0,
  };
  const uniforms = Object.entries(values).map(async ([name, value]) => [`u_${name}`, { value: await value }]);
  const source = async (/** @type {string} */ name) => (await fetchFile(folder, `shaders/${name}.glsl`)).text();
  const [heavens, shapes, surfaces] = await Promise.all(["heavens", "shapes", "surfaces"].map(source));
  return { uniforms: Object.fromEntries(await Promise.all(uniforms)), heavens, shapes, surfaces };
}
