#include "import/drawings/steps.hpp"

#include <map>

#include "kernels/filters.hpp"

namespace upland {
namespace {

/// Pixels of nearly one colour.
struct Swatch {
  Tint sum{};
  int count = 0;
  int calm = 0;  // Those that are much like their neighbours.

  [[nodiscard]] Tint tint() const { return sum / static_cast<float>(count); }
  void add(const Swatch& other) { *this = {sum + other.sum, count + other.count, calm + other.calm}; }
};

/// Where colours are compared. Texture is mostly in lightness, which then counts for less.
struct ColourSpace {
  float light_weight;
  float same;  // Colours nearer than this are one.

  [[nodiscard]] glm::vec3 operator()(Tint tint) const {
    return {light_weight * lightness(tint), 0.7F * (tint.r - tint.g), 0.35F * (tint.r + tint.g) - 0.7F * tint.b};
  }
  [[nodiscard]] float distance(Tint a, Tint b) const { return glm::length((*this)(a - b)); }
  /// How far along from `a` to `b` the nearest blend of them lies, and how far off it is.
  [[nodiscard]] std::pair<float, float> as_blend(Tint tint, Tint a, Tint b) const {
    const glm::vec3 way = (*this)(b - a);
    const float along = saturate(glm::dot((*this)(tint - a), way) / std::max(glm::dot(way, way), 1e-9F));
    return {along, distance(tint, mix(a, b, along))};
  }
};

int swatch_of(Tint tint) {
  const glm::ivec3 step = glm::clamp(tint, 0.0F, 1.0F) * 39.99F;
  return (step.r * 40 + step.g) * 40 + step.b;
}

std::map<int, Swatch> gather_swatches(const Scan& scan) {
  const Heightfield change = generate(scan.size(), [&](int x, int y) {
    return glm::distance(scan.clamped(x + 1, y), scan.clamped(x - 1, y)) +
           glm::distance(scan.clamped(x, y + 1), scan.clamped(x, y - 1));
  });
  const float calm = std::max(0.012F, 1.5F * quantile(change, {}, 0.5F));
  std::map<int, Swatch> swatches;
  for (int i = 0; i < scan.count(); ++i) swatches[swatch_of(scan[i])].add({scan[i], 1, change[i] < calm ? 1 : 0});
  return swatches;
}

/// Climbs from the commonest colour to the middle of its cluster, takes that away, and starts again (Fukunaga and
/// Hostetler, "The Estimation of the Gradient of a Density Function").
std::vector<Swatch> find_clusters(const std::map<int, Swatch>& swatches, const ColourSpace& space, int least) {
  std::vector<Swatch> left = mapped(swatches, [](const auto& entry) { return entry.second; });
  std::stable_sort(left.begin(), left.end(), [](const Swatch& a, const Swatch& b) { return a.count > b.count; });
  std::vector<Swatch> clusters;
  for (int tries = 0; !left.empty() && tries < 200 && clusters.size() < 40; ++tries) {
    Swatch cluster = left[0];
    for (int step = 0; step < 4; ++step) {
      Swatch near;
      for (const Swatch& own : left) {
        if (space.distance(own.tint(), cluster.tint()) < space.same) near.add(own);
      }
      if (near.count > 0) cluster = near;
    }
    left.erase(left.begin());
    std::erase_if(left,
                  [&](const Swatch& own) { return space.distance(own.tint(), cluster.tint()) < 1.5F * space.same; });
    if (cluster.count >= least || clusters.empty()) clusters.push_back(cluster);
  }
  return clusters;
}

/// Drops the clusters that only lie on the way from one colour to another, and then the rarest, to fit a legend.
std::vector<Tint> without_blends(std::vector<Swatch> clusters, const ColourSpace& space) {
  const auto calm_share = [](const Swatch& own) {
    return static_cast<float>(own.calm) / static_cast<float>(own.count);
  };
  std::stable_sort(clusters.begin(), clusters.end(), [](const Swatch& a, const Swatch& b) { return a.calm > b.calm; });
  for (std::size_t i = clusters.size(); i-- > 0;) {
    bool is_blend = false;
    for (std::size_t a = 0; a < clusters.size() && calm_share(clusters[i]) < 0.3F; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const auto [along, off] = space.as_blend(clusters[i].tint(), clusters[a].tint(), clusters[b].tint());
        is_blend = is_blend || (a != i && b != i && along > 0.03F && along < 0.97F && off < 0.06F);
      }
    }
    if (is_blend) clusters.erase(clusters.begin() + static_cast<int>(i));
  }
  constexpr std::size_t kMostTints = 14;
  clusters.resize(std::min(clusters.size(), kMostTints));
  return mapped(clusters, &Swatch::tint);
}

/// A blend goes to the nearer of its two colours, even if a third is nearer still.
std::uint8_t nearest_tint(Tint tint, const std::vector<Tint>& palette, const ColourSpace& space) {
  std::size_t best = 0;
  float least = INFINITY;
  for (std::size_t a = 0; a < palette.size(); ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      const auto [along, off] = space.as_blend(tint, palette[a], palette[b]);
      const float cost = off + (a == b ? 0.0F : space.same + 0.04F * space.distance(palette[a], palette[b]));
      if (cost >= least) continue;
      least = cost;
      best = along < 0.5F ? a : b;
    }
  }
  return static_cast<std::uint8_t>(best);
}

/// Black, white, grey, red and navy are what people write and rule with.
bool may_be_lettering(Tint tint) {
  return saturation(tint) < 0.15F || brightest(tint) < 0.42F ||
         (saturation(tint) > 0.65F && !has_hue(tint, 12.0F, 300.0F));
}

/// Lettering, outlines and blends give way to the colours around them. A strait, a spit or an islet stays if it is
/// three samples wide, and most of it has its own colour exactly.
void remove_lettering(Tints& tints, const ByteGrid& is_pure) {
  constexpr std::uint8_t kTooNarrow = 255;
  constexpr float kLeastRoundness = 0.24F;  // An islet's inner radius over its length. A letter's is less.
  const Size size = tints.areas.size();
  const Heightfield depth = distance_to(borders_of(tints.areas));
  const ByteGrid is_wide = grown(mask_where(depth, [](float own) { return own > 0.0F; }), 1.5F);
  const Areas pieces =
      find_areas(map_samples([](std::uint8_t tint, std::uint8_t wide) { return wide != 0 ? tint : kTooNarrow; },
                             tints.areas, is_wide),
                 true);
  const std::vector<float> deepest = greatest_in(pieces, depth);
  std::vector<int> pure(pieces.list.size());
  for (int i = 0; i < size.count(); ++i) pure[pieces.ids[i]] += is_pure[i];
  const auto is_ink = mapped(tints.palette, may_be_lettering);
  const auto broad = [&](std::uint8_t tint) { return side_share(size, is_ink[tint] ? 0.012F : 0.007F) - 1.0F; };
  const ByteGrid is_deep = map_samples(
      [&](std::uint8_t tint, float own) -> std::uint8_t { return own > broad(tint) ? 1 : 0; }, tints.areas, depth);
  const ByteGrid is_broad = grown(is_deep, side_share(size, 0.014F));
  std::vector<float> spread(tints.palette.size());  // The share of the picture that each colour covers broadly.
  for (int i = 0; i < size.count(); ++i)
    spread[tints.areas[i]] += static_cast<float>(is_deep[i]) / static_cast<float>(size.count());

  const ByteGrid kept = map_samples(
      [&](int id, std::uint8_t is_near_deep) -> std::uint8_t {
        const Area& piece = pieces.list[id];
        if (piece.value == kTooNarrow) return 0;
        const bool has_broad_part = deepest[id] > broad(piece.value);
        if (!has_broad_part && 2 * pure[id] < piece.count) return 0;
        const bool is_round = deepest[id] + 0.5F > kLeastRoundness * static_cast<float>(piece.longer());
        if (!is_ink[piece.value])
          return spread[piece.value] > 0.0F || is_round || piece.longer() > side_share(size, 0.2F);
        constexpr float kLeastGround = 0.015F;  // Black or white that covers less is no sea or land, but a pen.
        return spread[piece.value] > kLeastGround ? has_broad_part || is_round : has_broad_part && is_near_deep != 0;
      },
      pieces.ids, is_broad);
  if (covered_share(kept) > 0.3F) spread_from(tints.areas, kept);
}

}  // namespace

float grain_of(const Scan& scan, const ByteGrid& where) {
  const Heightfield light = map_samples(lightness, scan);
  const Heightfield fine = blur(light, 1.0F);
  // A straight ramp or a soft edge leaves little here.
  return quantile(abs(fine - blur(fine, 2.0F)), where, 0.4F);
}

Tints find_tints(const Scan& scan, const Scan& fine) {
  constexpr float kMostGrainOfFlatPaint = 0.15F;
  const float grain =
      grain_of(scan, mask_where(scan, [](Tint tint) { return dimmest(tint) < 0.99F && brightest(tint) > 0.01F; }));
  const float rough = saturate(grain / 0.012F);
  const ColourSpace space{mix(1.0F, 0.6F, rough), mix(0.03F, 0.065F, rough)};
  const Scan smooth = rough < 0.05F ? scan : filtered(scan, [&](const Heightfield& channel) {
    return blur(median(channel, rough > 0.5F ? 2 : 1), mix(0.5F, side_share(scan.size(), 0.006F), rough));
  });
  const std::map<int, Swatch> swatches = gather_swatches(smooth);
  Tints tints{without_blends(find_clusters(swatches, space, scan.count() / 1500), space), {}};
  constexpr std::uint8_t kUnknown = 255;
  std::vector<std::uint8_t> nearest(swatch_of(Tint(1.0F)) + 1, kUnknown);
  for (const auto& [index, swatch] : swatches) nearest[index] = nearest_tint(swatch.tint(), tints.palette, space);
  const Scan& read = rough < kMostGrainOfFlatPaint ? fine : smooth;
  tints.areas = map_samples(
      [&](Tint tint) {
        std::uint8_t& known = nearest[swatch_of(tint)];
        return known == kUnknown ? known = nearest_tint(tint, tints.palette, space) : known;
      },
      read);
  remove_lettering(tints, map_samples(
                              [&](Tint tint, std::uint8_t own) -> std::uint8_t {
                                return space.distance(tint, tints.palette[own]) < 1.5F * space.same ? 1 : 0;
                              },
                              read, tints.areas));
  return tints;
}

}  // namespace upland
