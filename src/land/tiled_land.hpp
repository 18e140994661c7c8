#pragma once

#include "land/patch.hpp"

namespace upland {

/// Land that has an outline, repeated side by side without end. Only the first copy lists its waters.
class TiledLand final : public Landscape {
 public:
  explicit TiledLand(std::shared_ptr<Landscape> land) : land_(std::move(land)) {}

  Patch sample(const Window& window) override { return sample_tiled(*land_, window); }
  WaterSet waters(const Bounds& bounds, double spacing) override { return land_->waters(bounds, spacing); }

  static Patch sample_tiled(Landscape& land, const Window& window);

 private:
  std::shared_ptr<Landscape> land_;
};

inline std::shared_ptr<Landscape> tiled_if(bool wraps, std::shared_ptr<Landscape> land) {
  return wraps ? std::make_shared<TiledLand>(std::move(land)) : land;
}

}  // namespace upland
