#pragma once

#include "studio/context.hpp"
#include "studio/scenery.hpp"

namespace upland {

/// Draws layers and changes them. Positions are metres east and south. A change that cannot be made is told to the
/// user, and leaves everything as it was.
class Designer {
 public:
  Designer(Context& context, const Scenery& scenery) : context_(context), scenery_(scenery) {}

  struct Handle {
    /// kGap lies between two points, and becomes one. kRim sizes and turns a stamp.
    enum class Kind { kPoint, kGap, kWhole, kRim } kind;
    int index;
    glm::dvec2 at;
  };

  /// The next clicks place a layer of this kind.
  void begin(std::string_view kind);
  void add_point(glm::dvec2 at);
  /// Puts the draft into the list.
  void finish();
  void cancel();
  /// Takes back the draft's last point, or the draft if it has none; and puts a point back.
  void undo_point();
  void redo_point();
  [[nodiscard]] const std::optional<Layer>& draft() const { return draft_; }

  /// Null if none is.
  [[nodiscard]] const Layer* selected() const;
  void select(int index);
  [[nodiscard]] int selected_index() const;
  /// Of the selected layer; -1 for none.
  [[nodiscard]] int selected_point() const;
  void select_point(int point) { point_ = point; }

  [[nodiscard]] std::vector<Handle> handles() const;
  void grab(const Handle& handle, glm::dvec2 pointer);
  void drag(glm::dvec2 pointer);
  void release();
  [[nodiscard]] bool is_dragging() const { return held_.has_value(); }

  void change(int index, const std::function<void(Layer&)>& how, bool in_gesture = false);
  void move(int from, int to);
  void duplicate();
  void remove();
  /// The selected point, or else the draft's last, or else the selected layer.
  void remove_part();
  /// Gives a site or a lake the height of `land`, or of the ground on view, where it now is.
  void fit_to_ground(Layer& layer, const Terrain* land = nullptr) const;
  /// The model before this layer levelled it. Null for a lake, whose basin is eroded with the land, and for
  /// a site out in the world.
  [[nodiscard]] const Terrain* land_under(const Layer& layer) const;

 private:
  bool edit(const std::function<void(Layers&)>& how, bool in_gesture = false);

  Context& context_;
  const Scenery& scenery_;
  std::optional<Layer> draft_;
  std::vector<glm::dvec3> taken_back_;  // From the draft.
  int serial_ = 0;                      // Of the selected layer.
  int point_ = -1;
  std::optional<Handle> held_;
  Layer grabbed_;
  glm::dvec2 grabbed_at_{};
  SharedTerrain grabbed_on_;  // The land as it was before the drag reshaped it.
};

}  // namespace upland
