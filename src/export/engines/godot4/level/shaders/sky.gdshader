shader_type sky;
#include "heavens.gdshaderinc"
uniform mat4 u_to_level;

void sky() {
	COLOR = heavens(normalize(mat3(u_to_level) * EYEDIR));
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	COLOR = pow(COLOR, vec3(1.0 / 2.2));
#endif
}
