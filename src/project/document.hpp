#pragma once

#include <deque>
#include <functional>

#include "project/frozen.hpp"

namespace upland {

/// The open project, and every step to undo or redo. Steps share their images and strokes, so they are small.
class Document {
 public:
  static constexpr std::size_t kMaxSteps = 300;
  static constexpr std::size_t kMaxBytes = std::size_t{512} << 20;

  explicit Document(Project project, std::size_t undo_steps = kMaxSteps);

  /// Is called just before replace() puts away a project that the user has changed.
  std::function<void()> before_replacing_work;

  [[nodiscard]] const Project& project() const { return steps_[place_].project; }
  [[nodiscard]] const Recipe& recipe() const { return project().recipe; }
  /// The model that came with the project, was kept since or is frozen, for as long as nothing that it depends on has
  /// changed. Otherwise null.
  [[nodiscard]] SharedTerrain stored_result() const;
  /// Takes the model of the project as it is now, or null to let go of an older one.
  void keep_result(SharedTerrain result);
  /// model_digest() and land_digest() of the project, worked out once.
  [[nodiscard]] std::uint64_t model_key() const { return steps_[place_].model_key; }
  [[nodiscard]] std::uint64_t land_key() const { return steps_[place_].land_key; }
  /// Grows with every change.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

  /// Edits made during one gesture, such as a drag or a stroke, are one step.
  void edit(Project changed, bool in_gesture = false);
  /// Makes the change part of the step in hand.
  void amend(const Settings& settings);
  void end_gesture() { in_gesture_ = false; }
  [[nodiscard]] bool in_gesture() const { return in_gesture_; }
  /// The only way to start on another project. `is_only_copy` marks one that exists nowhere else, even if it is not
  /// changed.
  void replace(Project project, SharedTerrain result, bool is_only_copy = false);
  void forget_steps();

  [[nodiscard]] bool can_undo() const { return place_ > 0; }
  [[nodiscard]] bool can_redo() const { return place_ + 1 < steps_.size(); }
  void undo() { move_to(can_undo() ? place_ - 1 : place_); }
  void redo() { move_to(can_redo() ? place_ + 1 : place_); }

  /// Held by the steps' images and results, each counted once.
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Step {
    Project project;
    SharedTerrain result;
    std::uint64_t result_key;  // The model_key that `result` is for.
    std::uint64_t opened_as;   // The work_digest() that it had before the user changed it.
    std::uint64_t model_key = model_digest(project), land_key = land_digest(project);
    bool is_as_frozen = upland::is_as_frozen(project);
  };

  void push(Step step);
  void move_to(std::size_t place);

  std::size_t undo_steps_;
  std::deque<Step> steps_;
  std::size_t place_ = 0;
  std::uint64_t revision_ = 0;
  bool in_gesture_ = false;
};

}  // namespace upland
