// Cards stand in for props from afar. Each faces the viewer, and shows the prop's mesh as it looks from there.

const float kSunk = 0.03;  // Of a prop's height, so that it stands firm on a slope.
const float kCardColumns = 12.0;
const float kCardViews = 4.0;

struct Card {
  highp vec3 offset;  // Of this corner from the prop's foot, in the prop's heights.
  highp vec3 cell;    // The corner's place among the cards, for a level view; and how many rows on the true view lies.
};

// `corner` runs from -1 to 1, across and up. `ray` runs from the viewer to the prop.
Card place_card(vec2 corner, vec3 ray, float kind, float half_width, float variety) {
  vec3 right = normalize(vec3(-ray.z, 0.0, ray.x) + 1e-5);
  vec3 up = ray.y < 0.0 ? cross(right, ray) : vec3(0.0, 1.0, 0.0);
  float tilt = asin(saturate(-ray.y));
  vec2 reach = 1.06 * corner * vec2(half_width, length(vec2(0.54 * cos(tilt), half_width * sin(tilt))) + 0.1 * half_width * sin(2.0 * tilt));
  vec2 cell = vec2(kind, kCardViews * floor(2.0 * fract(7.0 * variety))) + 0.5 + 0.5 * corner;
  return Card(vec3(0.0, 0.5 - 2.0 * kSunk, 0.0) + right * reach.x + up * reach.y, vec3(cell, tilt / radians(90.0) * (kCardViews - 1.0)));
}

// A prop shrinks away as it nears `reach`.
float card_scale(float distance_away, float reach, float variety) { return saturate(7.0 * (0.6 + 0.4 * fract(13.0 * variety) - distance_away / reach)); }
