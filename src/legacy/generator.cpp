#include "legacy/generator.hpp"

#include "legacy/ladder.hpp"
#include "legacy/world.hpp"

namespace upland::legacy {

const Generator& generator() {
  static constexpr Generator kGenerator = {
      guide_size, erode, [](const Project& project, ModelProvider model) -> std::unique_ptr<Landscape> {
        return std::make_unique<World>(project, std::move(model));
      }};
  return kGenerator;
}

}  // namespace upland::legacy
