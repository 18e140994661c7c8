#include "import/drawings/steps.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

constexpr float kLowland = 0.16F;
constexpr Tint kBareSea = {0.96F, 0.98F, 1.0F};
constexpr Tint kBareLand = {0.93F, 0.96F, 0.88F};

bool is_white(Tint tint) { return dimmest(tint) > 0.86F && chroma(tint) < 0.08F; }
bool is_grey(Tint tint) { return chroma(tint) < 0.05F || saturation(tint) < 0.085F; }
bool is_blue(Tint tint) { return !is_grey(tint) && has_hue(tint, brightest(tint) > 0.45F ? 165.0F : 182.0F, 262.0F); }
bool is_green(Tint tint) { return !is_grey(tint) && !is_blue(tint) && has_hue(tint, 62.0F, 182.0F); }
bool is_sand(Tint tint) { return !is_grey(tint) && has_hue(tint, 32.0F, 62.0F) && brightest(tint) > 0.74F; }

/// As an atlas has it: green, olive, yellow, brown, grey and white.
float usual_height(Tint tint) {
  const float dark = 1.0F - brightest(tint);
  if (is_grey(tint)) return is_white(tint) ? 1.0F : 0.9F - 0.25F * dark;
  if (is_green(tint)) return 0.1F + 0.3F * dark + 0.1F * saturate((90.0F - hue(tint)) / 30.0F);
  if (is_sand(tint)) return 0.36F + 0.003F * (62.0F - hue(tint));
  return has_hue(tint, 48.0F, 62.0F) ? 0.3F : 0.45F + 0.4F * dark + (has_hue(tint, 10.0F, 62.0F) ? 0.0F : 0.12F);
}

/// How the colours lie against each other.
struct Adjacency {
  explicit Adjacency(const Tints& tints) : borders(tints.palette.size(), std::vector<int>(tints.palette.size())) {
    for_each_border(tints.areas, [&](int here, int there) { ++borders[tints.areas[here]][tints.areas[there]]; });
    for (std::size_t index = 0; index < tints.palette.size(); ++index) {
      const ByteGrid own = mask_where(tints.areas, [&](std::uint8_t tint) { return tint == index; });
      area.push_back(covered_share(own));
      edge.push_back(edge_share(own));
    }
  }

  /// The share of a colour's border that it has with those for which holds(index).
  template <class Holds>
  [[nodiscard]] float touching(std::size_t index, const Holds& holds) const {
    int shared = 0;
    int all = 0;
    for (std::size_t other = 0; other < borders.size(); ++other) {
      all += borders[index][other];
      shared += holds(other) ? borders[index][other] : 0;
    }
    return static_cast<float>(shared) / static_cast<float>(std::max(all, 1));
  }

  std::vector<std::vector<int>> borders;
  std::vector<float> area, edge;
};

/// Sorts white into sea, lowland and snow. Snow keeps its colour.
void sort_bare_paper(Tints& tints, const ByteGrid& outlined) {
  std::vector<Tint>& palette = tints.palette;
  const Adjacency layout(tints);
  const auto is_bare = [&](std::size_t index) { return is_white(palette[index]); };
  const auto is_water = [&](std::size_t index) { return is_blue(palette[index]); };
  // A lake or a sea that lies straight on the paper, beside other things that do, makes the paper land.
  bool has_lone_water = false;
  int others = 0;
  for (std::size_t index = 0; index < palette.size(); ++index) {
    if (layout.area[index] < 0.004F || is_bare(index)) continue;
    others += is_water(index) ? 0 : 1;
    has_lone_water =
        has_lone_water || (is_water(index) && layout.area[index] > 0.03F && layout.touching(index, is_bare) > 0.9F);
  }
  const Areas bare =
      find_areas(map_samples([&](std::uint8_t tint) -> std::uint8_t { return is_bare(tint) ? 1 : 0; }, tints.areas));
  std::vector<int> shore(bare.list.size());  // Less the border with painted land.
  for_each_border(bare.ids,
                  [&](int here, int there) { shore[bare.ids[here]] += is_water(tints.areas[there]) ? 1 : -1; });
  const bool is_silhouette = all_of(palette, is_grey) && others < 2;
  const auto sea = static_cast<std::uint8_t>(palette.size());
  for (int i = 0; i < tints.areas.count(); ++i) {
    const Area& area = bare.list[bare.ids[i]];
    if (area.value == 0) continue;
    const bool is_outlined = !outlined.empty() && outlined[i] != 0;
    if (area.on_edge > 0)
      tints.areas[i] = sea + (is_outlined || (has_lone_water && others > 0 && outlined.empty()) ? 1 : 0);
    else if (shore[bare.ids[i]] > 0 || is_silhouette)
      tints.areas[i] = sea + (is_silhouette && shore[bare.ids[i]] <= 0 ? 0 : 1);
  }
  palette.insert(palette.end(), {kBareSea, kBareLand});
}

void drop_unused(Tints& tints) {
  std::vector<Tint> used;
  std::vector<int> places(tints.palette.size(), -1);
  for (std::uint8_t& tint : tints.areas) {
    if (places[tint] < 0) {
      places[tint] = static_cast<int>(used.size());
      used.push_back(tints.palette[tint]);
    }
    tint = static_cast<std::uint8_t>(places[tint]);
  }
  tints.palette = used;
}

/// A violet or a slate blue is water only beside a sea that is like it. Otherwise it is a country on a political map.
bool is_water_blue(Tint tint, const std::vector<Tint>& palette, const Adjacency& layout) {
  constexpr float kSeaHue = 205.0F;
  constexpr float kSameHue = 27.0F;
  const auto off_blue = [](Tint own) { return std::abs(hue(own) - kSeaHue) / kSameHue; };
  const Tint sea = least_by(palette, [&](const Tint& own) {
    return is_blue(own) ? -layout.area[&own - palette.data()] / (1.0F + square(off_blue(own))) : 0.0F;
  });
  const bool is_pure = saturation(tint) > 0.85F && hue(tint) < 245.0F;
  return is_blue(tint) && (hue(tint) < kSeaHue + kSameHue || is_pure || std::abs(hue(tint) - hue(sea)) < kSameHue);
}

std::vector<bool> find_water(const std::vector<Tint>& palette, const Adjacency& layout) {
  std::vector<bool> is_water(palette.size());
  const bool is_on_paper = contains(palette, kBareSea);
  const bool has_land_paint = any_of(palette, [](Tint tint) { return !is_blue(tint) && tint != kBareSea; });
  for (std::size_t index = 0; index < palette.size(); ++index) {
    const Tint tint = palette[index];
    const bool is_ice =
        saturation(tint) < 0.2F && layout.edge[index] == 0.0F && layout.touching(index, [&](std::size_t other) {
          return usual_height(palette[other]) > 0.47F && !is_blue(palette[other]);
        }) > 0.9F;
    const auto is_shore = [&](std::size_t other) {
      return is_sand(palette[other]) || (is_green(palette[other]) && hue(palette[other]) < hue(tint) - 15.0F) ||
             (has_hue(tint, 135.0F, 182.0F) && has_hue(palette[other], 135.0F, 262.0F));
    };
    // Whatever surrounds a coast is sea, unless it is plainly land itself.
    const bool surrounds = layout.edge[index] > 0.6F && palette.size() > 1 && tint != kBareLand &&
                           (is_grey(tint) || !has_hue(tint, 10.0F, 182.0F) ||
                            (hue(tint) > 135.0F && layout.touching(index, is_shore) > 0.6F));
    is_water[index] = tint == kBareSea || surrounds ||
                      (is_water_blue(tint, palette, layout) && has_land_paint && !is_ice) ||
                      (brightest(tint) < 0.13F && !is_on_paper);
  }
  // Texture can split a dull sea into shades, not all of which look like water.
  for (std::size_t index = 0; index < palette.size(); ++index) {
    const auto is_like_sea = [&](std::size_t other) {
      return is_water[other] && palette[other] != kBareSea && glm::distance(palette[other], palette[index]) < 0.14F;
    };
    if (layout.edge[index] > 0.0F && layout.touching(index, is_like_sea) > 0.7F) is_water[index] = true;
  }
  return is_water;
}

/// The land's colours from the coast inwards, if each lies within the last. Otherwise as many as do.
std::vector<std::size_t> nested_order(const Adjacency& layout, std::vector<bool> is_outside) {
  std::vector<std::size_t> order;
  for (;;) {
    std::vector<std::size_t> next;
    for (std::size_t index = 0; index < is_outside.size(); ++index) {
      if (!is_outside[index] && layout.touching(index, [&](std::size_t other) { return is_outside[other]; }) > 0.3F)
        next.push_back(index);
    }
    if (next.size() != 1) return order;
    order.push_back(next[0]);
    is_outside[next[0]] = true;
  }
}

}  // namespace

Table find_tint_heights(Tints& tints, bool is_on_paper, const ByteGrid& outlined) {
  if (is_on_paper)
    sort_bare_paper(tints, outlined.empty() ? outlined : resize_by_repeating(outlined, tints.areas.size()));
  drop_unused(tints);
  const std::vector<Tint>& palette = tints.palette;
  const Adjacency layout(tints);
  const std::vector<bool> is_water = find_water(palette, layout);
  // Snow and rock lie inland. Along a coast, white and grey are only the colour of land.
  const bool is_silhouette = all_of(palette, is_grey);
  std::vector<float> heights(palette.size());
  for (std::size_t index = 0; index < palette.size(); ++index) {
    const bool is_coastal = layout.touching(index, [&](std::size_t other) { return is_water[other]; }) > 0.25F;
    heights[index] = is_water[index] ? 0.0F
                     : palette[index] == kBareLand ||
                             (is_coastal && (is_grey(palette[index]) || is_blue(palette[index])) && !is_silhouette)
                         ? kLowland
                     : is_sand(palette[index]) && is_coastal ? (layout.area[index] < 0.12F ? 0.05F : 0.12F)
                     : is_blue(palette[index])               ? 0.95F
                                                             : usual_height(palette[index]);
  }
  // Rings rise inwards, whatever their colours. But green within brown is a valley.
  const std::vector<std::size_t> order = nested_order(layout, is_water);
  const bool has_valley = std::adjacent_find(order.begin(), order.end(), [&](std::size_t outer, std::size_t inner) {
                            return is_green(palette[inner]) && !is_green(palette[outer]) && heights[outer] > 0.44F;
                          }) != order.end();
  if (order.size() > 1 && !has_valley) {
    std::vector<float> rising = mapped(order, [&](std::size_t index) { return heights[index]; });
    std::sort(rising.begin(), rising.end());
    const bool is_whole = order.size() + count_of(is_water, true) == palette.size();
    for (std::size_t step = 0; step < order.size(); ++step) {
      const float even = rising.back() * static_cast<float>(step + 1) / static_cast<float>(order.size());
      heights[order[step]] =
          is_whole && rising[0] > 0.1F ? mix(rising[step], even, rising[0] > 0.4F ? 1.0F : 0.2F) : rising[step];
    }
  }
  Table legend;
  for (std::size_t index = 0; index < palette.size(); ++index) {
    const Tint tint = palette[index];
    legend.push_back(
        {colour_text({to_byte(tint.r), to_byte(tint.g), to_byte(tint.b)}), std::round(100.0 * heights[index]) / 100.0});
  }
  return legend;
}

}  // namespace upland
