#include "land/measures.hpp"

#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"
#include "land/rung.hpp"

namespace upland {
namespace {

constexpr float kTiny = 1e-12F;
/// The first of the blurs that the bands lie between, in samples. Each is twice as wide as the last.
constexpr float kFinestBlur = 0.65F;
/// Roughness and grain are taken over about this many samples.
constexpr float kLocality = 3.5F;

/// Statistics of the samples that count.
class Statistics {
 public:
  explicit Statistics(const Heightfield& counted) : counted_(counted), count_(sum(counted)) {}

  [[nodiscard]] float mean(const Heightfield& field) const { return sum(field) / count_; }
  [[nodiscard]] float rms(const Heightfield& field) const { return std::sqrt(mean(field * field)); }
  /// The slope of the line through the origin that best gives `y` from `x`.
  [[nodiscard]] float regression(const Heightfield& y, const Heightfield& x) const { return mean(y * x) / mean(x * x); }
  [[nodiscard]] float weighted_mean(const Heightfield& field, const Heightfield& weights) const {
    return mean(field * weights) / mean(weights);
  }
  /// From -1 to 1: above 0 where the highs stand out more than the lows.
  [[nodiscard]] float skew(const Heightfield& band) const { return mean(band * abs(band)) / mean(band * band); }
  /// It is greater where the band is mostly small, with rare large forms.
  [[nodiscard]] float sparseness(const Heightfield& band) const {
    return std::log2(std::cbrt(mean(band * band * abs(band))) / mean(abs(band)));
  }
  /// In doublings from their own mean. Values far under the mean count as all alike.
  [[nodiscard]] Heightfield logarithms(const Heightfield& field) const {
    Heightfield logs = map_lanes([floor = 0.08F * mean(field)](F4 value) { return log2(value + floor); }, field);
    logs += -mean(logs);
    return logs;
  }

 private:
  [[nodiscard]] float sum(const Heightfield& field) const {
    F4 total{};
    for (int i = 0; i + kLanes <= field.count(); i += kLanes) total += load(&counted_[i]) * load(&field[i]);
    return total[0] + total[1] + total[2] + total[3] + kTiny;
  }

  const Heightfield& counted_;
  float count_;
};

/// The land in cells, and three octaves of its forms.
struct Bands {
  Bands(const Heightfield& heights, float cell) : land((1.0F / cell) * soften(heights, kFinestBlur)) {
    const float doubling = std::sqrt(3.0F) * kFinestBlur;
    const Heightfield once = soften(land, doubling);
    faces = soften(once, 2.0F * doubling);
    fine = land - once;
    middle = once - faces;
    broad = faces - soften(faces, 4.0F * doubling);
  }

  Heightfield land, faces, fine, middle, broad;
};

/// Which way a field rises, as the doubled angle of its gradient, so that a form's two sides agree.
struct Orientation {
  explicit Orientation(const Heightfield& field) {
    const Heightfield east = map_neighbourhoods([](const Neighbourhood& n) { return n.rise_east(); }, field);
    const Heightfield south = map_neighbourhoods([](const Neighbourhood& n) { return n.rise_south(); }, field);
    cosine = east * east - south * south;
    sine = 2.0F * (east * south);
    energy = east * east + south * south;
  }

  Heightfield cosine, sine, energy;
};

/// From 0 to 1: how far neighbouring forms run parallel.
Heightfield grain_of(const Orientation& forms) {
  return map_lanes([](F4 cosine, F4 sine, F4 energy) { return sqrt(cosine * cosine + sine * sine) / (energy + kTiny); },
                   soften(forms.cosine, kLocality), soften(forms.sine, kLocality), soften(forms.energy, kLocality));
}

/// From -1 where the forms run down the faces, as gullies do, to 1 where they run along them, as beds do.
Heightfield contouring_of(const Orientation& forms, const Orientation& faces) {
  return map_lanes([](F4 dot, F4 both) { return dot / (both + kTiny * kTiny); },
                   forms.cosine * faces.cosine + forms.sine * faces.sine, forms.energy * faces.energy);
}

Heightfield positive_part(const Heightfield& band, float side) {
  return map_lanes([side](F4 value) { return max(side * value, F4{}); }, band);
}

}  // namespace

std::vector<float> measure_forms(const Heightfield& heights, const Heightfield& counted, float cell) {
  const Statistics of(counted);
  const Bands bands(heights, cell);
  const Heightfield slope = slopes(bands.land, 1.0F);
  const float mean_slope = of.mean(slope);
  const Heightfield roughness = of.logarithms(soften(abs(bands.fine), kLocality));
  const Orientation forms(bands.fine);
  // A crest or a gully bends one way only, and a knoll or a pit bends all ways alike.
  const Heightfield lines = map_neighbourhoods(
      [](const Neighbourhood& n) {
        const auto [most, least] = n.curvatures();
        return most - least;
      },
      bands.land);

  std::vector<float> measures;
  const auto add = [&](float value, float tolerance) { measures.push_back(value / tolerance); };
  add(std::log2(of.rms(bands.fine)), 0.07F);
  add(std::log2(of.rms(bands.middle)), 0.07F);
  add(std::log2(mean_slope), 0.08F);
  add(std::log2(of.rms((1.0F / cell) * heights - bands.land)), 0.12F);
  add(std::log2(of.rms(slope) / mean_slope), 0.025F);
  add(of.rms(of.logarithms(slope)), 0.05F);
  add(of.skew(bands.fine), 0.07F);
  add(of.skew(bands.middle), 0.05F);
  add(of.sparseness(bands.fine), 0.04F);
  add(of.sparseness(bands.middle), 0.04F);
  add(of.rms(roughness), 0.04F);
  add(of.regression(roughness, of.logarithms(soften(slope, kLocality))), 0.1F);
  add(of.mean(roughness * bands.broad) / of.rms(bands.broad), 0.04F);
  Heightfield above = bands.land;
  above += -of.mean(above);
  add(of.mean(roughness * above) / of.rms(above), 0.05F);
  add(of.mean(grain_of(forms)), 0.03F);
  add(of.weighted_mean(contouring_of(forms, Orientation(bands.faces)), abs(bands.fine)), 0.05F);
  // On ridges, and then in valleys.
  for (const float side : {1.0F, -1.0F}) {
    const Heightfield middle = positive_part(bands.middle, side);
    add(std::log2(of.weighted_mean(slope, middle) / mean_slope), 0.04F);
    add(of.regression(bands.fine, middle), 0.025F);
    add(of.regression(bands.middle, positive_part(bands.broad, side)), 0.06F);
    add(std::log2(of.regression(lines, positive_part(bands.fine, side))), 0.08F);
  }
  return measures;
}

}  // namespace upland
