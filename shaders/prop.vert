#include "view.glsl"
#include "props.glsl"
uniform float u_mesh_reach;

layout(location = 0) in vec4 a_place;  // See Vertex in src/assets/triangles.hpp.
layout(location = 1) in vec4 a_normal;
layout(location = 2) in vec4 a_uv;
layout(location = 3) in vec4 a_foot;  // As unpack_prop() takes them.
layout(location = 4) in vec4 a_look;

out vec3 v_position;
out vec4 v_normal;  // And the openness.
out vec2 v_uv;
flat out vec4 v_colour;    // And 1 for stone.
flat out vec2 v_material;  // And the mesh's share.

void main() {
  Prop prop = unpack_prop(a_foot, a_look);
  float angle = radians(360.0) * fract(7.0 * prop.variety);
  mat2 turn = mat2(cos(angle), -sin(angle), sin(angle), cos(angle));
  float is_stone = u_kinds[prop.kind].w;
  vec3 own = a_place.xyz;
  own.xz = turn * own.xz;
  own.x += (1.0 - is_stone) * 0.008 * own.y * own.y * sin(1.3 * u_time + angle + 3.0 * own.z);
  vec3 foot = prop.foot - vec3(0.0, u_eye_height, 0.0);
  v_position = foot + own * prop.height;
  v_normal = vec4(a_normal.xyz, a_place.w);
  v_normal.xz = turn * v_normal.xz;
  v_uv = a_uv.xy;
  v_colour = vec4(prop.colour, is_stone);
  v_material = vec2(a_normal.w, saturate(4.0 - 4.0 * length(foot) / u_mesh_reach));
  gl_Position = u_view_projection * vec4(v_position, 1.0);
}
