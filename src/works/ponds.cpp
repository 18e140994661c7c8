#include "works/ponds.hpp"

#include "core/digest.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "works/earthworks.hpp"

namespace upland {
namespace {

constexpr float kLeastDigging = 0.05F;  // In metres, as are the next two.
constexpr float kShallowestPond = 0.3F;
constexpr float kLeastBank = 0.05F;
constexpr int kPondMargin = 3;  // Samples of land round its water.

struct Hollow {
  float fed = -INFINITY;   // The highest water that it touches.
  float spill = INFINITY;  // The lowest ground or water round it.

  [[nodiscard]] float level() const { return std::min(fed, spill); }
};

/// The level of the lake or the river at each sample, or else minus infinity.
Heightfield fresh_levels(const Patch& land, float sea_level) {
  Heightfield levels(land.window.size, -INFINITY);
  for (int i = 0; i < levels.count(); ++i) {
    if (!land.currents.empty() && land.currents[i].out() < 0.75 * land.window.spacing)
      levels[i] = land.currents[i].level;
    if (land.water[i] > std::max(land.heights[i], sea_level)) levels[i] = land.water[i];
  }
  return levels;
}

std::vector<Hollow> measure_hollows(const Areas& dug, const Heightfield& ground, const Heightfield& fresh) {
  std::vector<Hollow> hollows(dug.list.size());
  for (int i = 0; i < fresh.count(); ++i) hollows[dug.ids[i]].fed = std::max(hollows[dug.ids[i]].fed, fresh[i]);
  for_each_border(dug.ids, [&](int inside, int outside) {
    Hollow& hollow = hollows[dug.ids[inside]];
    hollow.fed = std::max(hollow.fed, fresh[outside]);
    hollow.spill = std::min(hollow.spill, std::max(ground[outside], fresh[outside]));
  });
  return hollows;
}

/// The lake that covers the samples where is_wet(index) holds, all of which lie within `area`. Nothing if none does.
std::optional<Lake> pond_in(const Area& area, const Window& window, const Heightfield& ground, float level,
                            const auto& is_wet) {
  const Window part = window.part(area.left, area.top, {area.right - area.left + 1, area.bottom - area.top + 1});
  Heightfield wet(part.size);
  float depth = 0.0F;
  visit_part(window, part, [&](int at, int i) {
    wet[i] = is_wet(at) ? 1.0F : 0.0F;
    depth = std::max(depth, wet[i] * (level - ground[at]));
  });
  if (depth < kShallowestPond) return std::nullopt;
  Heightfield wider(part.grown(kPondMargin).size);
  paste(wider, wet, kPondMargin, kPondMargin);
  return Lake{digest_of(part.x(0), part.y(0), level) >> 16, level, depth, part.grown(kPondMargin),
              -static_cast<float>(window.spacing) * signed_distance(wider, 0.5F)};
}

}  // namespace

glm::dvec2 middle_of(const Current& river, glm::dvec2 sample) {
  const glm::dvec2 way(river.east, river.south);
  return sample - static_cast<double>(river.offset) * right_of(way) / std::max(glm::length(way), 1e-9);
}

std::vector<Ponds::Group> Ponds::groups_of(const Strokes& strokes) {
  std::vector<Group> groups;
  for (const auto& stroke : strokes) {
    if (stroke->dabs.empty()) continue;
    Group joined = {stroke->bounds(), stroke->id};
    while (const Group* other = find_where(groups, [&](const Group& own) { return own.bounds.meets(joined.bounds); })) {
      joined = {joined.bounds.with(other->bounds), digest_of(other->id, joined.id)};
      groups.erase(groups.begin() + (other - groups.data()));
    }
    groups.push_back(joined);
  }
  return groups;
}

void Ponds::set_strokes(const Strokes& strokes) {
  groups_ = groups_of(strokes);
  std::erase_if(worked_, [&](const auto& entry) {
    return none_of(groups_, [&](const Group& group) { return group.id == entry.first; });
  });
}

const Ponds::Worked* Ponds::worked(const Group& group, const Bounds& bounds, double spacing) {
  constexpr double kMostCells = 384.0;
  constexpr double kFewestSamples = 3.0;
  if (!group.bounds.meets(bounds) || group.bounds.longer() < kFewestSamples * spacing) return nullptr;
  if (const auto found = worked_.find(group.id); found != worked_.end()) return &found->second;
  const Window window = group.bounds.window(std::max(group.bounds.longer() / kMostCells, finest_), 2);
  const Patch land = land_(window);
  Heightfield ground = land.heights;
  sculpt_(ground, window);
  Worked made{window, ground - land.heights, Heightfield(window.size, -INFINITY)};
  const Heightfield fresh = fresh_levels(land, sea_level_);
  const Areas dug = find_areas(mask_where(made.lift, [](float lift) { return lift < -kLeastDigging; }));
  const std::vector<Hollow> hollows = measure_hollows(dug, ground, fresh);
  Waters ponds;
  for (int id = 0; id < std::ssize(hollows); ++id) {
    const float level = hollows[id].level();
    if (dug.list[id].value == 0 || level <= sea_level_) continue;
    const auto is_wet = [&](int at) {
      return dug.ids[at] == id && ground[at] < level && land.water[at] <= land.heights[at];
    };
    std::optional<Lake> pond = pond_in(dug.list[id], window, ground, level, is_wet);
    if (!pond) continue;
    ponds.lakes.push_back(std::move(*pond));
    for (int i = 0; i < ground.count(); ++i) made.levels[i] = dug.ids[i] == id ? level : made.levels[i];
  }
  made.ponds = std::make_shared<const Waters>(std::move(ponds));
  return &(worked_[group.id] = std::move(made));
}

bool Ponds::touches(const Window& window) const {
  const Bounds bounds = Bounds::of(window).grown(4.0 * window.spacing);
  return any_of(groups_, [&](const Group& group) { return group.bounds.meets(bounds); });
}

Sculpted Ponds::at(glm::dvec2 place, double spacing) {
  for (const Group& group : groups_) {
    const Worked* own = worked(group, Bounds::around(place.x, place.y, 0.0), spacing);
    if (own == nullptr) continue;
    const glm::ivec2 near = glm::floor((place - glm::dvec2(own->window.x(0), own->window.y(0))) / own->window.spacing);
    Sculpted found{value_at(own->lift, own->window, place)};
    for (int corner = 0; corner < 4; ++corner)
      found.pond = std::max(found.pond, own->levels.clamped(near.x + corner % 2, near.y + corner / 2));
    return found;
  }
  return {};
}

WaterSet Ponds::ponds(const Bounds& bounds, double spacing) {
  WaterSet found;
  for (const Group& group : groups_) {
    if (const Worked* own = worked(group, bounds, spacing); own != nullptr && !own->ponds->empty())
      found.push_back(own->ponds);
  }
  return found;
}

void Ponds::settle(Patch& patch, const Heightfield& before, const WaterSet& waters) {
  const Window& window = patch.window;
  const auto cell = static_cast<float>(window.spacing);
  const auto place = [&](int i) { return glm::dvec2(window.x_of(i), window.y_of(i)); };
  Heightfield pond(window.size, -INFINITY);
  for (int i = 0; i < pond.count(); ++i) {
    if (patch.heights[i] < before[i]) pond[i] = at(place(i), cell).pond;
  }
  // No bank is needed between two waters that are as good as level.
  const auto keep_bank = [&](int i, float level, float top) {
    if (pond[i] < level - kShallowestPond) patch.heights[i] = std::max(patch.heights[i], std::min(before[i], top));
  };
  for (const LakeSample& sample : lake_samples(waters, window)) {
    if (sample.shore >= 0.0F) keep_bank(sample.index, sample.level, sample.low);
  }
  for (int i = 0; i < patch.currents.count(); ++i) {
    Current& river = patch.currents[i];
    if (river.width <= 0.0F) continue;
    const Sculpted middle = at(middle_of(river, place(i)), cell);
    river.level = middle.river_level(river.level);
    const float out = river.out() - 1.5F * cell;
    if (middle.buries_river())
      river = {};
    else if (river.out() > 0.0F)
      keep_bank(
          i, river.level,
          river.level + kLeastBank - bank_allowance(out, 1.0F, 0.0F, saturate(out / (cell + river.width + 2.0F))));
  }
  for (int i = 0; i < pond.count(); ++i) {
    if (patch.heights[i] >= before[i] || patch.water[i] > before[i]) continue;
    const float dry = std::max(patch.heights[i] - kLeastBank, sea_level_);
    patch.water[i] = std::max(std::min(patch.water[i], dry), pond[i]);
  }
}

}  // namespace upland
