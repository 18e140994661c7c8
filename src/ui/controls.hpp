#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>

#include "ui/panels.hpp"
#include "ui/theme.hpp"

/// The building blocks of the panels, and the list of where each lies.
namespace upland {

/// Users' text is never a format string or a label.
void text(std::string_view words);
void note(std::string_view words, ImVec4 colour = colours::kMuted);
void heading(Ui& ui, std::string_view words);
void tooltip(std::string_view words);
/// Highlighted if `is_chosen`.
bool button(const char* label, std::string_view help = "", bool is_chosen = false, float width = 0.0F);
bool main_button(const char* label, std::string_view help = "", float width = 0.0F);
/// The width of each of `count` items that share the line.
float share_of_line(int count);
/// Starts a row: the label, with the cursor left where its control goes.
void row_label(std::string_view label, std::string_view help = "");
/// Of the box beside a slider.
constexpr float kValueWidth = 76.0F;
/// What the line has left for that slider.
float slider_width();
bool slider(std::string_view label, double& value, double min, double max, bool is_logarithmic, float width);
/// A slider row for something that is not in the recipe.
bool tool_slider(const char* label, float& value, float min, float max, const std::string& shown,
                 bool is_logarithmic = false);
/// The same, with a box to type the number in.
bool typed_slider(Ui& ui, const char* label, float& value, float min, float max, std::string_view unit,
                  bool is_logarithmic = false);
/// Writes users' text on the last item, cut to fit.
void caption_last_item(const std::string& words);
/// Returns the new text once the user has finished typing it.
std::optional<std::string> text_field(Ui& ui, std::string_view label, const std::string& value, float width);
/// The same for a number that the `field` takes. Any other text gets an error, which names it by the field's key.
std::optional<double> number_field(Ui& ui, std::string_view label, const std::string& shown, const Field& field,
                                   float width);
/// Returns whether a number was typed.
bool whole_number_field(Ui& ui, const char* label, int& value, double min, double max, float width);
void checkbox_row(const char* label, std::string_view help, bool& is_on);
std::optional<std::string> combo(std::string_view label, const std::string& value,
                                 const std::vector<std::string_view>& choices, float width);
/// "diamond_square" as "Diamond square".
std::string choice_title(std::string_view choice);
ImTextureID texture_id(const gl::Texture& texture);
/// A picture with a caption under it, that can be clicked. In a frame that is wider than tall, the middle of it shows.
bool picture_button(const gl::Texture* picture, const std::string& name, const std::string& caption, ImVec2 frame,
                    bool is_chosen);
/// A small picture of a project, which is drawn only while the land itself is not waiting.
const gl::Texture* idle_picture(Ui& ui, const std::string& place, std::uint64_t key,
                                const std::function<Project()>& project);
/// A window over the view, with `pivot` at `place`. Always pair it with ImGui::End().
void begin_overlay(const char* name, ImVec2 place, ImVec2 pivot, float width = 0.0F, bool takes_input = true);

/// One parameter of the recipe, as its declaration says.
void parameter_row(Ui& ui, const Parameter& declared);
/// A section's parameters, with the rare ones folded away.
void parameter_rows(Ui& ui, Section section);
bool section_header(Ui& ui, std::string_view title, bool starts_open);
/// A swatch that opens a picker. Returns whether the colour changed.
bool colour_button(const std::string& name, Rgba& colour);
void table_editor(Ui& ui, const Parameter& declared, const Table& table);
void curve_editor(Ui& ui, const Parameter& declared);
/// Loads or removes the image that has this role.
void source_row(Ui& ui, Role role, const char* label, std::string_view help);
/// "Like this place". The file is opened for `purpose`. Returns whether the example is to be removed.
bool example_row(Ui& ui, const char* label, const std::string& purpose, const Table& rows, const std::string& name);

// Where the controls are, gathered through ImGui's test hooks, so that programs can use the real mouse.

struct Widget {
  std::string label;
  glm::vec4 rectangle;  // Left, top, width and height of the part that shows.
};

const std::vector<Widget>& visible_widgets();
/// Call at the start of each frame.
void forget_widgets();
/// Lists the last item under `label`, for one whose own label is hidden.
void name_widget(std::string_view label);
/// Lists something that is drawn, and is no item of ImGui's.
void list_widget(std::string_view label, ImVec2 corner, ImVec2 far_corner);

}  // namespace upland
