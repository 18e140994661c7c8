#pragma once

#include <catch_amalgamated.hpp>
#include <numeric>

#include "core/error.hpp"
#include "core/grid.hpp"
#include "core/hash.hpp"
#include "editor/editor.hpp"
#include "export/project_zip.hpp"
#include "import/adopt.hpp"
#include "import/recipe_file.hpp"
#include "import/source_file.hpp"
#include "kernels/noise.hpp"
#include "project/presets.hpp"
#include "world/model_builder.hpp"

namespace upland::test {

using Catch::Approx;
using Catch::Matchers::ContainsSubstring;

/// The sanitizers make land several times slower, so some tests take fewer cases under them.
constexpr bool kIsSanitized = __has_feature(address_sanitizer) != 0;

/// Independent values from 0 to 1.
inline Heightfield speckle(Size size, std::uint32_t seed = 1) {
  return generate(size, [&](int x, int y) { return to_unit(hash_point(seed, x, y)); });
}

inline Heightfield hills(Size size, float height = 1.0F) {
  return map_lanes([&](F4 value) { return (value + 1.0F) * (0.5F * height); },
                   synthesise_noise({size}, {.wavelength = size.longer() / 3.0}));
}

/// The most that `field` differs from expected(x, y). It is infinite if a sample is not a number.
template <class Expected>
double worst_error(const Heightfield& field, const Expected& expected) {
  double worst = 0.0;
  for (int y = 0; y < field.height(); ++y) {
    for (int x = 0; x < field.width(); ++x) {
      const double error = std::abs(static_cast<double>(field(x, y)) - expected(x, y));
      worst = std::isnan(error) ? INFINITY : std::max(worst, error);
    }
  }
  return worst;
}

inline double mean_of(const Heightfield& field) {
  return std::accumulate(field.begin(), field.end(), 0.0) / field.count();
}

inline double correlation(const Heightfield& a, const Heightfield& b) {
  const double mean_a = mean_of(a);
  const double mean_b = mean_of(b);
  std::array<double, 3> sums{};
  for (int i = 0; i < a.count(); ++i)
    sums = {sums[0] + (a[i] - mean_a) * (b[i] - mean_b), sums[1] + square(a[i] - mean_a),
            sums[2] + square(b[i] - mean_b)};
  return sums[0] / std::sqrt(sums[1] * sums[2]);
}

/// The share of inner samples above `sea` that are lower than all eight neighbours.
inline double pit_share(const Heightfield& field, float sea) {
  int pits = 0;
  int land = 0;
  for (int y = 1; y < field.height() - 1; ++y) {
    for (int x = 1; x < field.width() - 1; ++x) {
      int higher = 0;
      for (int i = 0; i < 9; ++i) higher += field(x + i % 3 - 1, y + i / 3 - 1) > field(x, y) ? 1 : 0;
      land += field(x, y) > sea ? 1 : 0;
      pits += field(x, y) > sea && higher == 8 ? 1 : 0;
    }
  }
  return 1.0 * pits / land;
}

inline Project with_base(const Bytes& file, const Settings& settings = {}) {
  Project project;
  adopt_source(project, Role::kBase, read_source("base.png", file));
  project.recipe.apply(settings);
  return project;
}

/// A black sea, a grey island, and a white hill in its north-west.
inline ByteGrid doodle() {
  return generate({96, 96}, [](int x, int y) -> std::uint8_t {
    return std::hypot(x - 38, y - 40) < 12 ? 255 : std::hypot(x - 48, y - 48) < 34 ? 110 : 0;
  });
}

inline SharedTerrain terrain_of(const Project& project) { return ModelBuilder().run(project, project.recipe.size()); }

inline Project small_preset(std::string_view name, int side, const Settings& settings = {}) {
  Project project = preset_project(name);
  project.recipe.resize({side, side});
  project.recipe.apply(settings);
  return project;
}

inline Layers layers_of(std::string_view text) { return layers_from_json(parse_json(upland::as_bytes(text), 1 << 20)); }

inline Bytes zip_of(const SavedProject& saved) {
  Bytes zip;
  write_project(saved, appending_to(zip));
  return zip;
}

/// What an editor holds once it has opened the file, with `current` open before.
inline SavedProject opened_from(const std::string& name, const Bytes& file, const Project& current = {}) {
  Editor editor(current);
  editor.open(read_file({name, file}));
  return editor.saved();
}

inline Project through_link(const Project& project) { return open_link(write_link_zip(project)).project.value(); }

/// The slope of each inner sample of a project's model that is dry, in degrees.
inline std::vector<double> dry_slopes(const Project& project) {
  const Heightfield heights = terrain_of(project)->heights;
  const double run = 2.0 * project.recipe.extent() / (heights.size().longer() - 1);
  const float sea = project.recipe.sea_level();
  std::vector<double> slopes;
  for (int y = 1; y < heights.height() - 1; ++y) {
    for (int x = 1; x < heights.width() - 1; ++x) {
      const double rise = std::hypot(heights(x + 1, y) - heights(x - 1, y), heights(x, y + 1) - heights(x, y - 1));
      if (heights(x, y) > sea) slopes.push_back(std::atan(rise / run) * 180.0 / std::numbers::pi);
    }
  }
  return slopes;
}

inline double share_gentler_than(double degrees, const Project& project) {
  const std::vector<double> slopes = dry_slopes(project);
  return static_cast<double>(
             std::count_if(slopes.begin(), slopes.end(), [&](double slope) { return slope < degrees; })) /
         static_cast<double>(slopes.size());
}

}  // namespace upland::test
