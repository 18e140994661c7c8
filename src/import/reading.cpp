#include "import/reading.hpp"

#include "core/error.hpp"
#include "core/order.hpp"
#include "core/text.hpp"
#include "import/legend.hpp"
#include "kernels/filters.hpp"
#include "kernels/sketch.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

/// How much of the slope is in features a few pixels across. Real land has much; an airbrush has little.
float roughness_of(const Heightfield& values) {
  const Heightfield small = resize(values, values.size().at_most(512));
  const Heightfield fine = blur(small, 1.0F);
  const Heightfield difference = fine - blur(small, 3.0F);
  const auto total_rise = [](const Heightfield& field) {
    double sum = 0.0;
    for (const float rise : map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, field)) sum += rise;
    return sum;
  };
  return static_cast<float>(total_rise(difference) / std::max(total_rise(fine), 1e-20));
}

Treatment treatment_named(std::string_view name) {
  const auto& names = parameter("base.treatment").choices;
  return static_cast<Treatment>(index_of(names, name) - 1);
}

Heightfield legend_heights(const Source& source, const Recipe& recipe) {
  const Table legend = recipe->base.legend.empty() ? suggested_legend(source) : recipe->base.legend;
  const auto height_of = [&](std::uint8_t row) { return cell_number(legend[row], 1); };
  // The cleaned areas serve a legend of their own colours. One with others is matched to the pixels.
  const Table& found = source.drawing.legend;
  const auto is_found = [&](const Row& row) { return any_of(found, [&](const Row& own) { return own[0] == row[0]; }); };
  if (all_of(legend, is_found)) {
    const Picture palette = generate({static_cast<int>(found.size()), 1}, [&](int row, int) {
      return parse_colour(cell_text(found[row], 0)).value_or(Rgba{});
    });
    const ByteGrid rows = match_colours(palette, legend, 0);
    return map_samples([&](std::uint8_t area) { return height_of(rows[area]); }, source.drawing.areas);
  }
  // The majority filter removes the stray colours that blending leaves along edges.
  const ByteGrid rows = match_colours(picture_of(source, Treatment::kColours), legend, 0);
  return map_samples(height_of, rows.size().longer() >= 128 ? majority(rows, 1) : rows);
}

std::string other_readings(const Source& base, const Recipe& recipe, std::string_view way) {
  std::vector<std::string_view> others(base.drawing.likely.begin(), base.drawing.likely.end());
  std::erase(others, treatment_name(treatment_of(base, recipe)));
  return others.empty() ? "" : " For another reading, use " + std::string(way) + joined(others, " or ") + ".";
}

/// How much more the heights bend over twice the distance. For a smooth surface that is four times, and for real land
/// under three. `quantum` is what they were rounded to.
float bend_growth(const Heightfield& values, float quantum) {
  const int step = std::max(values.size().longer() / 128, 1);
  const Range range = min_max(values);
  std::array<double, 2> squares{};
  for (int y = 2 * step; y < values.height() - 2 * step; y += step) {
    for (int x = 2 * step; x < values.width() - 2 * step; x += step) {
      const auto around = [&](int by) {
        return F4{values(x - by, y), values(x + by, y), values(x, y - by), values(x, y + by)};
      };
      const F4 near = around(step) - values(x, y);
      const F4 far = around(2 * step);
      // A sea, or a summit that is cut off, has a crease round it.
      if (std::min({far[0], far[1], far[2], far[3], values(x, y)}) == range.low ||
          std::max({far[0], far[1], far[2], far[3], values(x, y)}) == range.high)
        continue;
      const double rounding = 20.0 / 12.0 * square(quantum);  // The variance that it adds to a Laplacian.
      squares[0] += square(near[0] + near[1] + near[2] + near[3]) - rounding;
      squares[1] += square(far[0] + far[1] + far[2] + far[3] - 4.0F * values(x, y)) - rounding;
    }
  }
  return squares[0] > 0.0 ? static_cast<float>(std::sqrt(std::max(squares[1], 0.0) / squares[0])) : 4.0F;
}

/// Whether it has the small forms of finished land, which an airbrush or a blockout lacks.
bool is_finished(const Source& source) {
  constexpr float kSmoothGrowth = 3.45F;
  constexpr float kLeastRoughness = 0.3F;
  if (source.values.size().longer() < 64) return false;
  if (source.bits > 8) return bend_growth(source.values, 0.0F) < kSmoothGrowth;
  // People paint in eight bits, and a brush's rim is a small form too.
  return roughness_of(source.values) > kLeastRoughness && bend_growth(source.values, 1.0F / 255.0F) < kSmoothGrowth;
}

/// Each line that is crossed leads up a step, or from water to land and back.
Heightfield ring_heights(const ByteGrid& rings, Treatment treatment) {
  const auto most = static_cast<float>(*std::max_element(rings.begin(), rings.end()));
  return map_samples(
      [&](int count) {
        return treatment == Treatment::kOutline
                   ? static_cast<float>(count) / most
                   : static_cast<float>((count + (treatment == Treatment::kInland ? 1 : 0)) % 2);
      },
      rings);
}

}  // namespace

std::string_view treatment_name(Treatment treatment) {
  return parameter("base.treatment").choices[static_cast<int>(treatment) + 1];
}

std::string_view treatment_words(Treatment treatment) {
  constexpr std::array<std::string_view, 10> kWords = {
      "a sketch: light is high, and slopes replace its cliffs",
      "a colour map: the legend gives its heights",
      "a smooth image: light is high, and its terraces are removed",
      "an elevation map: it keeps its shape",
      "it is: nothing is changed",
      "an outline: the outer line is the coast, and each ring within it is higher",
      "an outline with lakes: the outer line is the coast, and rings within it are water",
      "ink: bare paper is sea, and what is painted is land",
      "an inland map: it is all land, but for the water within its rings",
      "contours that run off the sheet: each closed ring is a hill"};
  return kWords[static_cast<int>(treatment)];
}

Treatment treatment_by_brightness(const Source& source) {
  const FlatLevels flat = find_flat_levels(source.values);
  const bool tiny_and_few = source.values.size().longer() <= 64 &&
                            find_main_colours(colours_of(source)).colours.size() <= 6 &&
                            find_main_colours(colours_of(source)).coverage > 0.999F;
  // A sea covers much of many a real map, so the test is on what is left beside the commonest level.
  const float commonest = flat.levels.empty()
                              ? 0.0F
                              : static_cast<float>(count_of(source.values, min_max(source.values).low)) /
                                    static_cast<float>(source.values.count());
  if (tiny_and_few || (flat.levels.size() >= 2 && flat.coverage - commonest > 0.45F * (1.0F - commonest)))
    return Treatment::kSketch;
  return is_finished(source) ? Treatment::kElevation : Treatment::kSmooth;
}

Treatment choose_treatment(const Source& source) {
  if (source.in_metres) return Treatment::kElevation;
  if (!source.drawing.likely.empty()) return treatment_named(source.drawing.likely[0]);
  return treatment_by_brightness(source);
}

Treatment treatment_of(const Source& source, const Recipe& recipe) {
  if (recipe->base.treatment == "auto") return choose_treatment(source);
  const Treatment asked = treatment_named(recipe->base.treatment);
  const Drawing& drawing = source.drawing;
  const ByteGrid& needed = asked == Treatment::kInk        ? drawing.ink
                           : asked == Treatment::kContours ? drawing.hills
                                                           : drawing.rings;
  return asked > Treatment::kNone && needed.empty() ? choose_treatment(source) : asked;
}

std::string treatment_note(const Source& source, const Recipe& recipe) {
  const Treatment treatment = treatment_of(source, recipe);
  const std::string& asked = recipe->base.treatment;
  const std::string why_not = asked == "auto" || asked == treatment_name(treatment) ? ""
                              : source.drawing.likely.empty() ? "It holds heights, so " + asked + " does not apply. "
                              : asked == "contours"
                                  ? "No contours run off it, so contours does not apply. "
                                  : "No line in it encloses anything, so " + asked + " does not apply. ";
  return why_not + "Treated as " + std::string(treatment_words(treatment)) + "." +
         (is_squared_up(source, treatment) ? " The page is squared up." : "");
}

std::vector<std::string> reading_notes(const Project& project, std::string_view way) {
  std::vector<std::string> notes;
  for (const SharedSource& source : project.files()) {
    for (const std::string& note : source->notes) notes.push_back(naming(source->name, note));
  }
  if (const Source* base = project.source(Role::kBase);
      base && (!base->in_metres || project.recipe->base.treatment != "auto"))
    notes.push_back(
        naming(base->name, treatment_note(*base, project.recipe) + other_readings(*base, project.recipe, way)));
  return notes;
}

bool has_flat_levels(const Source& source, Treatment treatment) {
  if (treatment == Treatment::kInk) return !source.drawing.is_ink_soft;
  return treatment <= Treatment::kColours || (treatment > Treatment::kNone && treatment != Treatment::kContours);
}

Table suggested_legend(const Source& source) {
  if (source.drawing.legend.empty()) return guess_legend(colours_of(source));
  Table legend = source.drawing.legend;
  put_in_order(legend, [](const Row& a, const Row& b) { return cell_number(a, 1) < cell_number(b, 1); });
  return legend;
}

Picture picture_of(const Source& source, Treatment treatment) {
  return is_squared_up(source, treatment) ? source.drawing.page : colours_of(source);
}

Heightfield drawn_heights(const Source& source, Treatment treatment, const Recipe& recipe) {
  const Drawing& drawing = source.drawing;
  Heightfield heights = treatment == Treatment::kColours    ? legend_heights(source, recipe)
                        : treatment == Treatment::kInk      ? to_unit_field(drawing.ink)
                        : treatment == Treatment::kContours ? to_unit_field(drawing.hills)
                        : treatment > Treatment::kNone      ? ring_heights(drawing.rings, treatment)
                        : source.in_metres                  ? stretched_to_unit(source.values)
                                                            : source.values;
  if (recipe->base.invert) update_lanes(heights, [](F4 value) { return 1.0F - value; });
  return heights;
}

bool has_zero_sea(const Source& source) {
  return source.in_metres && min_max(source.values).span() > 10.0F &&
         count_of(source.values, 0.0F) > source.values.count() / 20;
}

Heightfield stretched_to_unit(Heightfield field) {
  const Range range = min_max(field);
  if (range.span() > 0.0F)
    update_lanes(field, [&](F4 value) { return (value - range.low) * range.inverse_span(); });
  else
    update_lanes(field, [](F4 value) { return saturate(value); });
  return field;
}

}  // namespace upland
