#pragma once

#include "land/region.hpp"
#include "layers/planner.hpp"
#include "layers/shape.hpp"
#include "works/surfaces.hpp"

namespace upland {

/// What a kind of layer does. Each is one file, kinds/NAME.cpp, with a function NAME_driver(), and overrides only the
/// steps that it takes part in. They are listed in the order in which they happen.
class LayerDriver {
 public:
  LayerDriver() = default;
  LayerDriver(const LayerDriver&) = delete;
  LayerDriver& operator=(const LayerDriver&) = delete;
  virtual ~LayerDriver() = default;

  // As the designer draws it.

  /// Gives a blank layer values that suit the project.
  virtual void suit(Layer&, const Project&) const {}
  /// Lets values follow another that the designer has just changed.
  virtual void follow_change(Layer&, const Layer& /*before*/) const {}
  /// The height for a new point on this ground, if the kind has heights.
  [[nodiscard]] virtual double point_height(const Layer&, double ground) const { return ground; }
  /// Sets its level from the heights of the ground round its outline, which are in rising order.
  virtual void fit_to_ground(Layer&, const std::vector<double>& /*heights*/) const {}

  /// How far it keeps above a lake that it is drawn in, in metres.
  [[nodiscard]] virtual float freeboard() const { return 0.0F; }
  /// Whether it is fitted again as it is moved.
  [[nodiscard]] virtual bool follows_ground() const { return false; }

  // Before erosion.

  [[nodiscard]] virtual std::unique_ptr<Shape> shape(const ActiveLayer&, const Recipe&) const { return nullptr; }
  /// Adds to `regions` if part of the land is to weather otherwise than `country`.
  virtual void add_region(std::vector<Region>& /*regions*/, const ActiveLayer&, const Recipe&,
                          const Country& /*country*/) const {}

  // On the eroded land.

  /// Layers are laid out and built by phase, and within a phase in the order of the list.
  enum class Phase { kLandforms, kLakes, kRivers, kSites, kRoads };
  [[nodiscard]] virtual Phase phase() const { return Phase::kLandforms; }
  /// Whether it reads Surroundings::coarse, which is costly to make.
  [[nodiscard]] virtual bool finds_route() const { return false; }
  /// Whether earlier layers must leave the ground at a place to this one.
  [[nodiscard]] virtual bool claims(const Layer&, glm::dvec2 /*at*/, double /*extent*/) const { return false; }
  /// Whether it takes the place of an earlier layer of its phase that lies wholly within its outline.
  [[nodiscard]] virtual bool covers() const { return false; }
  /// Adds it to the planner's works, at no particular spacing. One that cannot be built is an Error.
  virtual void lay_out(const ActiveLayer&, Planner&) const {}
  /// Builds one of Works::lines into the ground, before the water is laid. A sample must depend only on its position.
  virtual void build_landform(const Work&, Heightfield&, const Window&) const {}
  /// The same, once the patch has its water.
  virtual void build_surface(const Work&, Surfaces&) const {}
  /// Whether its line is one of the exported vectors, with its values as their properties.
  [[nodiscard]] virtual bool is_exported() const { return false; }
};

const LayerDriver& driver_of(const Layer& layer);

/// `country` with the regions that the layers give it.
Country with_regions(Country country, const Recipe& recipe, const Edits& edits);

}  // namespace upland
