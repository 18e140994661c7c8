// Rivers. A tile holds the distance to the nearest one's middle, with a sign, so a bank is a clean line however few
// samples the river covers.
uniform sampler2DArray u_currents;  // That distance and half the width, in cells, and the velocity. See Tile::currents.

struct River {
  highp float cover;    // The share of the pixel that is water.
  highp float ashore;   // Metres from the water's edge; below zero in it.
  highp float width;    // In metres, but at most four cells.
  highp vec2 velocity;  // In metres a second.
};

// `ragged` is noise that frays the banks.
River river_at(float slot, vec2 cell, float cell_size, float ragged) {
  vec4 texel = textureLod(u_currents, tile_place(slot, cell), 0.0);
  float across = (texel.r - 128.0 / 255.0) * 8.0;
  float half_width = 2.0 * texel.g * texel.g;
  vec2 way = 2.0 * (texel.ba - 128.0 / 255.0);
  vec2 right = vec2(-way.y, way.x) / (length(way) + 1e-5);
  vec2 slope = vec2(dot(right, dFdx(cell)), dot(right, dFdy(cell)));
  float pixel = length(slope) + 1e-5;
  // Between two rivers the distance changes its sign too, but the wrong way round.
  float is_true = step(-0.3 * pixel * pixel, dot(slope, vec2(dFdx(across), dFdy(across))));
  half_width -= min(0.5 * half_width, 3.0 / cell_size) * (ragged + 0.1);
  // From afar a brook is drawn a little wider than it is, as its glitter and its wet banks make it look.
  float drawn = max(half_width, min(0.9 * sqrt(half_width * pixel), 1.2));
  float cover = saturate((drawn - abs(across)) / pixel + 0.5) - saturate((-drawn - abs(across)) / pixel + 0.5);
  float ashore = texel.g > 0.02 && is_true > 0.0 ? (abs(across) - half_width) * cell_size : 1e4;
  return River(cover * is_true, ashore, 2.0 * half_width * cell_size, way * length(way) * kFastestCurrent);
}

// As running_surface(). Foam keeps off the banks.
vec3 river_surface(River river, vec2 place, float footprint) {
  return running_surface(place, river.velocity, footprint, u_time) * vec3(1.0, 1.0, saturate(0.5 - 3.0 * river.ashore / (river.width + 0.1) + footprint));
}
