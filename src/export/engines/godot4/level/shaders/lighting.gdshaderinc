// What the level's shaders have in common. Each one's fragment() ends with SHOW(look).
#define QUALITY 1
#define CLAMPED : repeat_disable
#include "heavens.gdshaderinc"
#include "shapes.gdshaderinc"
#include "surfaces.gdshaderinc"
uniform float u_sea_level;
uniform bool u_sun_casts_shadows;

varying vec3 v_place;  // On the level.
varying float v_horizon;
varying vec3 v_lighting;  // The sun's share, and a Look's leaves and roughness.

vec3 on_level(vec3 in_world) { return (u_to_level * vec4(in_world, 1.0)).xyz; }

// The compatibility renderer takes its colours with a gamma.
vec3 for_renderer(vec3 colour) {
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	return max(1.055 * pow(max(colour, vec3(0.0)), vec3(1.0 / 2.4)) - 0.055, vec3(0.0));
#else
	return colour;
#endif
}

#define EYE on_level(INV_VIEW_MATRIX[3].xyz)
#define SHOW(own) \
	ALBEDO = for_renderer(own.albedo); \
	NORMAL = normalize(mat3(VIEW_MATRIX) * (own.normal * mat3(u_to_level))); \
	AO = own.occlusion; \
	ROUGHNESS = own.roughness; \
	SPECULAR = 0.0; \
	v_lighting = vec3(sun_share(v_place, v_horizon), own.leaves, own.roughness)

void light() {
	vec3 arriving = LIGHT_COLOR / PI * ATTENUATION * (LIGHT_IS_DIRECTIONAL ? v_lighting.x : 1.0);
	// Leaves already hold much of their crown's shade in their openness.
	if (LIGHT_IS_DIRECTIONAL && v_lighting.y > 0.0) arriving = LIGHT_COLOR / PI * mix(0.7, 1.15, ATTENUATION) * v_lighting.x;
	vec3 diffuse = arriving * scattered(NORMAL, VIEW, LIGHT, v_lighting.y);
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	// That renderer adds a light with shadows after the gamma, which would burn the land out.
	if (LIGHT_IS_DIRECTIONAL && u_sun_casts_shadows) {
		const float kFaintShare = 0.04;
		vec3 ambient = 1.1 * skylight();
		vec3 added = pow(max(pow(ambient + diffuse, vec3(1.0 / 2.2)) - pow(ambient, vec3(1.0 / 2.2)), vec3(0.0)), vec3(2.2));
		// Its tone curve then darkens so faint a light more than it would have the whole.
		diffuse = mix(added, diffuse, kFaintShare);
	}
#endif
	DIFFUSE_LIGHT += diffuse;
	SPECULAR_LIGHT += arriving * sheen(NORMAL, VIEW, LIGHT, v_lighting.z);
}
