// Puts the scene on the canvas, smoothing stepped edges along their own direction if asked to.
uniform sampler2D u_scene;
uniform bool u_smooth_edges;
uniform vec2 u_shown;  // The share of its width and height that is shown.

in vec2 v_screen;
out vec4 result;

vec3 scene(vec2 offset) { return textureLod(u_scene, 0.5 + 0.5 * u_shown * v_screen + offset / vec2(textureSize(u_scene, 0)), 0.0).rgb; }
float brightness(vec2 offset) { return dot(scene(offset), vec3(0.3, 0.55, 0.15)); }

void main() {
  vec3 colour = scene(vec2(0.0));
  if (u_smooth_edges) {
    float rising = brightness(vec2(0.5, 0.5)) - brightness(vec2(-0.5, -0.5));
    float falling = brightness(vec2(0.5, -0.5)) - brightness(vec2(-0.5, 0.5));
    vec2 along = vec2(falling - rising, rising + falling);
    float contrast = length(along);
    along *= 0.75 / max(contrast, 1e-4);
    colour = mix(colour, 0.5 * (scene(along) + scene(-along)), smoothstep(0.05, 0.2, contrast));
  }
  result = vec4(colour, 1.0);
}
