#include "project/document.hpp"

#include <set>

#include "project/presets.hpp"

namespace upland {

Document::Document(Project project) {
  const std::uint64_t opened_as = work_digest(project);
  steps_.push_back({std::move(project), nullptr, 0, opened_as});
}

std::shared_ptr<const Terrain> Document::stored_result() const {
  const Step& step = steps_[place_];
  return step.result && step.result_digest == model_digest(step.project) ? step.result : nullptr;
}

void Document::edit(Project changed, bool in_gesture) {
  changed.check();
  if (changed.name == project().name && changed.digest(Section::kEffects) == project().digest(Section::kEffects))
    return;
  Step step{std::move(changed), steps_[place_].result, steps_[place_].result_digest, steps_[place_].opened_as};
  if (in_gesture && in_gesture_) {
    steps_[place_] = std::move(step);
    ++revision_;
  } else {
    push(std::move(step));
  }
  in_gesture_ = in_gesture;
}

void Document::amend(const Settings& settings) {
  steps_[place_].project.recipe.apply(settings);
  ++revision_;
}

void Document::replace(Project project, std::shared_ptr<const Terrain> result, bool is_work) {
  if (before_replacing_work && work_digest(this->project()) != steps_[place_].opened_as) before_replacing_work();
  const std::uint64_t result_digest = model_digest(project);
  const std::uint64_t opened_as = is_work ? 0 : work_digest(project);
  push({std::move(project), std::move(result), result_digest, opened_as});
}

void Document::forget_steps() {
  steps_ = {steps_[place_]};
  place_ = 0;
}

void Document::push(Step step) {
  steps_.resize(place_ + 1);
  steps_.push_back(std::move(step));
  while (steps_.size() > kMaxSteps + 1 || (steps_.size() > 2 && bytes() > kMaxBytes)) steps_.pop_front();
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
    if (step.result && counted.insert(step.result.get()).second) total += std::size_t{7} * step.result->heights.count();
    auto sources = step.project.sources;
    sources.insert(sources.end(), step.project.stamps.begin(), step.project.stamps.end());
    for (const auto& source : sources) {
      if (source && counted.insert(source.get()).second)
        total += source->file.size() + std::size_t{4} * (source->values.count() + source->colours.count());
    }
  }
  return total;
}

}  // namespace upland
