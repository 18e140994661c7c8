#include "land/tableland.hpp"

#include "core/hash.hpp"
#include "kernels/stencil.hpp"
#include "land/region.hpp"

namespace upland {
namespace {

constexpr int kEntries = 8192;
/// The table reaches this many times the guide's relief, which is more than the world does. Only edits rise past it.
constexpr float kReach = 1.6F;
/// How much steeper a buried cliff is than the slope that it was made from.
constexpr float kTalusGain = 1.9F;
/// Talus comes and goes over this many beds' thickness. Any more quickly, and it would dam gentle gullies.
constexpr double kTalusBeds = 18.0;

/// One of a stack of uneven beds. Depths count beds down from the top.
struct LevelBed {
  LevelBed(float depth, std::uint32_t seed) : seed(seed), number(std::floor(depth + 0.5F)) {
    if (depth < top_of(number)) number -= 1.0F;
    top = top_of(number);
    thickness = top_of(number + 1.0F) - top;
    drop = mix(0.35F, 0.6F, random(number, 2));
  }
  [[nodiscard]] float random(float bed, std::int64_t use) const {
    return to_unit(hash_point(seed, floor_to_int64(bed), use));
  }
  [[nodiscard]] float top_of(float bed) const { return bed == 0.0F ? 0.0F : bed + 0.8F * (random(bed, 0) - 0.5F); }

  std::uint32_t seed;
  float number, top, thickness;
  float drop;  // The share of it that is cliff.
};

float planed_share(const Country& country) { return std::min(0.025F, 0.25F * country.style.caprock); }

/// Makes each bed a cliff over a slope that eases into a bench.
float stepped(float depth, std::uint32_t seed, float strength, float weakest) {
  const LevelBed bed(depth, seed);
  const float down = (depth - bed.top) / bed.thickness;
  const float hardness =
      bed.number == 0.0F ? 1.0F : mix(weakest, 1.0F, smoothstep(0.25F, 0.75F, bed.random(bed.number, 1)));
  const float drop = bed.drop;
  const float width = 0.22F * drop;
  const float left = (1.0F - down) / (1.0F - width);
  const float shaped =
      down < width ? drop * down / width : 1.0F - (1.0F - drop) * left * mix(1.0F, left * (2.0F - left), 0.75F);
  return bed.top + bed.thickness * mix(down, shaped, strength * hardness);
}

}  // namespace

float level_beds_top(const Country& country) {
  return country.dry.low + country.dry.span() * (1.0F - planed_share(country));
}

float level_bed_tone(float depth, const Country& country) {
  const LevelBed thick(depth, derive_seed(country.seed, 70));
  const LevelBed thin(4.0F * depth, derive_seed(country.seed, 71));
  const bool is_cliff = depth - thick.top < thick.drop * thick.thickness;
  // Cliffs are pale and rich in turn, and the soft rock between them is darker and more finely banded.
  const bool is_pale = std::fmod(thick.number, 2.0F) != 0.0F;
  const float own = is_cliff ? (is_pale ? 0.75F : 0.0F) : -0.3F;
  return own + 0.5F * (thick.random(thick.number, is_cliff ? 3 : 4) - 0.5F) +
         (is_cliff ? 0.4F : 1.0F) * (thin.random(thin.number, 3) - 0.5F);
}

Tableland::Tableland(const Country& country)
    : country_(country),
      base_(country.dry.low),
      gain_(1.0F / (1.0F - country.style.caprock)),
      step_(kReach * gain_ * country.dry.span() / kEntries) {
  for (std::size_t i = 0; country.regions && i < country.regions->size(); ++i)
    regions_.emplace_back((*country.regions)[i].country);
  const float beds = country.style.bed_dip > 0.0F ? 0.0F : country.style.beds;
  if (beds <= 0.0F && country.style.caprock <= 0.0F) return;
  bare_ = profile(beds);
  // Talus climbs each cliff from its foot. The benches stay as they are, or their streams would be dammed where it
  // ends.
  buried_ = bare_;
  for (int i = kEntries - 1; i > 0; --i) buried_[i] = std::max(buried_[i], buried_[i + 1] - kTalusGain * step_);
}

std::vector<float> Tableland::profile(float strength) const {
  const float span = country_.dry.span();
  const float planed = planed_share(country_);
  const float rim = span * (1.0F - planed);
  const float thickness = level_bed_thickness(country_);
  const auto seed = [&](std::uint32_t set) { return derive_seed(country_.seed, 70 + set); };
  std::vector<float> heights(kEntries + 1, base_);
  for (int i = 1; i <= kEntries; ++i) {
    const float height = step_ * static_cast<float>(i);
    if (height > rim && planed > 0.0F) {
      heights[i] = base_ + rim + (height - rim) * span * planed / (span * gain_ - rim);
      continue;
    }
    float depth = (rim - height) / thickness;
    depth = stepped(depth, seed(0), strength, 0.55F);
    depth = stepped(4.0F * depth, seed(1), 0.75F * strength, 0.2F) / 4.0F;
    depth = stepped(27.0F * depth, seed(2), 0.3F * strength, 0.0F) / 27.0F;
    // The lowest beds lie under what has fallen from the rest.
    heights[i] = std::max(base_ + mix(height, rim - depth * thickness, smoothstep(0.1F, 0.3F, height / span)),
                          heights[i - 1] + 0.03F * step_);
  }
  return heights;
}

Heightfield Tableland::burial(const Window& window) const {
  Heightfield burial = broad_noise(derive_seed(country_.seed, 73), window, kTalusBeds * country_.bed_thickness, 2);
  update_lanes(burial, [](F4 noise) { return smoothstep(-0.1F, 0.7F, noise); });
  return burial;
}

void Tableland::raise(Heightfield& guide) const {
  if (gain_ > 1.0F) update_lanes(guide, [&](F4 height) { return max(height, base_ + (height - base_) * gain_); });
}

void Tableland::finish_own(Heightfield& heights, const Window& window) const {
  if (bare_.empty()) return;
  const auto look_up = [&](F4 height, F4 buried) {
    const F4 place = clamp((height - base_) / step_, 0.0F, kEntries - 0.01F);
    const I4 at = round_to_int(floor(place));
    const auto read = [&](const float* from) {
      return mix(F4{from[at[0]], from[at[1]], from[at[2]], from[at[3]]},
                 F4{from[at[0] + 1], from[at[1] + 1], from[at[2] + 1], from[at[3] + 1]}, place - floor(place));
    };
    const F4 over = max(height - (base_ + step_ * kEntries), F4{});
    return height > base_ ? mix(read(bare_.data()), read(buried_.data()), buried) + over : height;
  };
  heights = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 buried) {
        const F4 spread = 0.3F * n.rise();
        return 0.5F * (look_up(n.centre - spread, buried) + look_up(n.centre + spread, buried));
      },
      heights, burial(window));
}

float Tableland::bare_own(float height) const {
  const float place = std::min((height - base_) / step_, kEntries - 0.01F);
  if (bare_.empty() || !(place > 0.0F)) return height;
  return mix(bare_[static_cast<int>(place)], bare_[static_cast<int>(place) + 1], place - std::floor(place)) +
         std::max(height - (base_ + step_ * kEntries), 0.0F);
}

float Tableland::unfinished_own(float height) const {
  if (bare_.empty() || height <= base_) return height;
  if (height >= bare_.back()) return base_ + step_ * kEntries + (height - bare_.back());
  const auto above = std::upper_bound(bare_.begin(), bare_.end(), height);
  return base_ + step_ * (static_cast<float>(above - bare_.begin()) - (*above - height) / (*above - *(above - 1)));
}

void Tableland::unfinish_own(Heightfield& heights, const Window& window) const {
  if (bare_.empty()) return;
  const Heightfield burials = burial(window);
  const Heightfield doubt =
      soften(map_neighbourhoods([](const Neighbourhood& n) { return 1.5F * abs(n.hollowness()); }, heights), 1.0F);
  const auto undone = [&](float lean) {
    return map_samples(
        [&](float given, float buried, float error) {
          const float height = given + lean * error;
          if (height <= base_) return height;
          const auto entry = [&](int index) { return mix(bare_[index], buried_[index], buried); };
          int below = 0;
          for (int stride = kEntries / 2; stride > 0; stride /= 2)
            below += entry(below + stride) <= height ? stride : 0;
          const float past = saturate((height - entry(below)) / std::max(entry(below + 1) - entry(below), 1e-20F));
          return base_ + step_ * (static_cast<float>(below) + past) + std::max(height - bare_.back(), 0.0F);
        },
        heights, burials, doubt);
  };
  // Beside a cliff the heights are blurred, and on a bench or the plateau undoing magnifies that into dams and notches.
  // There the smoothest ground that fits is taken.
  const Heightfield exact = undone(0.0F);
  heights = map_lanes(
      [](F4 own, F4 smooth, F4 low, F4 high, F4 error) {
        return mix(own, min(max(smooth, low), high), smoothstep(2.5F, 5.0F, (high - low) / (error + 1e-6F)));
      },
      exact, soften(exact, 1.6F), undone(-1.0F), undone(1.0F), doubt);
}

}  // namespace upland
