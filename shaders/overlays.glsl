// What the tools draw on the ground.
uniform float u_contours;         // Their interval, or 0.
uniform vec4 u_brush;             // Its centre, its radius or 0, and the share of that which is solid.
uniform vec3 u_grid;              // The eye's place among its lines, and the distance between them or 0.
uniform sampler2D u_overlay;
uniform vec4 u_overlay_bounds;    // West, north, east and south; all 0 for none.
uniform int u_inspect;            // 1 for the wireframe, plus 2 for colour by level.

// From 1 on a line to 0 a pixel from it; lines lie at whole numbers.
float line(float value) { return saturate(1.0 - abs(fract(value + 0.5) - 0.5) / max(fwidth(value), 1e-6)); }

// Lines at whole numbers along both axes. They fade where they would crowd.
float grid_lines(vec2 at) {
  vec2 lines = vec2(line(at.x), line(at.y)) * clamp(1.2 - 6.0 * fwidth(at), 0.0, 1.0);
  return max(lines.x, lines.y);
}

vec3 with_overlays(vec3 colour, float height) {
  if (u_overlay_bounds.z > u_overlay_bounds.x) {
    vec2 at = (v_position.xz - u_overlay_bounds.xy) / (u_overlay_bounds.zw - u_overlay_bounds.xy);
    vec4 tint = textureLod(u_overlay, at, 0.0);
    colour = mix(colour, tint.rgb, at == clamp(at, 0.0, 1.0) ? tint.a : 0.0);
  }
  if (u_grid.z > 0.0) {
    vec2 at = (v_position.xz + u_grid.xy) / u_grid.z;
    colour = mix(colour, vec3(1.0), max(0.4 * grid_lines(at), 0.85 * grid_lines(0.1 * at)));
  }
  if (u_contours > 0.0) {
    float crowding = saturate(1.3 - 3.0 * fwidth(height / u_contours));
    colour = mix(colour, vec3(0.14, 0.07, 0.02), max(0.45 * line(height / u_contours) * crowding, 0.85 * line(height / (5.0 * u_contours))));
  }
  if ((u_inspect & 2) != 0) colour = mix(colour, 0.55 + 0.45 * cos(v_extra.z * 1.3 + vec3(0.0, 2.1, 4.2)), 0.55);
  if ((u_inspect & 1) != 0) colour = mix(colour, vec3(0.03), 0.8 * max(max(line(v_grid.x), line(v_grid.y)), line(v_grid.x - v_grid.y)));
  if (u_brush.z > 0.0) {
    float out_by = distance(v_position.xz, u_brush.xy) / u_brush.z;
    float pixel = max(fwidth(out_by), 1e-5);
    colour = mix(colour, vec3(1.0, 0.85, 0.35), max(saturate(1.8 - abs(out_by - 1.0) / pixel), 0.45 * saturate(1.0 - abs(out_by - u_brush.w) / pixel)));
  }
  return colour;
}
