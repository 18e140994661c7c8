#include "studio/designer.hpp"

#include "layers/driver.hpp"
#include "layers/toolkit.hpp"

namespace upland {
namespace {

glm::dvec2 tidy_place(glm::dvec2 at) { return {tidy_length(at.x), tidy_length(at.y)}; }

glm::dvec2 middle_of(const Layer& layer) {
  const Bounds bounds = layer.bounds();
  return {0.5 * (bounds.west + bounds.east), 0.5 * (bounds.north + bounds.south)};
}

/// Minus infinity if there is none. `works` may be null.
float lake_level_at(const Terrain& terrain, const Works* works, glm::dvec2 at) {
  constexpr double kIslandRim = 4.0;  // In metres. A site's outline lies this far within the island that it has made.
  for (const Waters* waters : {works != nullptr ? &works->waters : nullptr, &terrain.waters}) {
    for (std::size_t i = 0; waters != nullptr && i < waters->lakes.size(); ++i) {
      if (shore_distance(waters->lakes[i], at) < waters->lakes[i].window.spacing + kIslandRim)
        return waters->lakes[i].level;
    }
  }
  return -INFINITY;
}

}  // namespace

bool Designer::edit(const std::function<void(Layers&)>& how, bool in_gesture) {
  return context_.attempt([&] {
    Project project = context_.document.project();
    how(project.layers);
    context_.edit_by_hand(std::move(project), in_gesture);
  });
}

void Designer::change(int index, const std::function<void(Layer&)>& how, bool in_gesture) {
  edit(
      [&](Layers& layers) {
        Layer layer = *layers.at(index);
        layers[index] = naming_errors(layer_title(layer, index), [&] {
          how(layer);
          driver_of(layer).follow_change(layer, *layers[index]);
          return finish_layer(layer);
        });
      },
      in_gesture);
}

int Designer::selected_index() const {
  const Layers& layers = context_.document.project().layers;
  const int index = index_where(layers, [&](const SharedLayer& own) { return own->serial == serial_; });
  return index < std::ssize(layers) ? index : -1;
}

const Layer* Designer::selected() const {
  const int index = selected_index();
  return index >= 0 ? context_.document.project().layers[index].get() : nullptr;
}

int Designer::selected_point() const {
  return selected() != nullptr && point_ < std::ssize(selected()->points) ? point_ : -1;
}

void Designer::select(int index) {
  serial_ = index >= 0 ? context_.document.project().layers.at(index)->serial : 0;
  point_ = -1;
  cancel();
}

void Designer::cancel() {
  if (draft_) context_.drop_error();
  draft_.reset();
  taken_back_.clear();
}

void Designer::undo_point() {
  if (!draft_ || draft_->points.empty()) return cancel();
  context_.drop_error();
  taken_back_.push_back(draft_->points.back());
  draft_->points.pop_back();
}

void Designer::redo_point() {
  if (!draft_ || taken_back_.empty()) return;
  draft_->points.push_back(taken_back_.back());
  taken_back_.pop_back();
}

void Designer::begin(std::string_view kind) {
  select(-1);
  const Project& project = context_.document.project();
  Layer& layer = draft_.emplace(blank_layer(kind));
  if (layer.has("seed")) layer.set("seed", static_cast<double>(project.layers.size()));
  driver_of(layer).suit(layer, project);
}

void Designer::add_point(glm::dvec2 at) {
  if (!draft_) return;
  taken_back_.clear();
  context_.drop_error();
  at = tidy_place(at);
  if (draft_->kind().is_place()) {
    draft_->set_centre(at);
    return finish();
  }
  const double ground = std::max<double>(scenery_.ground(at.x, at.y), context_.document.recipe().sea_level());
  const double height = std::min(std::round(driver_of(*draft_).point_height(*draft_, ground)), 30000.0);
  draft_->points.emplace_back(at, draft_->kind().has_heights() ? height : 0.0);
}

void Designer::fit_to_ground(Layer& layer, const Terrain* land) const {
  const Terrain& shown = land != nullptr ? *land : *scenery_.terrain();
  const Window model = Window::centred(shown.heights.size(), scenery_.tiling().extent);
  std::vector<double> heights;
  for (const glm::dvec2 at : flattened(curve_through(layer.path(), length_of(layer.path()) / 40.0, true))) {
    const bool is_on_land = land != nullptr && (scenery_.tiling().block || Bounds::of(model).holds(at.x, at.y));
    const double ground = is_on_land ? value_at(land->heights, model, at) : scenery_.ground(at.x, at.y);
    heights.push_back(
        std::max<double>(ground, lake_level_at(shown, (shown.works ? shown : *scenery_.terrain()).works.get(), at) +
                                     driver_of(layer).freeboard()));
  }
  std::sort(heights.begin(), heights.end());
  const double lowest_dry = context_.document.recipe().sea_level() + 1.5;
  for (double& height : heights) height = std::round(std::max(height, lowest_dry));
  driver_of(layer).fit_to_ground(layer, heights);
}

const Terrain* Designer::land_under(const Layer& layer) const {
  const SharedTerrain& terrain = scenery_.terrain();
  if (!layer.kind().is_outline() || layer.kind().is_eroded() || !terrain) return nullptr;
  const Window model = Window::centred(terrain->heights.size(), scenery_.tiling().extent);
  return Bounds::of(model).meets(layer.bounds()) ? upland::land_under(terrain).get() : nullptr;
}

void Designer::finish() {
  if (!draft_) return;
  const bool is_added = edit([&](Layers& layers) {
    layers.push_back(naming_errors(layer_title(*draft_, layers.size()), [&] {
      Layer layer = *finish_layer(*draft_);
      if (layer.kind().is_outline()) fit_to_ground(layer);
      return finish_layer(std::move(layer));
    }));
  });
  if (is_added) select(static_cast<int>(context_.document.project().layers.size()) - 1);
}

std::vector<Designer::Handle> Designer::handles() const {
  const Layer* layer = selected();
  if (layer == nullptr) return {};
  if (layer->kind().is_place()) {
    const double turn = glm::radians(layer->number("rotation"));
    const glm::dvec2 centre = layer->centre();
    return {{Handle::Kind::kWhole, 0, centre},
            {Handle::Kind::kRim, 0, centre + 0.5 * layer->number("size") * glm::dvec2(std::cos(turn), std::sin(turn))}};
  }
  const Path path = layer->path();
  const auto count = static_cast<int>(path.size());
  std::vector<Handle> handles;
  handles.reserve(2 * path.size() + 1);
  for (int i = 0; i < count; ++i) handles.push_back({Handle::Kind::kPoint, i, path[i]});
  // A line is moved by a handle beside it, where no other is.
  const glm::dvec2 chord = path.back() - path.front();
  handles.push_back({Handle::Kind::kWhole, 0,
                     middle_of(*layer) + (layer->kind().is_outline() ? 0.0 : 0.12) * glm::dvec2(-chord.y, chord.x)});
  for (int i = 0; i < (layer->kind().is_outline() ? count : count - 1); ++i)
    handles.push_back({Handle::Kind::kGap, i + 1, 0.5 * (path[i] + path[(i + 1) % count])});
  return handles;
}

void Designer::grab(const Handle& handle, glm::dvec2 pointer) {
  context_.document.end_gesture();
  held_ = handle;
  grabbed_ = *selected();
  grabbed_at_ = pointer;
  grabbed_on_ = scenery_.terrain();
  point_ = handle.kind == Handle::Kind::kPoint ? handle.index : -1;
  if (handle.kind != Handle::Kind::kGap) return;
  std::vector<glm::dvec3>& points = grabbed_.points;
  const double height = std::round(0.5 * (points[handle.index - 1].z + points[handle.index % points.size()].z));
  points.insert(points.begin() + handle.index, {tidy_place(handle.at), height});
  point_ = handle.index;
  change(
      selected_index(), [&](Layer& layer) { layer = grabbed_; }, true);
}

void Designer::drag(glm::dvec2 pointer) {
  if (!held_ || selected() == nullptr) return;
  const glm::dvec2 shift = pointer - grabbed_at_;
  const Handle held = *held_;
  change(
      selected_index(),
      [&](Layer& layer) {
        layer = grabbed_;
        const auto moved = [&](glm::dvec3 point) { return glm::dvec3(tidy_place(glm::dvec2(point) + shift), point.z); };
        if (held.kind == Handle::Kind::kRim) {
          const glm::dvec2 arm = held.at + shift - layer.centre();
          const double size = std::max(std::round(2.0 * glm::length(arm)), 1.0);
          layer.set("height",
                    tidy_length(std::clamp(layer.number("height") * size / layer.number("size"), -30000.0, 30000.0)));
          layer.set("size", size);
          layer.set("rotation", std::round(glm::degrees(std::atan2(arm.y, arm.x))));
        } else if (layer.kind().is_place()) {
          layer.set_centre(tidy_place(layer.centre() + shift));
        } else if (held.kind == Handle::Kind::kWhole) {
          std::transform(layer.points.begin(), layer.points.end(), layer.points.begin(), moved);
          if (driver_of(layer).follows_ground()) fit_to_ground(layer, grabbed_on_.get());
        } else {
          layer.points[held.index] = moved(layer.points[held.index]);
        }
      },
      true);
}

void Designer::release() {
  grabbed_on_ = nullptr;
  if (std::exchange(held_, std::nullopt)) context_.document.end_gesture();
}

void Designer::move(int from, int to) {
  const bool is_moved = edit([&](Layers& layers) {
    const auto layer = layers.at(from);
    layers.erase(layers.begin() + from);
    layers.insert(layers.begin() + to, layer);
  });
  if (is_moved) select(to);
}

void Designer::duplicate() {
  if (selected() == nullptr) return;
  const int index = selected_index();
  Layer copy = *selected();
  copy.serial = 0;
  // Beside the first, where it can be seen and taken hold of.
  const double shift = rough_length(0.3 * copy.bounds().longer());
  if (copy.kind().is_place()) copy.set_centre(copy.centre() + shift);
  for (glm::dvec3& point : copy.points) point += glm::dvec3(shift, shift, 0.0);
  if (driver_of(copy).follows_ground()) fit_to_ground(copy);
  if (!copy.name().empty()) copy.set("name", copy.name() + " copy");
  if (edit([&](Layers& layers) { layers.insert(layers.begin() + index + 1, finish_layer(copy)); })) select(index + 1);
}

void Designer::remove() {
  if (selected() != nullptr && edit([&](Layers& layers) { layers.erase(layers.begin() + selected_index()); }))
    select(-1);
}

void Designer::remove_part() {
  if (draft_) {
    if (!draft_->points.empty()) undo_point();
  } else if (const int point = selected_point(); point >= 0) {
    change(selected_index(), [point](Layer& layer) { layer.points.erase(layer.points.begin() + point); });
    point_ = std::max(point - 1, 0);
  } else {
    remove();
  }
}

}  // namespace upland
