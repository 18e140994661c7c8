#pragma once

#include <vector>

#include "core/grid.hpp"

namespace upland {

struct CurvePoint {
  float x = 0.0F;
  float y = 0.0F;
};

/// A cubic Hermite curve that never overshoots its points (Fritsch and Butland, "A Method for Constructing Local
/// Monotone Piecewise Cubic Interpolants"). It is level beyond its ends.
class MonotoneCurve {
 public:
  /// Takes one point or more, in any order. Of points that share an x, the first counts.
  explicit MonotoneCurve(std::vector<CurvePoint> points);

  [[nodiscard]] float operator()(float x) const;

  /// The curve from 0 to 1, in steps fine enough to interpolate linearly.
  [[nodiscard]] std::vector<float> table() const;

 private:
  std::vector<CurvePoint> points_;
  std::vector<float> tangents_;
};

/// Looks each sample up in `table`, whose ends stand for the ends of `domain`.
Heightfield map_through_table(const Heightfield& field, Range domain, const std::vector<float>& table);

}  // namespace upland
