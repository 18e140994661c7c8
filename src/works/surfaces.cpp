#include "works/surfaces.hpp"

#include "water/hydrology.hpp"
#include "works/earthworks.hpp"

namespace upland {

namespace {

/// How far a sample is from the bed that samples this far apart hold.
float from_bed(const Current& river, float cell) {
  return std::abs(river.offset) - std::max(0.5F * river.width, 0.75F * cell);
}

/// How high anything may be built beside a river. It rises steeply, to any height, within the reach of a Current.
float abutment(const Current& river, float out, float cell) {
  return bank_allowance(out, 1.5F, 0.0F, saturate(out / (2.0F * cell + river.width + 1.5F)));
}

}  // namespace

void Surfaces::begin(Heightfield& distances) {
  for (Heightfield* field : {&distances, &to_level}) {
    if (field->empty()) *field = Heightfield(patch.window.size, INFINITY);
  }
}

float Surfaces::fitted(int at, float wanted, float shown) const {
  const auto cell = static_cast<float>(patch.window.spacing);
  const float ground = patch.heights[at];
  if (patch.water[at] > std::max(ground, sea_level_)) return ground;
  if (!patch.currents.empty() && patch.currents[at].width > 0.0F) {
    const Current& river = patch.currents[at];
    const float out = from_bed(river, cell);
    const float allowed = abutment(river, out, cell);
    wanted = std::clamp(wanted, std::min(ground, river.level + 0.1F - std::max(allowed - 2.0F * out, 0.0F)),
                        std::max(ground, river.level + allowed));
    if (out <= 0.0F) return ground;
  }
  const float share = shown * smoothstep(0.0F, 1.5F + cell, to_level[at]);
  return share >= 1.0F ? wanted : mix(ground, wanted, share);
}

void clear_rivers(Patch& patch, const Heightfield& before) {
  const auto cell = static_cast<float>(patch.window.spacing);
  for (int i = 0; i < patch.currents.count(); ++i) {
    const Current& river = patch.currents[i];
    if (river.width < 0.15F * cell || patch.heights[i] <= before[i] || patch.water[i] > patch.heights[i]) continue;
    const float out = from_bed(river, cell);
    const float top =
        river.level + (out < 0.0F ? std::max(out, -river_depth(river.width)) : abutment(river, out, cell));
    patch.heights[i] = std::min(patch.heights[i], std::max(before[i], top));
  }
}

}  // namespace upland
