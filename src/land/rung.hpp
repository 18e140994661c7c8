#pragma once

#include "core/window.hpp"
#include "land/country.hpp"

/// What the processes  share.
namespace upland {

/// A piece of one rung of the ladder. The ground is the higher of two surfaces, each smooth where they cross, so a
/// floor meets its wall at a crisp line however often it is enlarged.
struct Rung {
  Window window;
  Heightfield rock;
  Heightfield fill;      // The top of the loose cover. It lies under the rock where that is bare.
  Heightfield area;      // That drains through each sample, in square metres.
  bool is_fine = false;  // See is_fine_rung().

  /// Rock with nothing on it.
  static Rung bare(const Window& window, Heightfield rock);
  /// Ground that has loose cover where `loose` is over a half, and no `area`.
  static Rung covered(const Window& window, const Heightfield& heights, const Heightfield& loose);

  [[nodiscard]] float cell() const { return static_cast<float>(window.spacing); }
  [[nodiscard]] Heightfield heights() const;
  /// From 0 on bare rock to 1 on loose cover.
  [[nodiscard]] Heightfield looseness() const;
  /// As soften(), for a field on this window. On a fine rung, wide blurs are done at half the size.
  [[nodiscard]] Heightfield smoothed(const Heightfield& field, float sigma) const;
  /// The same for blur(), which has the far tails.
  [[nodiscard]] Heightfield blurred(const Heightfield& field, float sigma) const;
  /// Lowers the ground to `heights`, or buries it up to them.
  void settle_to(const Heightfield& heights);
  /// Moves both surfaces.
  void raise(const Heightfield& change);
  /// Moves the rock. Where the fill lies open it follows only the broad part of the change, so floors stay flat.
  void raise_rock(const Heightfield& change);
};

/// Whether a rung has more than 256 cells to the extent. Those hold nearly all of the samples, and each of their forms
/// is small, so they take cheaper noise and blurs.
inline bool is_fine_rung(const Country& country, const Window& window) {
  return 300.0 * window.spacing < country.extent;
}

/// How far under bare rock the fill is kept, in cells: too deep for one rung's gullies to lay it open.
constexpr float kHiddenFill = 3.0F;

class RiverValleys;

/// What a rung's land is made of, on the same window.
struct Ground {
  Heightfield water;     // The level that rivers run down to.
  Heightfield hardness;  // From 0 to 1.
  Heightfield exposure;  // To the waves: from 0 in a bay to 1 on a headland. Empty where no shore is to be worked.
  float silting = 0.7F;  // How much of a hollow's depth is filled. A way out is cut through the rest of its rim.
  const RiverValleys* valleys = nullptr;  // The rivers that the land must obey, if there are any.
};

/// From 0 to 1, changing over kilometres, or a few times across a small map.
Heightfield rock_hardness(const Country& country, const Window& window);

/// A Gaussian blur without its far tails, for a `sigma` of a few samples.
Heightfield soften(const Heightfield& field, float sigma);
/// The highest value within about one sample of each.
Heightfield highest_around(const Heightfield& field);
/// How far the steepest ground within two samples rises over one, smoothed by `sigma`.
Heightfield face_rises(const Heightfield& heights, float sigma);

/// The uses of randomness on a rung.
enum class Use {
  kBendEast,
  kBendSouth,
  kSeeds,
  kPatches,
  kFlow,
  kCrags,
  kOutcrops,
  kLobes,
  kFlows,
  kShore,
  kRibs,
  kSwales,
  kGrades,
  kSpurs,
  kFolds,
  kGaps,
  kMeanderEast,
  kMeanderSouth
};

std::uint32_t rung_seed(const Country& country, const Window& window, Use use);
/// Noise from about -1 to 1, `cells` samples long, that differs from rung to rung.
Heightfield rung_noise(const Country& country, const Window& window, Use use, double cells, int octaves = 1);
/// Noise from about -1 to 1 that is the same on every rung that is fine enough to hold it.
Heightfield broad_noise(std::uint32_t seed, const Window& window, double wavelength, int octaves);

/// 1 where `cell` equals `best`, falling to 0 at twice and at half of it. Over all rungs it sums to 1, so a process
/// that is weighted by it does the same work at any extent.
inline float octave_share(float cell, float best) { return std::max(1.0F - std::abs(std::log2(cell / best)), 0.0F); }

}  // namespace upland
