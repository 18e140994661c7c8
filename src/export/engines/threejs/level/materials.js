// Joins the level's shaders to three.js's own lights, shadows and fog.
import * as THREE from "three";

const DECLARATIONS = `
  uniform float u_sea_level;
  uniform float u_seconds;
  varying vec4 v_place; // On the level, and the horizon there.
  varying vec3 v_normal;
  varying vec4 v_own;
  varying vec4 v_look;
  vec3 on_level(vec4 in_world) { return (u_to_level * in_world).xyz; }
  #define EYE on_level(vec4(cameraPosition, 1.0))
`;

// The first directional light is the sun. Leaves already hold much of their crown's shade in their openness, so a shadow takes less from them.
const LIGHTING = `
  void receive(IncidentLight light, vec3 place, vec3 normal, vec3 to_eye, vec3 coat, LambertMaterial own, inout ReflectedLight sum) {
    vec3 colour = light.color;
    #if NUM_DIR_LIGHTS > 0
    if (light.direction == directionalLights[0].direction) {
      if (look.leaves > 0.0) colour = 0.7 * directionalLights[0].color + 0.45 * colour;
      colour *= sun_share(v_place.xyz, v_place.w);
    }
    #endif
    vec3 sent = own.diffuseColor * scattered(normal, to_eye, light.direction, look.leaves) + sheen(normal, to_eye, light.direction, look.roughness);
    sum.directDiffuse += colour * RECIPROCAL_PI * sent;
  }
  #undef RE_Direct
  #define RE_Direct receive
`;

/** Each one's vertex code sets `place`, and moves `transformed` there. Its fragment code gives a Look. */
const SHADERS = {
  ground: [
    `float step_metres = length(mat3(u_to_level) * modelMatrix[0].xyz);
    vec3 lifted = patch_vertex(place, position.y, step_metres);
    transformed += (lifted - place) / vec3(step_metres, 1.0, step_metres);
    place = patch_vertex(place, 0.0, step_metres);`,
    "ground_look(v_place.xyz, EYE)",
  ],
  solid: [
    `vec2 way = vec2(cos(PI2 * fract(a_look.a)), sin(PI2 * fract(a_look.a)));
    mat3 turn = mat3(way.x, 0.0, -way.y, 0.0, 1.0, 0.0, way.y, 0.0, way.x);
    place = transformed = a_foot.xyz + a_foot.w * turn * position;
    v_normal = turn * normal;`,
    "solid_look(v_place.xyz, v_normal, v_own.xy, v_own.zw, v_look.rgb)",
  ],
  bridge: ["", "solid_look(v_place.xyz, v_normal, v_own.xy, v_own.zw, vec3(0.0))"],
  card: [
    `vec3 ray = CASTS_SHADOW ? -u_sun : normalize(a_foot.xyz + vec3(0.0, 0.5 * a_foot.w, 0.0) - EYE);
    Card card = prop_card(position.xy, a_foot.xyz, a_foot.w, a_look, ray);
    place = transformed = a_foot.xyz + card.offset;
    v_own.xyz = card.cell;`,
    "card_look(v_place.xyz, EYE, v_own.xyz, v_look)",
  ],
  grass: [
    `Turf turf = turf_corner(gl_VertexID, EYE, u_sea_level, u_seconds);
    place = transformed = turf.place;
    v_own.rgb = turf.colour;
    v_normal = turf.normal;
    #define HORIZON turf.horizon`,
    "Look(v_own.rgb, 1.0, v_normal, 1.0, 0.0, 1.0)",
  ],
  water: ["#define HORIZON 0.0", "water_look(v_place.xyz, EYE, v_normal, v_own.x, v_own.zw, u_sea_level, u_seconds)"],
};

/**
 * @template {THREE.Material} T
 * @param {T} material @param {keyof SHADERS} name @param {import("./files.js").Shading} shading
 */
function shaded(material, name, { uniforms, heavens, shapes, surfaces }) {
  const [vertex, fragment] = SHADERS[name];
  const castsShadow = material instanceof THREE.MeshDepthMaterial;
  const shared = `#include <common>\n#define QUALITY 1\n#define CLAMPED\n#define CASTS_SHADOW ${castsShadow}\n${heavens}${shapes}${DECLARATIONS}`;
  material.customProgramCacheKey = () => name;
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, uniforms);
    shader.vertexShader = shader.vertexShader
      .replace("#include <common>", `${shared}attribute vec2 uv1;\nattribute vec4 a_foot;\nattribute vec4 a_look;`)
      .replace(
        "#include <begin_vertex>",
        `$&
        vec3 place = on_level(modelMatrix * vec4(position, 1.0));
        v_normal = normal;
        v_own = vec4(uv, uv1);
        v_look = a_look;
        ${vertex}
        #ifndef HORIZON
        #define HORIZON (CASTS_SHADOW ? 0.0 : horizon_at(place))
        #endif
        v_place = vec4(place, HORIZON);`,
      );
    shader.fragmentShader = shader.fragmentShader
      .replace("#include <common>", `${shared}${surfaces}Look look;`)
      .replace("#include <lights_lambert_pars_fragment>", `$&${LIGHTING}`)
      .replace(
        "#include <alphatest_fragment>",
        `look = ${fragment};\ndiffuseColor = vec4(look.albedo, look.opacity);\n$&`,
      )
      .replace(
        "#include <normal_fragment_begin>",
        "vec3 normal = normalize(mat3(viewMatrix) * (look.normal * mat3(u_to_level)));",
      )
      .replace(
        "#include <emissivemap_fragment>",
        name === "water" ? "totalEmissiveRadiance = mirrored_light(v_place.xyz, EYE, look, u_sea_level);" : "",
      )
      .replace("#include <aomap_fragment>", "reflectedLight.indirectDiffuse *= look.occlusion;");
  };
  return material;
}

/** @param {import("./files.js").Shading} shading */
export function makeMaterials(shading) {
  const lit = (/** @type {keyof SHADERS} */ name, options = {}) =>
    shaded(new THREE.MeshLambertMaterial(options), name, shading);
  const cutOut = { side: THREE.DoubleSide, alphaTest: 0.5 };
  return {
    ground: lit("ground"),
    solid: lit("solid", cutOut),
    bridge: lit("bridge"),
    card: lit("card", cutOut),
    grass: lit("grass", { side: THREE.DoubleSide }),
    water: lit("water", { side: THREE.DoubleSide, transparent: true, depthWrite: false, forceSinglePass: true }),
    solidShadow: shaded(new THREE.MeshDepthMaterial(cutOut), "solid", shading),
    cardShadow: shaded(new THREE.MeshDepthMaterial(cutOut), "card", shading),
  };
}
