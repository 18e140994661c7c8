#include "land/tableland.hpp"

#include "core/hash.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

constexpr int kEntries = 8192;
/// The table reaches this many times the guide's relief, which is more than the world does.
constexpr float kReach = 1.6F;

/// A stack of uneven beds, each a cliff over a slope that eases into a bench. Depths count beds down from the top.
float stepped(float depth, std::uint32_t seed, float strength, float weakest) {
  const auto random = [seed](float bed, std::int64_t use) {
    return to_unit(hash_point(seed, floor_to_int64(bed), use));
  };
  const auto top_of = [&](float bed) { return bed == 0.0F ? 0.0F : bed + 0.8F * (random(bed, 0) - 0.5F); };
  float bed = std::floor(depth + 0.5F);
  if (depth < top_of(bed)) bed -= 1.0F;
  const float thickness = top_of(bed + 1.0F) - top_of(bed);
  const float down = (depth - top_of(bed)) / thickness;
  const float hardness = bed == 0.0F ? 1.0F : mix(weakest, 1.0F, smoothstep(0.25F, 0.75F, random(bed, 1)));
  const float drop = mix(0.35F, 0.6F, random(bed, 2));
  const float width = 0.22F * drop;
  const float left = (1.0F - down) / (1.0F - width);
  const float shaped =
      down < width ? drop * down / width : 1.0F - (1.0F - drop) * left * mix(1.0F, left * (2.0F - left), 0.75F);
  return top_of(bed) + thickness * mix(down, shaped, strength * hardness);
}

}  // namespace

Tableland::Tableland(const Country& country)
    : base_(country.dry.low),
      gain_(1.0F / (1.0F - country.style.caprock)),
      step_(kReach * gain_ * country.dry.span() / kEntries) {
  const Style& style = country.style;
  const float beds = style.bed_dip > 0.0F ? 0.0F : style.beds;
  if (beds <= 0.0F && style.caprock <= 0.0F) return;
  const float span = country.dry.span();
  const float planed = std::min(0.025F, 0.25F * style.caprock);
  const float rim = span * (1.0F - planed);
  const float thickness = 1.6F * country.bed_thickness;
  finished_.resize(kEntries + 1);
  for (int i = 0; i <= kEntries; ++i) {
    const float height = step_ * static_cast<float>(i);
    if (height > rim && style.caprock > 0.0F) {
      finished_[i] = base_ + rim + (height - rim) * span * planed / (span * gain_ - rim);
      continue;
    }
    float depth = stepped((rim - height) / thickness, derive_seed(country.seed, 70), beds, 0.45F);
    depth = stepped(5.0F * depth, derive_seed(country.seed, 71), 0.55F * beds, 0.0F) / 5.0F;
    depth = stepped(27.0F * depth, derive_seed(country.seed, 72), 0.3F * beds, 0.0F) / 27.0F;
    // The lowest beds are buried under what has fallen from the rest.
    finished_[i] = base_ + mix(height, rim - depth * thickness, smoothstep(0.1F, 0.3F, height / span));
    if (i > 0) finished_[i] = std::max(finished_[i], finished_[i - 1] + 0.03F * step_);
  }
}

void Tableland::raise(Heightfield& guide) const {
  if (gain_ > 1.0F) update_lanes(guide, [&](F4 height) { return max(height, base_ + (height - base_) * gain_); });
}

void Tableland::finish(Heightfield& heights) const {
  if (!is_present()) return;
  const auto look_up = [&](F4 height) {
    const F4 place = clamp((height - base_) / step_, 0.0F, kEntries - 0.01F);
    const I4 at = round_to_int(floor(place));
    const auto entries = [&](int offset) {
      const float* from = finished_.data() + offset;
      return F4{from[at[0]], from[at[1]], from[at[2]], from[at[3]]};
    };
    return height > base_ ? mix(entries(0), entries(1), place - floor(place)) : height;
  };
  heights = map_neighbourhoods(
      [&](const Neighbourhood& n) {
        const F4 spread = 0.4F * n.rise();
        return (look_up(n.centre - spread) + look_up(n.centre) + look_up(n.centre + spread)) * (1.0F / 3.0F);
      },
      heights);
}

void Tableland::unfinish(Heightfield& heights) const {
  if (!is_present()) return;
  for (float& height : heights) {
    if (height <= base_) continue;
    const auto above = std::upper_bound(finished_.begin() + 1, finished_.end() - 1, height);
    const float past = saturate((*above - height) / std::max(*above - above[-1], 1e-20F));
    height = base_ + step_ * (static_cast<float>(above - finished_.begin()) - past);
  }
}

}  // namespace upland
