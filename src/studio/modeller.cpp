#include "studio/modeller.hpp"

namespace upland {

std::uint64_t Modeller::key() const {
  const SharedTerrain stored = context_.document.stored_result();
  return digest_of(context_.document.model_key(), stored ? "" : backend, stored ? stored->id : 0);
}

std::uint64_t Modeller::land_key() const { return digest_of(context_.document.land_key(), backend); }

std::uint64_t Modeller::natural_key() const {
  const Project& project = context_.document.project();
  return keeps_blocks(project) ? digest_of(land_input(project).natural, backend) : land_key();
}

void Modeller::start(const char* worker, Size size, const SharedTerrain& built) {
  const Project project = context_.document.project();
  const bool is_full = size == project.recipe.size();
  // A preview is too small to repay the GPU's start-up.
  context_.worker(worker).run<ModelJob>(
      {project, size, is_full && !built ? backend : "cpu", built, verdict_},
      [this, project, is_full, built, made_key = key(), made_land = land_key()](ModelJob::Result result) {
        verdict_ = std::max(verdict_, result.verdict);
        if (!result.fallback.empty()) context_.tell("The CPU took over from the GPU: " + result.fallback + ".");
        if (is_full && !built) is_warm_ = keeps_blocks(project);
        if (is_complete() || (is_full ? made_land != land_key() : has_land())) return;
        shown_ = {project, std::move(result.terrain)};
        shown_key_ = made_key;
        is_full_ = is_full;
        shown_land_ = made_land;
        if (is_full && !built)
          ran_on_ = result.backend;
        else
          preview_seconds_ = context_.now - changed_at_;
        if (is_full) full_seconds_ = context_.now - changed_at_;
      },
      [this, made_key = key()](const std::string& message) {
        if (made_key != key()) return;
        context_.tell(message, true);
        stop(message);
      });
}

void Modeller::update() {
  const std::uint64_t wanted = key();
  if (std::exchange(latest_key_, wanted) != wanted) changed_at_ = context_.now;
  Worker& full = context_.worker("full");
  if (running_land_ != land_key() && running_natural_ != natural_key()) {
    full.cancel();
    is_warm_ = false;
  }
  if (has_land() && !is_warm_) full.cancel();
  if (const SharedTerrain stored = context_.document.stored_result(); stored && shown_key_ != wanted) {
    shown_ = {context_.document.project(), stored};
    shown_key_ = wanted;
    is_full_ = true;
    shown_land_ = land_key();
  }
  if (is_complete()) {
    for (const Done& done : std::exchange(waiting_, {})) done("");
    return;
  }
  if (is_stopped()) return;
  const Size size = context_.document.recipe().size();
  if (has_land()) {
    if (!context_.worker("works").is_busy() && !is_held) start("works", size, shown_.result);
    return;
  }
  const double waited = context_.now - changed_at_;
  const bool may_be_full = !context_.document.in_gesture() || waited > 0.3;
  // After an edit the full size is so soon there that a preview would only flash by.
  const bool is_quick = is_warm_ && may_be_full;
  if (shown_key_ != wanted && (!is_quick || waited > 0.8) && !context_.worker("preview").is_busy())
    start("preview", size.at_most(kPreviewSide));
  if ((shown_key_ == wanted || is_quick) && may_be_full && !full.is_busy()) {
    running_land_ = land_key();
    running_natural_ = natural_key();
    start("full", size);
  }
}

void Modeller::when_complete(Done done) {
  resume();
  waiting_.push_back(std::move(done));
}

void Modeller::stop(const std::string& why) {
  stopped_key_ = key();
  context_.worker("full").cancel();
  is_warm_ = false;
  for (const Done& done : std::exchange(waiting_, {})) done(why);
}

}  // namespace upland
