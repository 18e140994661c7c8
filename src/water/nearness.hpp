#pragma once

#include "water/course.hpp"

namespace upland {

/// How a reach bears on the ground beside one of its ends.
struct Influence {
  float half_width;  // Of its floor or its bed.
  float range;       // Beyond that.
  float carried;     // Any number, which is blended as the level is.
};

/// How one sample lies among some reaches.
struct Nearness {
  float out = INFINITY;  // From the edge of the nearest floor or bed; below zero within it.
  float fade = 1.0F;     // From 0 at that edge to 1 where no reach has any say.
  float offset = 0.0F;   // From the nearest reach's line, to the right.
  float share = 0.0F;    // Of the way along it.
  int reach = -1;
  // Blends, in which the nearest reaches count most. They have no step between two reaches.
  float level = 0.0F, carried = 0.0F, weight = 0.0F;
};

/// A sample that some reach has a say in.
struct NearSample : Nearness {
  int index = 0;
};

/// `influences` has two entries for each reach. A sample's answer does not depend on the rest of the window.
std::vector<NearSample> find_near_samples(const std::vector<Reach>& reaches, const std::vector<Influence>& influences,
                                          const Window& window);

/// The same with influence(reach, station) for each end.
template <class Function>
std::vector<NearSample> find_near_samples(const std::vector<Reach>& reaches, const Window& window,
                                          const Function& influence) {
  std::vector<Influence> influences;
  influences.reserve(2 * reaches.size());
  for (const Reach& reach : reaches) {
    for (const Station* end : {&reach.from, &reach.to}) influences.push_back(influence(reach, *end));
  }
  return find_near_samples(reaches, influences, window);
}

/// The same for every sample of the window.
template <class Function>
Grid<Nearness> find_nearness(const std::vector<Reach>& reaches, const Window& window, const Function& influence) {
  Grid<Nearness> found(window.size);
  for (const NearSample& near : find_near_samples(reaches, window, influence))
    found[near.index] = static_cast<const Nearness&>(near);
  return found;
}

/// Rises from 1 at the edge of a floor or a bed, without end as its say runs out. A wall that is steepened by it meets
/// any ground.
inline float steepening(float fade) { return 1.0F / std::max(1.0F - fade * fade, 1e-6F); }

}  // namespace upland
