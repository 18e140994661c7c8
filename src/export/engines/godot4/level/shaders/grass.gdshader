shader_type spatial;
render_mode cull_disabled;
#include "lighting.gdshaderinc"

varying vec3 v_colour;
varying vec3 v_normal;

void vertex() {
	Turf turf = turf_corner(VERTEX_ID, EYE, u_sea_level, TIME);
	v_place = turf.place;
	v_colour = turf.colour;
	v_normal = turf.normal;
	v_horizon = turf.horizon;
	VERTEX = turf.place;
	NORMAL = vec3(0.0, 1.0, 0.0);
}

void fragment() {
	Look look = Look(v_colour, 1.0, v_normal, 1.0, 0.0, 1.0);
	SHOW(look);
}
