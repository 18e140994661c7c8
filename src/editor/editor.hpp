#pragma once

#include "editor/opening.hpp"
#include "export/export.hpp"
#include "project/document.hpp"

namespace upland {

/// Says that land which `generator` made without storing it is not made in the same way today.
std::string other_generator_note(int generator);

/// The commands behind the page, the command line and the library. One that fails throws an Error, and changes nothing.
/// One that would change what made frozen land throws a FrozenError.
class Editor {
 public:
  explicit Editor(Project project = {}, std::size_t undo_steps = 0) : document(std::move(project), undo_steps) {}

  [[nodiscard]] const Project& project() const { return document.project(); }
  /// The project, with its model if that is at hand.
  [[nodiscard]] SavedProject saved() const { return {project(), document.stored_result()}; }
  /// What was guessed in reading the open files, and what the commands have told since the project was opened. `way` is
  /// as for reading_notes().
  [[nodiscard]] std::vector<std::string> notes(std::string_view way = "base.treatment ") const;

  // These start on another project, through Document::replace().

  void preset(std::string_view name);
  /// "flat" or "sea", with the extent and the heights that the land has now.
  void start_blank(std::string_view name);
  /// A base, a recipe or a project becomes the new project. An image in any other role is only attached to this one.
  /// An example, from as_example(), only changes its settings.
  /// `is_only_copy` has the new project kept in History later, even if the user does not change it.
  void open(const Opened& opened, Role role = Role::kBase, bool is_only_copy = false);
  /// Has today's generator make frozen land again, from the project as it is or as it is `wanted`.
  void remake() { remake(project()); }
  void remake(Project wanted);

  // These change the project.

  /// Gives it an image, and takes over what that says. All else stays.
  void attach(Role role, const SharedSource& source);
  /// Takes the same base, read another way. See upland::reread_base().
  void reread_base(const SharedSource& base);
  /// Attaches a heightmap, and gives it to the stamp at this place in the layers.
  void stamp_with(const SharedSource& image, int layer);
  /// With `painting`, it also gets the name, the strokes and the layers of that bare recipe.
  void set(const Settings& settings, bool in_gesture = false, const Project* painting = nullptr);
  void set_layers(Layers layers);
  /// Moves the ridges and rivers of base.lines to the start of the layers, where they give the same land.
  void make_layers_of_lines();
  /// Freezes the land as `model`, which was made from the project as it is.
  void freeze(const SharedTerrain& model);

  // These compute, and return when they are done. The page has its workers do the same.

  /// It is kept until something that it depends on changes.
  SharedTerrain model(const Progress& progress = {});
  /// If the edits pass the land's heights, widens those, and returns true. It goes by a small model, so that every size
  /// and tile gets the same heights.
  bool make_room();
  /// Applies room_for(), and tells of it.
  void widen_heights(const Settings& room);
  /// The heights of the world's tile that lies `x` east and `y` south of the middle one.
  Heightfield tile(double x, double y, double side);
  Exported export_model(const ExportRequest& request, const Progress& progress = {});

  Document document;
  /// Hears each note as it arises. It may be null.
  std::function<void(const std::string&)> on_note;

 private:
  void replace(Project project, SharedTerrain result = nullptr, bool is_only_copy = false);
  void tell(const std::string& note);

  std::vector<std::string> notes_;
  std::unique_ptr<ModelBuilder> builder_;
  std::unique_ptr<World> world_;
  std::uint64_t world_key_ = 0;
};

}  // namespace upland
