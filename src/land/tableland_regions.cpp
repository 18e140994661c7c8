// Level beds where the country has regions. Each region's own map of heights has its share of the result.
#include "land/region.hpp"
#include "land/tableland.hpp"

namespace upland {

bool Tableland::is_present() const {
  return !bare_.empty() || any_of(regions_, [](const Tableland& own) { return own.is_present(); });
}

bool Tableland::is_present_on(const Window& window) const {
  bool is_there = !bare_.empty();
  visit_regions(country_, window,
                [&](const Region&, std::size_t index) { is_there = is_there || regions_[index].is_present(); });
  return is_there;
}

void Tableland::finish(Heightfield& heights, const Window& window) const {
  if (!is_present_on(window)) return;
  const Heightfield given = regions_.empty() ? Heightfield{} : heights;
  finish_own(heights, window);
  visit_regions(country_, window, [&](const Region& region, std::size_t index) {
    region.blend_into(heights, window, 2, [&](const Window& part) {
      Heightfield own = crop(given, window, part);
      regions_[index].finish_own(own, part);
      return own;
    });
  });
}

void Tableland::finish_bare(Heightfield& heights, const Window& window) const {
  if (!is_present()) return;
  const Heightfield given = heights;
  for (float& height : heights) height = bare_own(height);
  visit_regions(country_, window, [&](const Region& region, std::size_t index) {
    region.blend_into(heights, window, 0, [&](const Window& part) {
      return map_samples([&](float height) { return regions_[index].bare_own(height); }, crop(given, window, part));
    });
  });
}

void Tableland::unfinish(Heightfield& heights, const Window& window) const {
  if (!is_present()) return;
  const Heightfield given = regions_.empty() ? Heightfield{} : heights;
  unfinish_own(heights, window);
  visit_regions(country_, window, [&](const Region& region, std::size_t index) {
    Heightfield own = given;
    regions_[index].unfinish_own(own, window);
    const Heightfield shares = region.shares_on(window);
    for (int i = 0; i < shares.count(); ++i) {
      if (shares[i] > 0.0F)
        heights[i] = shares[i] < 1.0F ? unfinished(given[i], {window.x_of(i), window.y_of(i)}) : own[i];
    }
  });
}

float Tableland::solve(float wanted, glm::dvec2 at, bool has_region_beds) const {
  std::vector<std::pair<const Tableland*, float>> shares;
  const float own = unfinished_own(wanted);
  Range range = {std::min(own, wanted), std::max(own, wanted)};
  for (std::size_t i = 0; i < regions_.size(); ++i) {
    const Region& region = (*country_.regions)[i];
    const bool matters = !bare_.empty() || !shares.empty() || !regions_[i].bare_.empty();
    if (!matters || !Bounds::of(region.window).holds(at.x, at.y) || region.share_at(at) <= 0.0F) continue;
    shares.emplace_back(&regions_[i], region.share_at(at));
    const float theirs = regions_[i].unfinished_own(wanted);
    range = {std::min(range.low, theirs), std::max(range.high, theirs)};
  }
  if (shares.empty()) return own;
  for (int halving = 0; halving < 18 && range.span() > 0.0F; ++halving) {
    const float trial = 0.5F * (range.low + range.high);
    float found = bare_own(trial);
    for (const auto& [beds, share] : shares) found = mix(found, has_region_beds ? beds->bare_own(trial) : trial, share);
    (found < wanted ? range.low : range.high) = trial;
  }
  return 0.5F * (range.low + range.high);
}

float Tableland::unfinished(float height, glm::dvec2 at) const {
  return std::isfinite(height) ? solve(height, at, true) : height;
}

float Tableland::without_own_beds(float height, glm::dvec2 at) const {
  return bare_.empty() ? height : solve(height, at, false);
}

}  // namespace upland
