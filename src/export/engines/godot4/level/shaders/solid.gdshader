// The meshes of props and bridges.
shader_type spatial;
render_mode cull_disabled;
#include "lighting.gdshaderinc"

varying vec3 v_normal;
varying flat vec3 v_colour;

void vertex() {
	v_place = on_level((MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz);
	v_horizon = IN_SHADOW_PASS ? 0.0 : horizon_at(v_place);
	v_normal = mat3(u_to_level) * mat3(MODEL_MATRIX) * NORMAL;
	v_colour = INSTANCE_CUSTOM.rgb;
}

void fragment() {
	Look look = solid_look(v_place, v_normal, UV, UV2, v_colour);
	if (look.opacity < 0.5) discard;
	SHOW(look);
}
