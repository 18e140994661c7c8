#pragma once

#include "studio/studio.hpp"
#include "ui/theme.hpp"

/// The panels, one to a file. They read the studio and issue its commands; they compute no terrain.
namespace upland {

enum class Tab { kShape, kPaint, kLayers, kWorld, kView, kHistory };
enum class Dialog { kNone, kPresets, kVariations, kExport, kHelp };

struct ExportChoices {
  enum class Area { kModel, kModelTiles, kWorldTiles };
  std::string format = "png16";
  Area area = Area::kModel;
  /// The sides that were chosen, for a format and whether it is of tiles. 0 is the usual one.
  std::map<std::pair<std::string, bool>, int> sides;
  int split = 2;
  std::array<int, 4> corners = {-1, -1, 1, 1};
  glm::ivec2 viewer_tile{};  // When the corners were chosen.
  float mesh_error = 1.0F;
};

/// The extent that the land had when its heights were last set.
struct HeightsChosen {
  Range bounds;
  double extent = 0.0;
};

/// What the panels remember between frames. None of it belongs to the project.
struct Ui {
  explicit Ui(Studio& owner)
      : studio(owner), context(owner.context), fonts(context.host), shows_hint(context.host["isFirstRun"].isTrue()) {}

  [[nodiscard]] const Project& project() const { return context.document.project(); }
  [[nodiscard]] const Recipe& recipe() const { return context.document.recipe(); }
  void set_flying(bool flying);
  /// While a line is being drawn or measured, these act on its points, and not on the project.
  void undo();
  void redo();
  [[nodiscard]] bool is_drafting() const { return tab == Tab::kLayers && studio.designer.draft(); }
  [[nodiscard]] bool is_measuring() const {
    return tab == Tab::kView && studio.measurer.tool == Measurer::Tool::kRuler && !studio.measurer.ruler.empty();
  }
  /// Whether the view is as narrow as a phone's, whatever lies beside it.
  [[nodiscard]] bool is_cramped() const { return is_narrow || view_size.x < 520.0F; }
  [[nodiscard]] ImVec2 view_centre() const { return view_corner + view_size * 0.5F; }

  Studio& studio;
  Context& context;
  Fonts fonts;
  bool shows_hint;
  bool is_narrow = false;
  bool shows_panel = true;
  bool shows_map = false;
  bool shows_controls = false;
  bool shows_crop = false;
  bool wants_picture = false;
  Size picture_size;  // Empty for the view's own.
  Tab tab = Tab::kShape;
  Dialog dialog = Dialog::kNone;
  ImVec2 view_corner, view_size;

  std::string patch_kind;  // What a click on the map makes a patch of the base. Empty if it does nothing.
  float picture_opacity = 0.5F;
  std::string map_layer = "result";
  glm::dvec2 map_centre{};  // In extents.
  double map_zoom = 1.0;
  double world_map_tiles = 5.0;
  std::array<std::string, 2> destination = {"0", "0"};  // East and south, as they were typed.
  std::uint32_t variation_round = 0;
  std::string selected_entry;
  int listed_layer = -1;  // The last that the list was scrolled to.
  double grid_step = 1.0;
  std::pair<std::uint64_t, bool> keeps_look;  // For the project with this digest.
  ExportChoices exporting;
  HeightsChosen heights_chosen;
};

void draw_top_bar(Ui& ui);
void draw_shape_panel(Ui& ui);
void draw_paint_panel(Ui& ui);
void draw_layers_panel(Ui& ui);
void draw_world_panel(Ui& ui);
void draw_view_panel(Ui& ui);
void draw_history_panel(Ui& ui);
void draw_climate_rows(Ui& ui);
void draw_swatches(Ui& ui);
void draw_mask_rows(Ui& ui);

/// The likely ways to read a picture, as the land that each gives.
void draw_reading_picker(Ui& ui);
void draw_patch_rows(Ui& ui);
void draw_base_rows(Ui& ui, const Source& base);
/// The styles as pictures.
void draw_style_picker(Ui& ui);
void draw_frozen_banner(Ui& ui);
void draw_freeze_button(Ui& ui);
/// Over the view, from `top` down. Returns where the next overlay may start.
float draw_remake_offer(Ui& ui, float top);
/// The ruler, the figure, the grid and what can be walked.
void draw_measure_rows(Ui& ui);
/// Once the extent has changed, offers heights that suit it.
void draw_heights_offer(Ui& ui);

/// Each fills the view's rectangle, and takes the pointer there.
void draw_scene_view(Ui& ui);
void draw_map_view(Ui& ui);
/// Chooses what the 2D view shows.
void draw_map_bar(Ui& ui);
void draw_flight_display(Ui& ui);
/// Progress, notices and the first-run hint.
void draw_messages(Ui& ui);

void draw_presets_dialog(Ui& ui);
void draw_variations_dialog(Ui& ui);
void draw_export_dialog(Ui& ui);
void draw_help_dialog(Ui& ui);

ImU32 layer_colour(const Layer& layer);

}  // namespace upland
