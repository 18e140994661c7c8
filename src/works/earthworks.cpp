#include "works/earthworks.hpp"

#include "kernels/filters.hpp"
#include "kernels/noise.hpp"

namespace upland {

float Unevenness::operator[](int sample) const {
  static const Heightfield pattern = [] {
    Heightfield noise = synthesise_noise({{kSide + 1, kSide + 1}},
                                         {.seed = 77, .wavelength = kWave, .octaves = 4, .persistence = 0.6F});
    close_seams(noise);
    return map_lanes([](F4 own) { return exp2(own); }, noise);
  }();
  const auto wrapped = [&](double position) {
    return static_cast<float>(position * scale_ - kSide * std::floor(position * scale_ / kSide));
  };
  return bilinear(pattern, wrapped(window_.x_of(sample)), wrapped(window_.y_of(sample)));
}

std::vector<Reach> reaches_of(const Work& work, const Bounds& bounds) {
  return reaches_along(work.line.size(), bounds, [&](std::size_t i) {
    return Station{.at = work.line[i].at, .level = work.line[i].height, .plain = work.line[i].reach};
  });
}

float widest_reach(const Work& work) {
  return least_by(work.line, [](const WorkPoint& own) { return -own.reach; }).reach;
}

}  // namespace upland
