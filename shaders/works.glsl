// Roads and sites.

// The shares of the pixel that are road and site. `outside` is as in CoverMaps::marks, and `ragged` frays their edges.
vec2 built_shares(vec2 outside, float cell_size, float ragged, float footprint) {
  const float kFrayMetres = 0.7;
  float blur = min(0.25 + footprint, cell_size);
  return 1.0 - smoothstep(-blur, blur, (outside - 0.5) * 4.0 * cell_size + min(kFrayMetres, 0.5 * cell_size) * ragged);
}

// `wear` is noise from -1 to 1. src/cover/colour_map.cpp has the same two colours.
vec3 built_colour(vec3 colour, vec2 built, float wear) {
  const vec3 kEarth = vec3(0.27, 0.215, 0.125);
  const vec3 kGravel = vec3(0.36, 0.3, 0.21);
  return mix(mix(colour, kEarth, built.y * (0.5 + 0.3 * wear)), kGravel * (1.0 + 0.1 * wear), built.x);
}
