shader_type spatial;
render_mode cull_disabled;
#include "lighting.gdshaderinc"

varying vec3 v_normal;

void vertex() {
	v_place = VERTEX;
	v_horizon = 0.0;
	v_normal = NORMAL;
}

void fragment() {
	Look look = water_look(v_place, EYE, v_normal, UV.x, UV2, u_sea_level, TIME);
	SHOW(look);
	ALPHA = look.opacity;
	EMISSION = for_renderer(mirrored_light(v_place, EYE, look, u_sea_level));
}
