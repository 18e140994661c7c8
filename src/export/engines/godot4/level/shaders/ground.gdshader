shader_type spatial;
#include "lighting.gdshaderinc"

void vertex() {
	vec3 flat_place = on_level((MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz);
	float step_metres = length(mat3(u_to_level) * MODEL_MATRIX[0].xyz);
	v_place = patch_vertex(flat_place, VERTEX.y, step_metres);
	v_horizon = horizon_at(patch_vertex(flat_place, 0.0, step_metres));
	VERTEX += (v_place - flat_place) / vec3(step_metres, 1.0, step_metres);
	NORMAL = vec3(0.0, 1.0, 0.0);
}

void fragment() {
	Look look = ground_look(v_place, EYE);
	SHOW(look);
}
