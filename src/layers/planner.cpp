#include "layers/planner.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/order.hpp"
#include "core/text.hpp"
#include "kernels/resample.hpp"
#include "land/placed_model.hpp"
#include "layers/driver.hpp"

namespace upland {

Planner::Planner(const Project& project, const SharedTerrain& model, const Heightfield& coarse,
                 std::function<std::shared_ptr<Landscape>()> world)
    : recipe_(project.recipe),
      layers_(active_layers(project)),
      coarse_(coarse),
      outline_(Window::centred(model->heights.size(), recipe_.extent())),
      world_(std::move(world)),
      on_model_(std::make_shared<PlacedModel>(recipe_, model), recipe_, [this](const Bounds&) { return works_; }) {}

Works Planner::run() {
  std::vector<const ActiveLayer*> ordered;
  for (const ActiveLayer& active : layers_) {
    if (active->kind().is_built()) ordered.push_back(&active);
  }
  const auto rank = [](const ActiveLayer* own) { return std::pair(driver_of(*own->layer).phase(), own); };
  put_in_order(ordered, [&](const ActiveLayer* a, const ActiveLayer* b) { return rank(a) < rank(b); });
  for (const ActiveLayer* active : ordered) {
    try {
      driver_of(*active->layer).lay_out(*active, *this);
    } catch (const Error& error) {
      works_->problems.push_back(naming(active->title(), error.what()));
    }
    ++works_->id;  // What was worked out from them so far is out of date.
  }
  return std::move(*works_);
}

Surroundings Planner::surroundings_of(const Layer& layer) {
  const double most = limits::kMaxWorkExtents * recipe_.extent();
  if (layer.bounds().longer() > most) {
    throw Error("it is " + grouped(std::round(layer.bounds().longer())) + " m across, and the limit is " +
                to_text(limits::kMaxWorkExtents) + " times the model's extent, which is " + grouped(std::round(most)) +
                " m.");
  }

  const double extent = recipe_.extent();
  const Bounds edge = Bounds::of(outline_);
  const double spacing = std::max(extent / 1024.0, outline_.spacing);
  if (edge.grown(0.05 * extent).holds(layer.bounds())) {
    const auto coarse = [this, extent](const Window& window) {
      return reproject(coarse_, Window::centred(coarse_.size(), extent), window);
    };
    return {on_model_, coarse, spacing, extent, recipe_.sea_level(), edge};
  }
  if (!in_world_) in_world_.emplace(plain_world_ = world_(), recipe_, [this](const Bounds&) { return works_; });
  const auto coarse = [this, extent](const Window& window) {
    const Window own = window.covering(std::max(window.spacing, extent / 256.0), 2);
    return reproject(plain_world_->sample(own).heights, own, window);
  };
  return {*in_world_, coarse, extent / 1024.0, extent, recipe_.sea_level(), std::nullopt};
}

bool Planner::is_claimed_after(const ActiveLayer& active, glm::dvec2 at) const {
  return std::any_of(&active + 1, layers_.data() + layers_.size(), [&](const ActiveLayer& later) {
    return driver_of(*later.layer).claims(*later.layer, at, recipe_.extent());
  });
}

double Planner::checked_height(const Layer& layer, const char* key) {
  const double height = layer.number(key);
  const bool is_on_model = Bounds::of(outline_).meets(layer.bounds());
  const Range range = is_on_model ? recipe_.limits() : world_bounds(recipe_);
  if (height >= range.low && height <= range.high) return height;
  works_->wanted = works_->wanted.with({static_cast<float>(height), static_cast<float>(height)});
  throw Error(std::string("its ") + key + " of " + to_text(height, 2) + " m is outside the " +
              (is_on_model ? "model's" : "world's") + " heights, " + to_text(range.low, 2) + " to " +
              to_text(range.high, 2) + " m. " +
              (height > range.high ? "Raise terrain.max_height and terrain.room_above"
                                   : "Lower terrain.min_height, and raise terrain.room_below") +
              " by as much.");
}

void Planner::add_line(const ActiveLayer& active, std::vector<WorkPoint> line, double margin) {
  Work& work = works_->lines.emplace_back(Work{active.layer, active.number, std::move(line), {}});
  for (const WorkPoint& point : work.line)
    work.bounds = work.bounds.with(Bounds::around(point.at.x, point.at.y, point.reach + margin));
}

void Planner::divert_waters(const Surroundings& around, const Bounds& bounds,
                            const std::function<void(Diversion&)>& divert) {
  Diversion diversion(around.waters(bounds), bounds);
  divert(diversion);
  diversion.commit(*works_);
}

bool has_works(const Project& project) {
  const std::vector<ActiveLayer> active = active_layers(project);
  return any_of(active, [](const ActiveLayer& own) { return own->kind().is_built(); });
}

bool has_routes(const Project& project) {
  const std::vector<ActiveLayer> active = active_layers(project);
  return any_of(active, [](const ActiveLayer& own) { return driver_of(*own.layer).finds_route(); });
}

float bank_reach(const Path& outline, double height, const Surroundings& around) {
  float deepest = 0.0F;
  for (const Surroundings::Spot& spot : around.spots(
           flattened(curve_through(outline, std::max(0.2 * girth_of(outline), length_of(outline) / 200.0), true))))
    deepest = std::max(deepest, std::abs(spot.ground - static_cast<float>(height)));
  return static_cast<float>(15.0 + 6.0 * around.spacing) + 2.2F * deepest / kSiteSlope;
}

}  // namespace upland
