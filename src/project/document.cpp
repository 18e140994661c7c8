#include "project/document.hpp"

#include <set>

#include "project/presets.hpp"

namespace upland {

namespace {

/// Numbers the layers that are new.
void give_serials(Layers& layers) {
  int last = 0;
  for (const SharedLayer& layer : layers) last = std::max(last, layer->serial);
  for (SharedLayer& layer : layers) {
    if (layer->serial != 0) continue;
    Layer numbered = *layer;
    numbered.serial = ++last;
    layer = std::make_shared<const Layer>(std::move(numbered));
  }
}

}  // namespace

Document::Document(Project project, std::size_t undo_steps) : undo_steps_(undo_steps) {
  give_serials(project.layers);
  const std::uint64_t opened_as = work_digest(project);
  steps_.push_back({std::move(project), nullptr, 0, opened_as});
}

SharedTerrain Document::stored_result() const {
  const Step& step = steps_[place_];
  if (step.is_as_frozen) return step.project.frozen->terrain;
  return step.result_key == step.model_key ? step.result : nullptr;
}

void Document::keep_result(SharedTerrain result) {
  steps_[place_].result = std::move(result);
  steps_[place_].result_key = model_key();
}

void Document::edit(Project changed, bool in_gesture) {
  changed.check();
  if (digest_of(changed) == digest_of(project())) return;
  give_serials(changed.layers);
  Step step{std::move(changed), steps_[place_].result, steps_[place_].result_key, steps_[place_].opened_as};
  if (in_gesture && in_gesture_) {
    steps_[place_] = std::move(step);
    ++revision_;
  } else {
    push(std::move(step));
  }
  in_gesture_ = in_gesture;
}

void Document::amend(const Settings& settings) {
  Step& step = steps_[place_];
  step.project.recipe.apply(settings);
  step = {step.project, step.result, step.result_key, step.opened_as};
  ++revision_;
}

void Document::replace(Project project, SharedTerrain result, bool is_only_copy) {
  if (before_replacing_work && work_digest(this->project()) != steps_[place_].opened_as) before_replacing_work();
  give_serials(project.layers);
  const std::uint64_t result_key = model_digest(project);
  const std::uint64_t opened_as = is_only_copy ? 0 : work_digest(project);
  push({std::move(project), std::move(result), result_key, opened_as});
}

void Document::forget_steps() {
  steps_ = {steps_[place_]};
  place_ = 0;
}

void Document::push(Step step) {
  steps_.erase(steps_.begin() + static_cast<std::ptrdiff_t>(place_) + 1, steps_.end());
  steps_.push_back(std::move(step));
  while (steps_.size() > undo_steps_ + 1 || (steps_.size() > 2 && bytes() > kMaxBytes)) steps_.pop_front();
  move_to(steps_.size() - 1);
}

void Document::move_to(std::size_t place) {
  place_ = place;
  in_gesture_ = false;
  ++revision_;
}

std::size_t Document::bytes() const {
  std::set<const void*> counted;
  std::size_t total = 0;
  for (const Step& step : steps_) {
    for (const SharedTerrain& land : {step.result, step.project.frozen ? step.project.frozen->terrain : nullptr}) {
      if (land && counted.insert(land.get()).second) total += std::size_t{7} * land->heights.count();
    }
    for (const SharedSource& source : step.project.files()) {
      if (counted.insert(source.get()).second)
        total += source->file.size() + std::size_t{4} * (source->values.count() + source->colours.count());
    }
  }
  return total;
}

}  // namespace upland
