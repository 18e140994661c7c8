#pragma once

#include "studio/designer.hpp"
#include "studio/display.hpp"
#include "studio/exporter.hpp"
#include "studio/gallery.hpp"
#include "studio/measurer.hpp"
#include "studio/painter.hpp"

namespace upland {

/// The page without its panels: it joins the parts, and has the commands that involve more than one.
class Studio {
 public:
  explicit Studio(Js host);

  /// Brings workers, storage and scenery into step with the document. It draws nothing, so it runs in a hidden tab too.
  void update();
  /// Until this is called, nothing is computed: the browser may yet bring saved work or a link.
  void start() { is_started_ = true; }

  /// kRegion is the user too, with an example for the selected region.
  enum class Origin { kUser, kHistory, kLastVisit, kRegion };
  void open(GivenFile file, Role role, Origin origin, const Done& done);
  /// Reads the base again another way, keeping the painting.
  void reread_base(const ReadOptions& options);
  void open_preset(std::string_view name);
  /// "flat" or "sea", with the extent and the heights that the land has now.
  void start_blank(std::string_view name);
  void model_this_place();
  /// Freezes the land once it is made.
  void freeze(const Done& done);
  /// Has frozen land made again from `wanted`, and compares the result with what it was.
  void remake(Project wanted);
  /// To a place in metres east and south.
  void travel_to(glm::dvec2 place);
  /// Flies down the river that is nearest to the viewer, or stops doing so.
  void follow_river();

  /// The mode and the camera, as a link holds them.
  [[nodiscard]] std::string viewpoint() const;
  /// Goes there once the land is shown.
  void go_to_viewpoint(std::string_view view);
  void copy_link();
  void follow_link(Bytes zip, const std::string& view, const Done& done);

  /// Shows another terrain in the model's place, until the document changes.
  void compare_with(GivenFile file, const std::string& name);
  void compare_with_base();
  void stop_comparing() { other_.reset(); }
  [[nodiscard]] const std::optional<SavedProject>& other() const { return other_; }
  bool shows_other = false;
  bool awaits_stamp = false;  // The next heightmap that is opened as a stamp goes to the selected layer.

  Context context;
  Modeller modeller{context};
  Scenery scenery{context};
  Viewer viewer{scenery};
  Display display{context, scenery, viewer};
  Painter painter{context, scenery};
  Designer designer{context, scenery};
  History history{context, modeller};
  Exporter exporter{context, modeller, history};
  Gallery gallery{context};
  Measurer measurer{scenery, gallery};

 private:
  void take(const Opened& opened, Role role = Role::kBase, bool is_only_copy = false);
  /// Tells what was guessed in reading the files that `before` lacked, and frames land of another size.
  void show_changes(const Project& before, bool tells_readings);
  void compare(const SavedProject& saved, bool shows_it = true);
  void take_stamp(const SharedSource& image);
  void take_region_example(const Opened& example);
  void keep_opened(const SavedProject& saved);
  /// Makes room for what was just drawn, and tells of layers that could not be built.
  void heed_result();
  void update_scenery();

  bool is_started_ = false;
  bool is_modelling_place_ = false;
  std::uint64_t heeded_ = 0;
  std::vector<std::string> problems_;
  bool lacks_room_ = false;
  std::string flatness_;
  std::optional<SavedProject> other_;
  std::uint64_t compared_revision_ = 0;
  std::optional<std::pair<bool, Camera>> linked_view_;  // Whether it flies, and from where.
};

}  // namespace upland
