#include "works/diversions.hpp"

#include "core/order.hpp"
#include "kernels/areas.hpp"
#include "works/detours.hpp"
#include "works/layout.hpp"

namespace upland {
namespace {

/// How steeply a river is let down to a lake or a river that is lower, and out of a lake that is higher.
constexpr float kCascade = 0.2F;
/// The width of a bank between two waters, for each metre between their levels.
constexpr float kBankRun = 2.5F;

template <class Beads>
double run_to(const Beads& beads, std::size_t i) {
  return glm::distance(place_of(beads[i].point), place_of(beads[i - 1].point));
}

/// The first and last bead that pass the test. The first is the larger if none does.
template <class Beads, class Test>
std::pair<std::size_t, std::size_t> span_where(const Beads& beads, const Test& test) {
  std::pair<std::size_t, std::size_t> span(beads.size(), 0);
  for (std::size_t i = 0; i < beads.size(); ++i) {
    if (test(beads[i].point)) span = {std::min(span.first, i), i};
  }
  return span;
}

template <class Bead>
void set_level(Bead& bead, float level) {
  bead.is_new = bead.is_new || std::abs(level - bead.point.level) > 0.05F;
  bead.point.level = level;
}

/// Makes the beads up to `last` come to `level` there: none lower, and none too high to get down in time.
template <class Beads>
void bring_to(Beads& beads, std::size_t last, float level) {
  double run = 0.0;
  for (std::size_t i = last + 1; i-- > 0;) {
    const auto ramp = static_cast<float>(run * (kCascade + 0.004 * run));
    set_level(beads[i], std::clamp(beads[i].point.level, level, level + ramp));
    if (i > 0) run += run_to(beads, i);
  }
}

template <class Bead>
std::vector<Bead> new_beads(const std::vector<RiverPoint>& points) {
  return mapped(points, [](const RiverPoint& point) { return Bead{point, true}; });
}

}  // namespace

Diversion::Diversion(const WaterSet& near, const Bounds& bounds) : bounds_(bounds) {
  for (const auto& region : near) {
    for (const River& river : region->rivers) {
      if (river.bounds.meets(bounds) && river.points.back().width > 0.0F) strands_.push_back({river, {}});
    }
    std::copy_if(region->lakes.begin(), region->lakes.end(), std::back_inserter(lakes_),
                 [&](const Lake& lake) { return Bounds::of(lake.window).meets(bounds); });
  }
  is_lake_changed_.resize(lakes_.size());
  put_in_order(strands_, [](const Strand& a, const Strand& b) {
    return a.river.points.back().area > b.river.points.back().area;
  });
}

Diversion::Beads& Diversion::beads_of(Strand& strand) {
  const std::vector<RiverPoint>& points = strand.river.points;
  if (!strand.beads.empty() || strand.is_changed) return strand.beads;
  if (strand.river.is_written_out) {
    for (const RiverPoint& point : points) strand.beads.push_back({point});
    return strand.beads;
  }
  for (const Station& own : trace_river(strand.river, Course::kChannel)) {
    const float width = own.width * own.swell;
    strand.beads.push_back({{own.at.x, own.at.y, own.level, own.area, width, 0.8F * width}});
  }
  return strand.beads;
}

void Diversion::go_round(Strand& strand, const Path& outline, double clearance) {
  Beads& beads = beads_of(strand);
  const Bounds reach = bounds_of(outline).grown(clearance + 1.0);
  const auto is_within = [&](const Path& path, double gap) {
    return [&, gap](const RiverPoint& point) {
      return point.width > 0.0F && reach.holds(point.x, point.y) && distance_outside(path, place_of(point)) < gap;
    };
  };
  if (span_where(beads, is_within(outline, 0.7 * clearance)).first == beads.size()) return;
  const Path ring = ring_around(outline, clearance, 0.5 * clearance);
  const auto [first, last] = span_where(beads, is_within(ring, 0.0));
  strand.is_changed = true;
  changed_.push_back(strand.river.id);
  if (ring_.empty()) ring_ = ring;
  const auto at = [&](std::size_t i) { return beads.begin() + static_cast<std::ptrdiff_t>(i); };
  if (strand.river.ending == Ending::kOxbow) return beads.clear();
  // One that rose here now rises beyond it.
  if (first == 0 || beads[first - 1].point.width <= 0.0F) {
    beads.erase(at(0), at(last + 1));
    return;
  }
  const bool ends_within = last + 1 == beads.size();
  if (ends_within && strand.river.ending == Ending::kRiver) {
    beads.erase(at(first), beads.end());
    return;
  }
  RiverPoint beyond = beads[ends_within ? last : last + 1].point;
  if (ends_within)
    std::tie(beyond.x, beyond.y) =
        std::pair(ring[nearest_in(ring, place_of(beyond))].x, ring[nearest_in(ring, place_of(beyond))].y);
  Beads way = new_beads<Bead>(way_between(beads[first - 1].point, beyond, ring));
  if (ends_within) way.push_back({beyond, true});
  beads.insert(beads.erase(at(first), at(last + 1)), way.begin(), way.end());
}

namespace {

/// A lake's shore without the parts that are nowhere a sample from land, which a cut has left.
Heightfield without_slivers(Heightfield shore, float spacing) {
  const Areas parts = find_areas(mask_where(shore, [](float out) { return out < 0.0F; }), true);
  std::vector<float> widest(parts.list.size());
  for (int i = 0; i < shore.count(); ++i) widest[parts.ids[i]] = std::max(widest[parts.ids[i]], -shore[i]);
  for (int i = 0; i < shore.count(); ++i) {
    if (shore[i] < 0.0F && widest[parts.ids[i]] < spacing) shore[i] = spacing;
  }
  return shore;
}

}  // namespace

void Diversion::take_from_lakes(const Bounds& near, const std::function<float(glm::dvec2, const Lake&)>& room) {
  for (std::size_t k = 0; k < lakes_.size(); ++k) {
    Lake& lake = lakes_[k];
    Heightfield shore = lake.shore;
    for (int i = 0; i < shore.count(); ++i) {
      if (!near.holds(lake.window.x_of(i), lake.window.y_of(i))) continue;
      const float own = -room({lake.window.x_of(i), lake.window.y_of(i)}, lake);
      is_lake_changed_[k] = is_lake_changed_[k] || (shore[i] < 0.0F && own > 0.0F);
      shore[i] = std::max(shore[i], own);
    }
    if (is_lake_changed_[k]) lake.shore = without_slivers(std::move(shore), static_cast<float>(lake.window.spacing));
  }
}

void Diversion::avoid(const Path& outline, double gap) {
  const double least = gap + 4.0 + 0.05 * bounds_of(outline).longer();
  for (Strand& strand : strands_) {
    const RiverPoint& near =
        least_by(strand.river.points, [&](const RiverPoint& own) { return glm::distance(place_of(own), outline[0]); });
    go_round(strand, outline, least + 2.0 * near.width);
  }
  take_from_lakes(bounds_,
                  [&](glm::dvec2 at, const Lake&) { return static_cast<float>(distance_outside(outline, at) - 3.0); });
}

void Diversion::split(std::size_t index, std::size_t last, std::size_t resumes, Ending ending, std::uint64_t into,
                      bool tapers) {
  Strand rest = strands_[index];
  Strand& first = strands_[index];
  rest.beads.erase(rest.beads.begin(),
                   rest.beads.begin() + static_cast<std::ptrdiff_t>(std::min(resumes, rest.beads.size())));
  double run = 0.0;
  for (std::size_t i = 0; i < rest.beads.size() && tapers; ++i) {
    run += i > 0 ? run_to(rest.beads, i) : 0.0;
    float& width = rest.beads[i].point.width;
    width *= std::min(0.3F + static_cast<float>(run) / (15.0F * width + 1.0F), 1.0F);
  }
  first.beads.resize(last);
  first.river.ending = ending;
  first.river.into = into;
  first.is_changed = rest.is_changed = true;
  changed_.push_back(first.river.id);
  if (rest.beads.size() > 1)
    strands_.insert(strands_.begin() + static_cast<std::ptrdiff_t>(index) + 1, std::move(rest));
}

void Diversion::flood(const Lake& lake) {
  const float margin = shore_margin(lake);
  Path wet;
  for (int i = 0; i < lake.shore.count(); ++i) {
    if (std::abs(lake.shore[i]) < lake.window.spacing) wet.emplace_back(lake.window.x_of(i), lake.window.y_of(i));
  }
  wet = convex_hull(wet);
  for (std::size_t index = 0; index < strands_.size(); ++index) {
    Strand& strand = strands_[index];
    Beads& beads = beads_of(strand);
    const auto within = [&](float gap) {
      return span_where(
          beads, [&](const RiverPoint& own) { return own.width > 0.0F && shore_distance(lake, place_of(own)) < gap; });
    };
    const auto [nears, leaves] = within(margin);
    if (nears == beads.size()) continue;
    strand.is_changed = true;
    changed_.push_back(strand.river.id);
    if (strand.river.ending == Ending::kOxbow) {
      beads.clear();
      continue;
    }
    // The lake's banks are built over its bed.
    for (std::size_t i = nears; i <= leaves; ++i) beads[i].is_new = true;
    const auto [first, last] = within(0.0F);
    const RiverPoint entry = beads[std::min(first, leaves)].point;
    const std::size_t head = span_where(beads, [](const RiverPoint& own) { return own.width > 0.0F; }).first;
    // It silts up to the lake's level if that is reached nearby.
    const bool can_enter = first <= last && (first == head || beads[nears].point.level > lake.level - 3.0F);
    if (!can_enter) {
      go_round(strand, wet,
               std::min(6.0F + entry.width + kBankRun * std::max(lake.level - entry.level, 0.0F), 0.9F * margin));
      continue;
    }
    bring_to(beads, first, lake.level);
    for (std::size_t i = first; i <= last; ++i) beads[i].point.level = lake.level;
    if (last + 1 == beads.size() || beads[last + 1].point.level > lake.level + 0.3F) {
      split(index, first == head ? 0 : first + 1, last + 2, Ending::kLake, lake.id, true);
      continue;
    }
    double run = 0.0;
    for (std::size_t i = last + 1; i + 1 < beads.size(); ++i) {
      run += run_to(beads, i);
      const auto spill = static_cast<float>(kCascade * std::max(run - 5.0, 0.0));
      set_level(beads[i], std::clamp(beads[i].point.level, lake.level - spill, lake.level));
    }
  }
  take_from_lakes(Bounds::of(lake.window), [&](glm::dvec2 at, const Lake& other) {
    return shore_distance(lake, at) - std::min(8.0F + kBankRun * std::abs(other.level - lake.level), 0.9F * margin);
  });
}

std::pair<const Diversion::Strand*, glm::dvec2> Diversion::nearest_on(std::uint64_t river, glm::dvec2 place) {
  std::pair<const Strand*, glm::dvec2> found = {nullptr, glm::dvec2(INFINITY)};
  for (Strand& strand : strands_) {
    if (strand.river.id != river) continue;
    for (const Bead& bead : beads_of(strand)) {
      if (glm::distance(place_of(bead.point), place) < glm::distance(found.second, place))
        found = {&strand, place_of(bead.point)};
    }
  }
  return found;
}

std::map<std::uint64_t, glm::dvec2> Diversion::way_on(River& drawn) {
  std::map<std::uint64_t, glm::dvec2> joins;
  const River* river = &drawn;
  glm::dvec2 mouth = place_of(drawn.points.back());
  while (river->ending == Ending::kRiver && !joins.contains(river->into)) {
    const auto [host, join] = nearest_on(river->into, mouth);
    if (host == nullptr) break;
    river = &host->river;
    joins[river->id] = join;
    mouth = place_of(host->beads.back().point);
    if (river->id == drawn.into && join == mouth)
      std::tie(drawn.ending, drawn.into) = std::pair(river->ending, river->into);
  }
  return joins;
}

void Diversion::capture(River drawn, double corridor) {
  const std::map<std::uint64_t, glm::dvec2> joins = way_on(drawn);
  Path line;
  for (const RiverPoint& point : drawn.points) line.push_back(place_of(point));
  const Bounds reach = bounds_of(line).grown(2.0 * corridor);
  for (std::size_t index = 0; index < strands_.size(); ++index) {
    const Beads& beads = beads_of(strands_[index]);
    // The first stretch beside the new river, with any short gaps in it.
    std::size_t first = beads.size();
    std::size_t last = 0;
    double gap = 0.0;
    for (std::size_t i = 0; i < beads.size() && gap < 8.0 * corridor; ++i) {
      const RiverPoint& own = beads[i].point;
      if (first < i) gap += run_to(beads, i);
      if (own.width <= 0.0F || !reach.holds(own.x, own.y) ||
          distance_to_path(line, place_of(own)) > corridor + 0.5 * own.width)
        continue;
      std::tie(first, last, gap) = std::tuple(std::min(first, i), i, 0.0);
    }
    if (first > last) continue;
    const auto join = joins.find(strands_[index].river.id);
    const auto mouth = static_cast<std::size_t>(index_where(
        beads, [&](const Bead& own) { return join != joins.end() && place_of(own.point) == join->second; }));
    if (mouth < first) continue;  // It would take in its own water.
    const bool is_host = mouth <= last;
    if (is_host &&
        glm::distance(place_of(beads[first].point), join->second) < 4.0 * corridor + beads[first].point.width)
      continue;
    const bool has_head =
        first > 0 && beads[first - 1].point.width > 0.0F && strands_[index].river.ending != Ending::kOxbow;
    const std::size_t count = strands_.size();
    split(index, has_head ? first : 0,
          strands_[index].river.ending == Ending::kOxbow ? beads.size()
          : is_host                                      ? mouth
                                                         : last + 1,
          Ending::kRiver, drawn.id, !is_host);
    if (is_host && strands_.size() > count) ++index;
  }
  // A lake that it crosses at a lower level draws back behind a bank.
  std::map<std::uint64_t, float> drops;
  for (const Lake& lake : lakes_) {
    const RiverPoint* entry =
        find_where(drawn.points, [&](const RiverPoint& own) { return shore_distance(lake, place_of(own)) < 0.0F; });
    drops[lake.id] = entry != nullptr ? lake.level - entry->level : 0.0F;
  }
  take_from_lakes(bounds_, [&](glm::dvec2 at, const Lake& lake) {
    const float drop = drops[lake.id];
    return drop > kMostLift
               ? static_cast<float>(distance_to_path(line, at)) - drawn.points.back().width - kBankRun * drop
               : INFINITY;
  });
  Strand& own = *strands_.insert(strands_.begin(), {drawn, {}});
  for (Bead& bead : beads_of(own)) bead.is_new = true;
  own.is_changed = true;
  changed_.push_back(drawn.id);
}

void Diversion::rejoin(Strand& strand) {
  const auto is_changed = [&](std::uint64_t id) { return contains(changed_, id); };
  if (strand.river.ending != Ending::kRiver || !(strand.is_changed || is_changed(strand.river.into))) return;
  Beads& beads = beads_of(strand);
  if (beads.empty()) return;
  const RiverPoint end = beads.back().point;
  if (!bounds_.holds(end.x, end.y)) return;
  // Its own host if that is still near, or else any river that is larger or new.
  double least = INFINITY;
  RiverPoint mouth;
  std::uint64_t into = 0;
  for (Strand& host : strands_) {
    const bool is_own = host.river.id == strand.river.into;
    if (host.river.id == strand.river.id) continue;
    if (!is_own && !(host.is_changed && &host < &strand && host.course.meets(Bounds::around(end.x, end.y, least))))
      continue;
    for (const Bead& bead : beads_of(host)) {
      const double gap = glm::distance(place_of(bead.point), place_of(end));
      const double cost =
          gap * (is_own ? 1.0 : 1.5) + (gap < 1e-3 ? 0.0 : 20.0 * std::max(bead.point.level - end.level, 0.0F));
      if (bead.point.width > 0.0F && cost < least)
        std::tie(least, mouth, into) = std::tuple(cost, bead.point, host.river.id);
    }
  }
  if (least == INFINITY || (least < 1e-3 && std::abs(mouth.level - end.level) < 0.01F)) return;
  if (least >= 1e-3) {
    const bool is_blocked = !ring_.empty() && distance_outside(ring_, 0.5 * (place_of(end) + place_of(mouth))) < 0.0;
    const Beads way = new_beads<Bead>(way_between(end, mouth, is_blocked ? ring_ : Path{}));
    beads.back().is_new = true;
    append(beads, way);
    beads.push_back({{mouth.x, mouth.y, mouth.level, end.area, end.width, end.plain}, true});
  }
  bring_to(beads, beads.size() - 1, mouth.level);
  strand.river.into = into;
  strand.is_changed = true;
  changed_.push_back(strand.river.id);
}

void Diversion::commit(Works& works) {
  for (Strand& strand : strands_) {
    rejoin(strand);
    for (const Bead& bead : strand.beads) strand.course = strand.course.with(bounds_of({place_of(bead.point)}));
  }
  const auto is_changed = [&](const auto& own) { return contains(changed_, own.id); };
  std::erase_if(works.waters.rivers,
                [&](const River& river) { return is_changed(river) && river.bounds.meets(bounds_); });
  for (Strand& strand : strands_) {
    if (!is_changed(strand.river)) continue;
    const Beads& beads = beads_of(strand);
    works.rewatered = works.rewatered.with(strand.river.bounds);
    const auto part = [&](std::size_t from, std::size_t to) {
      River river = strand.river;
      river.points.clear();
      for (std::size_t i = from; i < to; ++i) river.points.push_back(beads[i].point);
      river.is_written_out = true;
      measure_bounds(river);
      works.rewatered = works.rewatered.with(river.bounds);
      return river;
    };
    if (beads.size() < 2) continue;
    works.waters.rivers.push_back(part(0, beads.size()));
    for (std::size_t from = 0; from < beads.size(); ++from) {
      if (!beads[from].is_new || beads[from].point.width <= 0.0F) continue;
      std::size_t to = from + 1;
      while (to < beads.size() && beads[to].is_new) ++to;
      works.dug.rivers.push_back(part(from - std::min<std::size_t>(from, 1), std::min(to + 1, beads.size())));
      from = to;
    }
  }
  for (std::size_t k = 0; k < lakes_.size(); ++k) {
    if (!is_lake_changed_[k]) continue;
    const auto is_it = [&](const Lake& lake) { return lake.id == lakes_[k].id; };
    const bool is_left = min_max(lakes_[k].shore).low < 0.0F;
    std::erase_if(works.waters.lakes, is_it);
    if (is_left) works.waters.lakes.push_back(lakes_[k]);
    if (Lake* dug = find_where(works.dug.lakes, is_it)) *dug = lakes_[k];
    if (!is_left) std::erase_if(works.dug.lakes, is_it);
    changed_.push_back(lakes_[k].id);
    works.rewatered = works.rewatered.with(Bounds::of(lakes_[k].window));
    works.has_moved_lakes = true;
  }
  append(works.replaced, changed_);
  put_in_order(works.replaced);
  works.replaced.erase(std::unique(works.replaced.begin(), works.replaced.end()), works.replaced.end());
}

}  // namespace upland
