#include "layers/planner.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/order.hpp"
#include "core/text.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "land/placed_model.hpp"
#include "land/tiled_land.hpp"
#include "layers/driver.hpp"
#include "layers/toolkit.hpp"

namespace upland {

Planner::Planner(const Project& project, const SharedTerrain& model, const Heightfield& coarse,
                 std::function<std::shared_ptr<Landscape>()> world)
    : recipe_(project.recipe),
      layers_(active_layers(project)),
      coarse_(coarse),
      outline_(Window::centred(model->heights.size(), recipe_.extent())),
      world_(std::move(world)),
      on_model_(tiled_if(recipe_->terrain.wrap, std::make_shared<PlacedModel>(recipe_, model)), recipe_,
                [this](const Bounds&) { return works_; }) {}

Works Planner::run() {
  std::vector<const ActiveLayer*> ordered;
  for (const ActiveLayer& active : layers_) {
    if (active->kind().is_built()) ordered.push_back(&active);
  }
  const auto rank = [](const ActiveLayer* own) { return std::pair(driver_of(*own->layer).phase(), own); };
  put_in_order(ordered, [&](const ActiveLayer* a, const ActiveLayer* b) { return rank(a) < rank(b); });
  for (const ActiveLayer* active : ordered) {
    try {
      lay_out(*active);
    } catch (const Error& error) {
      if (!active->is_repeat()) works_->problems.push_back(naming(active->title(), error.what()));
    }
    ++works_->id;  // What was worked out from them so far is out of date.
  }
  return std::move(*works_);
}

void Planner::lay_out(const ActiveLayer& active) {
  const LayerDriver& driver = driver_of(*active.layer);
  const auto covers = [&](const ActiveLayer& later) {
    return later->row == active->row && later->bounds().holds(active->bounds()) &&
           all_of(active->path(),
                  [outline = later->path()](glm::dvec2 at) { return distance_outside(outline, at) <= 0.0; });
  };
  const std::span later(&active + 1, layers_.data() + layers_.size());
  if (const ActiveLayer* cover = driver.covers() ? find_where(later, covers) : nullptr)
    return remark(active, "it is covered by " + cover->title() + ". Move it later in the list to keep it.");
  if (!active.is_repeat() || !driver.finds_route()) return driver.lay_out(active, *this);
  // A way that was found again would not quite meet the first at the seam.
  const Work* first = find_where(works_->lines, [&](const Work& own) { return own.number == active.number; });
  if (first == nullptr) return;
  Work repeat = {active.layer, active.number, first->line, first->bounds.shifted(active.shift[0], active.shift[1]),
                 first->bridges};
  const glm::dvec2 shift(active.shift[0], active.shift[1]);
  for (WorkPoint& point : repeat.line) point.at += shift;
  for (Bridge& bridge : repeat.bridges) {
    for (DeckPoint& point : bridge.deck) point.at += shift;
  }
  works_->lines.push_back(std::move(repeat));
}

void Planner::remark(const ActiveLayer& active, const std::string& words) {
  if (!active.is_repeat()) works_->remarks.push_back(naming(active.title(), words));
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
  const bool wraps = recipe_->terrain.wrap && edge.grown(0.1 * extent).meets(layer.bounds()) &&
                     edge.grown(extent).holds(layer.bounds());
  if (wraps || edge.grown(0.05 * extent).holds(layer.bounds())) {
    const auto coarse = [this, extent, wraps](const Window& window) {
      const Window own = Window::centred(coarse_.size(), extent);
      const int border = wraps ? coarse_.size().longer() : 0;
      return reproject(wraps ? tiled(coarse_, border) : coarse_, own.grown(border), window);
    };
    return {on_model_, coarse, spacing, extent, recipe_.sea_level(), wraps ? std::nullopt : std::optional(edge)};
  }
  if (!in_world_) in_world_.emplace(plain_world_ = world_(), recipe_, [this](const Bounds&) { return works_; });
  const bool is_vast = layer.bounds().longer() > Surroundings::kVastExtents * extent;
  const auto coarse = [this, finest = extent / (is_vast ? Surroundings::kVastCells : 256.0)](const Window& window) {
    const Window own = window.covering(std::max(window.spacing, finest), 2);
    return reproject(plain_world_->sample(own).heights, own, window);
  };
  return {*in_world_,
          coarse,
          extent / 1024.0,
          extent,
          recipe_.sea_level(),
          std::nullopt,
          is_vast ? std::optional(edge) : std::nullopt};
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

Work& Planner::add_line(const ActiveLayer& active, std::vector<WorkPoint> line, double margin) {
  Work& work = works_->lines.emplace_back(Work{active.layer, active.number, std::move(line), {}});
  for (const WorkPoint& point : work.line)
    work.bounds = work.bounds.with(Bounds::around(point.at.x, point.at.y, point.reach + margin));
  return work;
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
  Path shore = flattened(curve_through(outline, std::max(0.2 * girth_of(outline), length_of(outline) / 200.0), true));
  float deepest = 0.0F;
  const auto reach_to = [&](float ground) {
    deepest = std::max(deepest, std::abs(ground - static_cast<float>(height)));
  };
  if (around.detailed) {
    constexpr int kOverviewSide = 48;
    const Window window = window_over(bounds_of(shore), kOverviewSide);
    const Heightfield overview = around.coarse(window);
    for (const glm::dvec2 at : shore) reach_to(value_at(overview, window, at));
    std::erase_if(shore, [&](glm::dvec2 at) { return !around.detailed->holds(at.x, at.y); });
  }
  for (const Surroundings::Spot& spot : around.spots(shore)) reach_to(spot.ground);
  return static_cast<float>(15.0 + 6.0 * around.spacing) + 2.2F * deepest / kSiteSlope;
}

}  // namespace upland
