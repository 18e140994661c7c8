#pragma once

#include "project/project.hpp"

namespace upland {

/// A stamp layer's values.
struct Stamp {
  explicit Stamp(const Layer& layer)
      : shape(layer.text("shape")),
        blend(layer.text("blend")),
        centre(layer.centre()),
        size(layer.number("size")),
        height(layer.number("height")),
        rotation(layer.number("rotation")),
        stretch(layer.number("stretch")) {}

  std::string shape, blend;
  glm::dvec2 centre;
  double size, height, rotation, stretch;
};

/// A stamp's landform, before erosion. It is drawn once, in its own frame, so it is the same wherever it is put.
class StampForm {
 public:
  /// `image` is null unless the layer's shape is one.
  StampForm(const Stamp& stamp, const Source* image, std::uint32_t seed);

  struct Sample {
    float rise = 0.0F;      // As a share of the layer's height.
    float cover = 0.0F;     // From 0 outside it to 1 well within.
    float level = 0.0F;     // How far it must stand on level ground, as a mesa's top does.
    float firmness = 0.0F;  // See ErosionHints.
    bool is_floor = false;  // Streams end here, and do not cut a way out.
  };
  [[nodiscard]] Sample at(glm::dvec2 place) const;

  /// Half of its width where it is narrowest.
  static double radius_of(const Stamp& stamp);
  static bool has_floor(const Stamp& stamp);

 private:
  glm::dvec2 centre_;
  glm::dmat2 to_samples_{};

  Heightfield rises_, covers_, levels_;
  float firmness_ = 0.0F;
  float floor_ = -INFINITY;  // Level ground that rises less than this is a floor.
};

}  // namespace upland
