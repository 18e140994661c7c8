#include "water/features.hpp"

#include <charconv>
#include <map>
#include <optional>
#include <set>
#include "core/polyline.hpp"

namespace upland {
namespace {

/// Where a river is narrower, it has hardly left its spring.
constexpr float kNarrowest = 0.25F;

std::string name_of(const char* kind, std::uint64_t id, std::size_t part) {
  std::array<char, 16> digits{};
  const std::string name =
      kind + std::string(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), id, 16).ptr);
  return part == 0 ? name : name + "-" + std::to_string(part + 1);
}

/// A stretch of a river, and what it runs into.
struct Leg {
  std::vector<Station> line;
  Ending ending;
  std::uint64_t into;
  const River* river = nullptr;
  bool is_buried = false;  // At its end.
};

/// The river between its spring, its lakes and the sea.
std::vector<Leg> open_legs(const River& river, const std::vector<const Lake*>& lakes, float sea_level) {
  std::vector<Station> line = trace_river(river, Course::kChannel);
  line.erase(line.begin(),
             std::find_if(line.begin(), line.end(), [](const Station& own) { return own.width >= kNarrowest; }));
  Leg rest{{}, river.ending, river.into};
  const auto salt = std::find_if(line.begin(), line.end(), [&](const Station& own) { return own.level <= sea_level; });
  if (salt == line.begin()) return {};
  if (salt != line.end()) {
    *salt = between(*(salt - 1), *salt, ((salt - 1)->level - sea_level) / ((salt - 1)->level - salt->level));
    line.erase(salt + 1, line.end());
    rest.ending = Ending::kSea;
  }
  std::map<std::size_t, std::pair<std::size_t, const Lake*>> spans;  // From the first station in a lake, to the last.
  for (const Lake* lake : lakes) {
    if (!Bounds::of(lake->window).meets(river.bounds)) continue;
    // A river may get clear of a lake, and come back to it.
    std::optional<std::size_t> first;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const float ashore = shore_distance(*lake, line[i].at);
      if (ashore > 0.5 * lake->window.spacing) first.reset();
      if (ashore >= 0.0F || (!first && line[i].level < lake->level - 0.01F)) continue;
      first = first.value_or(i);
      spans[*first] = {i, lake};
    }
  }
  std::vector<Leg> legs;
  std::size_t from = 0;
  for (const auto& [first, span] : spans) {
    line[first].level = std::min(line[first].level, std::max(span.second->level, line[span.first].level));
    if (first > from) legs.push_back({{line.data() + from, line.data() + first + 1}, Ending::kLake, span.second->id});
    from = std::max(from, span.first);
  }
  rest.line.assign(line.data() + from, line.data() + line.size());
  if (rest.line.size() > 1) legs.push_back(std::move(rest));
  return legs;
}

void add_clipped(const Leg& leg, const Bounds& bounds, std::vector<Leg>& parts) {
  bool is_open = false;
  for (std::size_t i = 0; i + 1 < leg.line.size(); ++i) {
    const Station& from = leg.line[i];
    const Station& to = leg.line[i + 1];
    const auto [enters, leaves] = shares_within(from.at, to.at, bounds);
    if (leaves - enters > 1e-9) {
      if (!is_open) parts.push_back({{between(from, to, enters)}, Ending::kEdge, 0});
      parts.back().line.push_back(leaves < 1.0 ? between(from, to, leaves) : to);
    }
    is_open = leaves - enters > 1e-9 && leaves == 1.0;
  }
  if (is_open) std::tie(parts.back().ending, parts.back().into) = std::pair(leg.ending, leg.into);
}

void add_moved(Leg leg, const StationMover& move, std::vector<Leg>& parts) {
  std::vector<Station> open;
  for (Station& station : leg.line) {
    if (!move || move(station)) {
      open.push_back(station);
      continue;
    }
    if (open.size() > 1) parts.push_back({.line = open, .ending = Ending::kEdge, .is_buried = true});
    open.clear();
  }
  leg.line = std::move(open);
  if (leg.line.size() > 1) parts.push_back(std::move(leg));
}

class FeatureList {
 public:
  FeatureList(const WaterSet& waters, const Bounds& bounds, float sea_level, const StationMover& move)
      : bounds_(bounds) {
    std::vector<const Lake*> lakes;
    for (const auto& region : waters) {
      for (const Lake& lake : region->lakes) {
        if (!Bounds::of(lake.window).meets(bounds)) continue;
        lakes.push_back(&lake);
        add_lake(lake, false);
      }
    }
    for (const auto& region : waters) {
      for (const River& river : region->rivers) {
        if (!river.bounds.meets(bounds) || river.points.back().width <= 0.0F) continue;
        if (river.ending == Ending::kOxbow) {
          add_lake(oxbow_lake(river), true);
          continue;
        }
        std::vector<Leg>& parts = rivers_[river.id];
        const std::size_t before = parts.size();
        std::vector<Leg> within;
        for (const Leg& leg : open_legs(river, lakes, sea_level)) add_clipped(leg, bounds, within);
        for (const Leg& leg : within) add_moved(leg, move, parts);
        for (std::size_t i = before; i < parts.size(); ++i) parts[i].river = &river;
      }
    }
  }

  WaterFeatures finish(double step) {
    std::set<std::pair<double, double>> mouths;
    for (const auto& [id, parts] : rivers_) {
      for (const Leg& part : parts) mouths.emplace(part.line.back().at.x, part.line.back().at.y);
    }
    for (const auto& [id, parts] : rivers_) {
      for (std::size_t index = 0; index < parts.size(); ++index) {
        const std::vector<Station>& line = parts[index].line;
        RiverFeature feature{name_of("river-", id, index),
                             name_after(parts[index]),
                             {line.front()},
                             parts[index].river->depth,
                             parts[index].river->name};
        for (std::size_t i = 1; i < line.size(); ++i) {
          const Station& kept = feature.line.back();
          const bool matters = i + 1 == line.size() || mouths.count({line[i].at.x, line[i].at.y}) > 0 ||
                               line[i - 1].level - line[i + 1].level > 0.5 * step;
          if (matters || glm::distance(line[i].at, kept.at) >= step) feature.line.push_back(line[i]);
        }
        features_.rivers.push_back(std::move(feature));
      }
    }
    return std::move(features_);
  }

 private:
  void add_lake(const Lake& lake, bool is_oxbow) {
    std::size_t index = 0;
    for (Outline& outline : outline_lake(lake, bounds_)) {
      if (!is_oxbow) lake_ids_[features_.lakes.size()] = lake.id;
      features_.lakes.push_back(
          {name_of("lake-", lake.id, index++), lake.level, is_oxbow, std::move(outline), lake.name});
    }
  }

  /// The nearest part of what the leg runs into. A river that it joins may be crossing a lake there.
  [[nodiscard]] std::string name_after(const Leg& leg) const {
    if (leg.is_buried) return "ground";
    if (leg.ending == Ending::kSea) return "sea";
    const Station& end = leg.line.back();
    std::string name = "edge";
    double least = leg.ending == Ending::kEdge ? 1e-3 : INFINITY;
    if (const auto host = rivers_.find(leg.into); host != rivers_.end()) {
      for (std::size_t index = 0; index < host->second.size(); ++index) {
        for (const Station& station : host->second[index].line) {
          const double distance = glm::distance(station.at, end.at);
          if (distance < least) std::tie(least, name) = std::pair(distance, name_of("river-", leg.into, index));
        }
      }
    }
    if (leg.ending == Ending::kEdge || least < 1e-3) return name;
    for (const auto& [index, id] : lake_ids_) {
      const LakeFeature& lake = features_.lakes[index];
      if (leg.ending == Ending::kLake ? id != leg.into : std::abs(lake.level - end.level) > 0.5F) continue;
      for (const glm::dvec2 point : lake.outline[0]) {
        if (glm::distance(point, end.at) < least)
          std::tie(least, name) = std::pair(glm::distance(point, end.at), lake.id);
      }
    }
    return name;
  }

  Bounds bounds_;
  std::map<std::uint64_t, std::vector<Leg>> rivers_;
  std::map<std::size_t, std::uint64_t> lake_ids_;
  WaterFeatures features_;
};

}  // namespace

WaterFeatures list_features(const WaterSet& waters, const Bounds& bounds, float sea_level, double step,
                            const StationMover& move) {
  return FeatureList(waters, bounds, sea_level, move).finish(step);
}

}  // namespace upland
