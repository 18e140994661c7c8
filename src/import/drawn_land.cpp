#include "import/drawn_land.hpp"

#include "kernels/areas.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

/// What a user has said of a place. In the order of the choices in base.patches, after the first.
enum class Patch : std::uint8_t { kAsRead, kLand, kSea, kLake, kMountains };

/// Whether flat black lies along much of the edge. The lowest valley of a real map may reach it, but only here and
/// there.
bool has_black_surround(const Heightfield& heights) {
  int count = 0;
  for (int x = 0; x < heights.width(); ++x)
    count += is_black(2.0F * heights(x, 0)) + is_black(2.0F * heights(x, heights.height() - 1));
  for (int y = 0; y < heights.height(); ++y)
    count += is_black(2.0F * heights(0, y)) + is_black(2.0F * heights(heights.width() - 1, y));
  return 2 * count > heights.width() + heights.height() &&
         count_of(heights, min_max(heights).low) > heights.count() / 25;
}

bool shows_sea(const Source& source, Treatment treatment, const Heightfield& drawn) {
  const auto black = count_where(drawn, is_black);
  if (black == drawn.count() || treatment == Treatment::kNone) return false;
  if (has_flat_levels(source, treatment)) return black > (treatment > Treatment::kNone ? 0 : drawn.count() / 200);
  if (source.in_metres) return false;  // Its heights say where the sea is.
  if (treatment == Treatment::kElevation) return has_black_surround(drawn);
  // Black counts as sea where there is a good deal of it.
  return black > (treatment > Treatment::kNone ? 0 : drawn.count() / 25);
}

/// A patch is all that hangs together with one level and one colour, and that no line divides. A later row counts.
Grid<Patch> mark_patches(const Heightfield& heights, const Drawing& drawing, Treatment treatment, const Table& rows) {
  const Size size = heights.size();
  Grid<Patch> marks(size);
  if (rows.empty()) return marks;
  const bool has_areas = treatment == Treatment::kColours && drawing.areas.size() == size;
  const bool has_faces = !drawing.faces.empty() && treatment > Treatment::kNone && treatment != Treatment::kInk;
  constexpr int kGreysToLevel = 8;  // A JPEG's flat greys waver.
  const Grid<int> areas = find_areas(has_areas ? drawing.areas
                                               : map_samples(
                                                     [](float height) {
                                                       return static_cast<std::uint8_t>(
                                                           (to_byte(height) + kGreysToLevel / 2) / kGreysToLevel);
                                                     },
                                                     heights))
                              .ids;
  const Grid<int> faces = has_faces ? resize_by_repeating(drawing.faces, size) : Grid<int>(size);
  const auto& kinds = parameter("base.patches").columns[2].choices;
  for (const Row& row : rows) {
    const int x = round_to_int(cell_number(row, 0) * (size.width - 1.0));
    const int y = round_to_int(cell_number(row, 1) * (size.height - 1.0));
    const auto kind = static_cast<Patch>(index_of(kinds, cell_text(row, 2)) + 1);
    for (int i = 0; i < size.count(); ++i)
      marks[i] = areas[i] == areas(x, y) && faces[i] == faces(x, y) ? kind : marks[i];
  }
  return marks;
}

void apply_patches(Heightfield& heights, const Grid<Patch>& marks) {
  float lowest = 1.0F;
  for (const float height : heights) lowest = is_black(height) ? lowest : std::min(lowest, height);
  // Land of one level is lowland, once there are mountains.
  const bool is_lowered =
      lowest >= min_max(heights).high && lowest > kLowlandHeight && contains(marks, Patch::kMountains);
  heights = map_samples(
      [land = is_lowered ? kLowlandHeight : lowest](float height, Patch mark) {
        if (mark == Patch::kAsRead) return height;
        return mark == Patch::kLand ? land : mark == Patch::kMountains ? 1.0F : 0.0F;
      },
      is_lowered ? (kLowlandHeight / lowest) * heights : heights, marks);
}

/// Water that does not reach the edge is a lake, unless it is large enough to be a sea.
ByteGrid closed_water(const Heightfield& heights, const Grid<Patch>& marks, Treatment treatment) {
  constexpr int kFewestSamples = 5;
  const int most =
      treatment == Treatment::kLakes || treatment == Treatment::kInland ? heights.count() : heights.count() / 6;
  const Areas waters = find_areas(
      map_samples(
          [](float height, Patch mark) -> std::uint8_t { return is_black(height) && mark != Patch::kLake ? 1 : 0; },
          heights, marks),
      true);
  std::vector<bool> is_sea = mapped(waters.list, [&](const Area& own) {
    return own.on_edge > 0 || own.count > most || (own.count < kFewestSamples && heights.size().longer() > 128);
  });
  for (int i = 0; i < marks.count(); ++i) {
    if (marks[i] == Patch::kSea) is_sea[waters.ids[i]] = true;
  }
  return map_samples(
      [&](int id, Patch mark) -> std::uint8_t {
        return mark == Patch::kLake || (waters.list[id].value != 0 && !is_sea[id]) ? 1 : 0;
      },
      waters.ids, marks);
}

}  // namespace

DrawnLand drawn_land(const Source& source, const Recipe& recipe) {
  constexpr int kMostSide = 2049;
  const Treatment treatment = treatment_of(source, recipe);
  DrawnLand land{drawn_heights(source, treatment, recipe)};
  if (has_flat_levels(source, treatment)) {
    Heightfield& heights = land.heights;
    heights = resize_by_repeating(heights, heights.size().at_most(kMostSide));
    const Grid<Patch> marks = mark_patches(heights, source.drawing, treatment, recipe->base.patches);
    apply_patches(heights, marks);
    ByteGrid is_land = mask_where(heights, [](float height) { return !is_black(height); });
    if (ByteGrid lakes = closed_water(heights, marks, treatment); contains(lakes, 1) && contains(is_land, 1)) {
      spread_within(heights, is_land, lakes);
      land.lakes = both(lakes, is_land);
    }
  }
  land.has_sea = shows_sea(source, treatment, land.heights);
  return land;
}

}  // namespace upland
