#pragma once

#include "core/simd.hpp"
#include "project/works.hpp"
#include "water/channels.hpp"

namespace upland {

/// A piece of ground. Every field lies on `window`, and the masks run from 0 to 1.
struct Patch {
  Window window;
  Heightfield heights;
  Heightfield water;  // The level of the sea or lake that a place would be under.
  Heightfield flow;
  Heightfield sediment;
  ByteGrid types;
  Grid<Current> currents;  // Empty if no river is near.
  Heightfield road, site;  // Metres outside the nearest one. Each is empty if none is near.
};

/// How much of a sample is built on, when it is `out` metres outside a road or a site.
inline float built_share(float out, double spacing) { return saturate(0.5F - out / static_cast<float>(spacing)); }

/// For ground that lies `depth` under its guide, in land whose heights have this `span`. What is built up is darker
/// than what is left alone.
inline F4 wear_share(F4 depth, float span) { return 0.25F + depth * (8.0F / span); }

/// The highest hill that a river runs over, in metres.
constexpr float kRiverBurial = 2.0F;

/// The effect of sculpting at one place.
struct Sculpted {
  float lift = 0.0F;
  float pond = -INFINITY;  // The level of the water in the hollow that it has made.

  [[nodiscard]] bool buries_river() const { return lift > kRiverBurial; }
  /// Of a river that ran here at `level`.
  [[nodiscard]] float river_level(float level) const { return std::max(level + lift, pond); }
};

/// Anything that can say what the ground is like on a window. A sample depends only on its position and the window's
/// spacing, so windows that meet agree to the bit.
class Landscape {
 public:
  Landscape() = default;
  Landscape(const Landscape&) = delete;
  Landscape& operator=(const Landscape&) = delete;
  virtual ~Landscape() = default;

  virtual Patch sample(const Window& window) = 0;
  /// The rivers and lakes that may come within `bounds`. Those too small to matter at `spacing` may be left out.
  virtual WaterSet waters(const Bounds&, double /*spacing*/) { return {}; }
  /// The works that may come within `bounds`, or null.
  virtual std::shared_ptr<const Works> works(const Bounds&) { return nullptr; }
  /// The heights that weather crosses, without works or strokes. `of_model` asks for the model's alone, whose edge
  /// repeats.
  virtual Heightfield relief(const Window& window, bool /*of_model*/) { return sample(window).heights; }
  /// How far erosion has cut below the land that it started from, as wear_share() has it.
  virtual Heightfield wear(const Window& window) { return Heightfield(window.size); }
  /// What sculpting has done at a place, as far as that shows at `spacing`.
  virtual Sculpted sculpted_at(glm::dvec2, double /*spacing*/) { return {}; }
  /// Where it ends, if it does.
  [[nodiscard]] virtual std::optional<Bounds> outline() const { return std::nullopt; }
};

}  // namespace upland
