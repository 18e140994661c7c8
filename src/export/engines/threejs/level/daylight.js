// The sun, the sky and the haze that the level was exported with. A project with its own needs none of this.
import * as THREE from "three";

const SHADOW_METRES = 400;
const SHADOW_TEXELS = 4096;

/** Contrast follows the brightness, as it does in Upland. */
const TONE_MAPPING = `
  vec3 CustomToneMapping(vec3 colour) {
    colour *= toneMappingExposure;
    vec3 level = mix(colour, vec3(dot(colour, vec3(0.3, 0.55, 0.15))), 0.7);
    return 1.0 - exp(-colour * (0.82 + 1.05 * level / (level + 0.22)));
  }
`;

/** @param {import("./files.js").Shading} shading */
function makeSky({ uniforms, heavens }) {
  const material = new THREE.ShaderMaterial({
    uniforms,
    side: THREE.BackSide,
    depthWrite: false,
    vertexShader: `
      varying vec3 v_ray;
      void main() {
        v_ray = position;
        gl_Position = (projectionMatrix * vec4(mat3(viewMatrix) * position, 1.0)).xyww;
      }`,
    fragmentShader: `${heavens}
      varying vec3 v_ray;
      void main() {
        gl_FragColor = vec4(heavens(normalize(v_ray)), 1.0);
        #include <tonemapping_fragment>
        #include <colorspace_fragment>
      }`,
  });
  return Object.assign(new THREE.Mesh(new THREE.BoxGeometry(), material), { frustumCulled: false, renderOrder: 1 });
}

export class Daylight extends THREE.Group {
  /** @param {import("./level.js").Level} level @param {THREE.Scene} scene @param {THREE.WebGLRenderer} renderer */
  constructor(level, scene, renderer) {
    super();
    const { look } = level.facts;
    const colour = (/** @type {number[]} */ own, share = 1) => new THREE.Color().fromArray(own).multiplyScalar(share);
    const sky = colour(look.zenith, 0.62).add(colour(look.horizon, 0.34)).add(colour(look.glow, 0.04));
    const fromLand = colour(look.sunlight, 0.05 * Math.max(level.sun.y, 0.1));
    sky
      .lerp(colour([sky.g, sky.g, sky.g]), 0.25)
      .multiplyScalar(1.15)
      .add(fromLand);
    this.level = level;
    this.sun = new THREE.DirectionalLight(colour(look.sunlight), Math.PI);
    this.sun.castShadow = true;
    const half = SHADOW_METRES / 2;
    Object.assign(this.sun.shadow.camera, {
      left: -half,
      right: half,
      top: half,
      bottom: -half,
      near: -2 * half,
      far: 2 * half,
    });
    Object.assign(this.sun.shadow, { intensity: 0.94, bias: -0.0003 }).mapSize.setScalar(SHADOW_TEXELS);
    this.add(this.sun, this.sun.target, new THREE.AmbientLight(sky, Math.PI), makeSky(level.shading));

    scene.fog = new THREE.FogExp2(colour(look.horizon).multiply(colour([0.62, 0.72, 0.85])), 2.8 * look.haze);
    renderer.shadowMap.enabled = true;
    renderer.toneMapping = THREE.CustomToneMapping;
    renderer.toneMappingExposure = look.exposure;
    const chunks = THREE.ShaderChunk;
    chunks.tonemapping_pars_fragment = chunks.tonemapping_pars_fragment.replace(
      /vec3 CustomToneMapping[^}]*}/,
      TONE_MAPPING,
    );
    // Haze grows with the distance, and not with its square.
    chunks.fog_fragment = chunks.fog_fragment.replace("fogDensity * vFogDepth * vFogDepth", "vFogDepth");
  }

  /** The shadows lie ahead of the camera, and move by whole texels so that they do not shimmer. @param {THREE.Camera} camera */
  update(camera) {
    const turn = new THREE.Quaternion().setFromRotationMatrix(
      new THREE.Matrix4().lookAt(this.level.sun, new THREE.Vector3(), this.up),
    );
    const texel = SHADOW_METRES / SHADOW_TEXELS;
    const middle = camera
      .getWorldDirection(this.sun.target.position)
      .multiplyScalar(0.35 * SHADOW_METRES)
      .add(camera.position);
    middle
      .applyQuaternion(turn.clone().invert())
      .divideScalar(texel)
      .round()
      .multiplyScalar(texel)
      .applyQuaternion(turn);
    this.sun.position.addVectors(middle, this.level.sun);
  }
}
