// Heights in three bytes, so that light maps need no float render targets.
uniform vec2 u_height_range;  // The lowest height, and the span.

vec4 pack_height(float height) {
  uint level = uint(clamp((height - u_height_range.x) / u_height_range.y, 0.0, 1.0) * 16777215.0);
  return vec4(vec3((uvec3(level) >> uvec3(16u, 8u, 0u)) & 255u) / 255.0, 1.0);
}

float unpack_height(vec4 bytes) { return u_height_range.x + dot(bytes.rgb, vec3(65536.0, 256.0, 1.0)) * (255.0 / 16777215.0) * u_height_range.y; }
