#pragma once

#include "assets/prop_shapes.hpp"

namespace upland {

/// What the 3D view needs beyond its first picture. A worker makes them, from code that the page fetches late.
struct ViewAssets {
  /// Each material's colour, and then each one's normal. They are grey, as the view tints them itself.
  std::vector<Picture> layers;
  Picture cards;
  /// By detail, and then by kind.
  std::vector<Triangles> props;
};

inline ViewAssets make_view_assets() {
  constexpr float kGrey = 0.2F;
  ViewAssets assets{std::vector<Picture>(2 * kMaterialNames.size()), draw_cards()};
  for (std::size_t i = 0; i < kMaterialNames.size(); ++i) {
    MaterialTexture texture = draw_material(static_cast<Material>(i), glm::vec3(kGrey));
    assets.layers[i] = std::move(texture.colour);
    assets.layers[kMaterialNames.size() + i] = std::move(texture.normal);
  }
  for (std::size_t i = 0; i < kPropDetails * kPropNames.size(); ++i)
    assets.props.push_back(
        build_prop(static_cast<Prop>(i % kPropNames.size()), static_cast<int>(i / kPropNames.size())));
  return assets;
}

}  // namespace upland
