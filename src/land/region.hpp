#pragma once

#include "core/digest.hpp"
#include "kernels/resample.hpp"
#include "land/country.hpp"

namespace upland {

/// Moves `field` towards `other` by `shares`.
inline void blend_in(Heightfield& field, const Heightfield& other, const Heightfield& shares) {
  update_lanes(
      field, [](F4 own, F4 given, F4 share) { return share >= 1.0F ? given : mix(own, given, share); }, other, shares);
}

/// A part of the land that is another kind of country. Where regions overlap, the later one counts.
struct Region {
  Country country;
  Window window;
  Heightfield shares;  // From 0 at the window's edge to 1 where it has the land to itself.
  /// Whether it only keeps the level beds off a stamp, and weathers as the land around it does.
  bool is_bare = false;
  std::uint64_t id = 0;  // Of all that it is made from, but for the recipe.

  [[nodiscard]] bool meets(const Window& other) const { return Bounds::of(window).meets(Bounds::of(other)); }
  [[nodiscard]] float share_at(glm::dvec2 at) const { return value_at(shares, window, at); }
  [[nodiscard]] Heightfield shares_on(const Window& other) const {
    const Window part = Bounds::of(window).part_of(other);
    Heightfield all(other.size);
    if (part.size.count() > 0) paste(all, other, reproject(shares, window, part, Interpolation::kBilinear), part);
    return all;
  }
  /// Blends make(part) into `field`, where `part` is the region's own part of `whole` with `border` more samples.
  template <class Make>
  void blend_into(Heightfield& field, const Window& whole, int border, const Make& make) const {
    const Window part = Bounds::of(window).grown(border * whole.spacing).part_of(whole);
    if (part.size.count() == 0) return;
    Heightfield own = crop(field, whole, part);
    blend_in(own, make(part), shares_on(part));
    paste(field, whole, own, part);
  }
};

/// Calls visit(region, index) for those that may have a share of the window.
template <class Visit>
void visit_regions(const Country& country, const Window& window, const Visit& visit) {
  for (std::size_t i = 0; country.regions && i < country.regions->size(); ++i) {
    if ((*country.regions)[i].meets(window)) visit((*country.regions)[i], i);
  }
}

/// Identifies the regions that come within `bounds`. It is 0 if there are none.
inline std::uint64_t digest_regions(const Country& country, const Bounds& bounds) {
  std::uint64_t digest = 0;
  for (std::size_t i = 0; country.regions && i < country.regions->size(); ++i) {
    const Region& region = (*country.regions)[i];
    if (Bounds::of(region.window).meets(bounds)) digest = digest_of(digest, region.id);
  }
  return digest;
}

}  // namespace upland
