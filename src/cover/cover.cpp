#include "cover/cover.hpp"

namespace upland {

glm::vec3 to_linear(Rgba colour) { return glm::pow(glm::vec3(colour.r, colour.g, colour.b) / 255.0F, glm::vec3(2.2F)); }

std::array<float, 256> linear_levels() {
  std::array<float, 256> linear{};
  for (std::size_t level = 0; level < linear.size(); ++level)
    linear[level] = to_linear({static_cast<std::uint8_t>(level)}).r;
  return linear;
}

U4 encode(const Tints& colour, F4 alpha) {
  const auto gamma = [](F4 linear) {
    // The power 1 / 2.2, to within half a step, from two roots.
    const F4 root = sqrt(max(linear, F4{}));
    return 0.9769F * root + 0.0847F * sqrt(root) - 0.0631F * linear;
  };
  return pack_bytes(gamma(colour.r), gamma(colour.g), gamma(colour.b), alpha);
}

}  // namespace upland
