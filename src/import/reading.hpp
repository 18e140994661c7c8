#pragma once

#include "project/project.hpp"

/// How a base file is read as land.
namespace upland {

/// In the order of base.treatment's choices, after "auto".
enum class Treatment { kSketch, kColours, kSmooth, kElevation, kNone, kOutline, kLakes, kInk, kInland, kContours };

/// Of a height from 0 to 1. Black is water.
inline bool is_black(float height) { return height < 0.02F; }

std::string_view treatment_name(Treatment treatment);
/// What it means for the file, to follow "Treated as".
std::string_view treatment_words(Treatment treatment);

/// A sketch, a smooth image or an elevation map, going by its greys alone.
Treatment treatment_by_brightness(const Source& source);
/// The treatment that suits the file.
Treatment choose_treatment(const Source& source);
/// The one that the recipe asks for, if the file has what that needs, or else that one.
Treatment treatment_of(const Source& source, const Recipe& recipe);
/// Says how the file is read.
std::string treatment_note(const Source& source, const Recipe& recipe);

/// What was guessed or mended in reading the project's files, each after its file's name. `way` is how the caller's
/// user sets another treatment.
std::vector<std::string> reading_notes(const Project& project, std::string_view way = "base.treatment ");

/// Whether the heights that it gives are flat levels, which are to gain slopes.
bool has_flat_levels(const Source& source, Treatment treatment);
/// The legend that is used while the recipe has none.
Table suggested_legend(const Source& source);
/// Whether it is read from the squared-up page in a photograph.
inline bool is_squared_up(const Source& source, Treatment treatment) {
  return !source.drawing.page.empty() && (treatment == Treatment::kColours || treatment > Treatment::kNone);
}
/// The picture that the treatment reads.
Picture picture_of(const Source& source, Treatment treatment);
/// The source's heights before any softening, from 0 to 1.
Heightfield drawn_heights(const Source& source, Treatment treatment, const Recipe& recipe);

/// Whether it is a survey that records the sea as exactly 0.
bool has_zero_sea(const Source& source);

Heightfield stretched_to_unit(Heightfield field);

}  // namespace upland
