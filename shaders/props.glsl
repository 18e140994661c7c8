// Trees, bushes and rocks.
uniform vec4 u_kinds[12];  // For each: see prop_outline().

struct Prop {
  highp vec3 foot;
  highp float height;
  highp vec3 colour;
  highp int kind;
  highp float variety;
};

// The second's last number holds the kind, and the variety as its fraction.
Prop unpack_prop(vec4 first, vec4 second) { return Prop(first.xyz, first.w, second.rgb, int(second.w), fract(second.w)); }
