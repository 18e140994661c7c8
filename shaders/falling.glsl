// A smooth step from 0 at `high` to 1 at `low`. GLSL leaves smoothstep undefined with its edges that way round.
float falling(float high, float low, float value) {
  float t = clamp((value - high) / (low - high), 0.0, 1.0);
  return t * t * (3.0 - 2.0 * t);
}
