shader_type spatial;
render_mode cull_disabled, shadows_disabled, skip_vertex_transform;
#include "lighting.gdshaderinc"

varying vec3 v_cell;
varying flat vec4 v_look;

void vertex() {
	vec3 foot = on_level(MODEL_MATRIX[3].xyz);
	float height = length(mat3(u_to_level) * MODEL_MATRIX[1].xyz);
	vec3 ray = IN_SHADOW_PASS ? -u_sun : normalize(foot + vec3(0.0, 0.5 * height, 0.0) - EYE);
	Card card = prop_card(VERTEX.xy, foot, height, INSTANCE_CUSTOM, ray);
	v_place = foot + card.offset;
	v_horizon = IN_SHADOW_PASS ? 0.0 : horizon_at(v_place);
	v_cell = card.cell;
	v_look = INSTANCE_CUSTOM;
	VERTEX = (VIEW_MATRIX * vec4(MODEL_MATRIX[3].xyz + inverse(mat3(u_to_level)) * card.offset, 1.0)).xyz;
}

void fragment() {
	Look look = card_look(v_place, EYE, v_cell, v_look);
	if (look.opacity < 0.5) discard;
	SHOW(look);
}
