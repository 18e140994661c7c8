// What a prop's mesh and its card must agree on.
const float kSunk = 0.03;  // Of its height, so that it stands firm on a slope.
const float kCardColumns = 12.0;
const float kCardViews = 4.0;  // From level to straight down.

// Half the width and height of a card that is seen from `tilt` radians above level, in the prop's heights.
vec2 card_size(float half_width, float tilt) {
  return 1.06 * vec2(half_width, length(vec2(0.54 * cos(tilt), half_width * sin(tilt))) + 0.1 * half_width * sin(2.0 * tilt));
}
