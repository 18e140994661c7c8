// A smooth step from 0 at `high` to 1 at `low`. GLSL leaves smoothstep undefined with its edges that way round.
float falling(float high, float low, float value) {
  float t = clamp((value - high) / (low - high), 0.0f, 1.0f);
  return t * t * (3.0f - 2.0f * t);
}
