#include "layers/stamp_forms.hpp"

#include "intent/sheet.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

constexpr int kFormSide = 97;
constexpr int kLargestImage = 1025;

/// Rise, cover and level, as in StampForm::Sample.
using Form = Grid<glm::vec3>;

/// A sheet's positions run from -0.5 to 0.5 across the stamp's own length.
template <class Function>
Form draw_form(const Sheet& sheet, const Function& function) {
  const Window& window = sheet.window;
  return generate(window.size, [&](int x, int y) {
    return function(2.0F * static_cast<float>(window.x(x)), 2.0F * static_cast<float>(window.y(y)),
                    y * window.size.width + x);
  });
}

/// From 1 at the top to 0 at the foot, where it runs out level.
float flank(float out, float power) { return std::pow(saturate(1.0F - out), power); }
float footprint(float out) { return smoothstep(1.1F, 0.6F, out); }

/// Distances from some lines, in radii.
Heightfield spread_from(const Sheet& sheet, const std::vector<Line>& lines) {
  return 2.0F * sheet.distance_to_lines(lines);
}

/// Crests that run out from the middle, unevenly spaced.
std::vector<Line> spurs_from_middle(const Sheet& sheet, int count, float reach) {
  std::vector<Line> spurs;
  for (int i = 0; i < count; ++i) {
    const float bearing = 2.0F * kPi * (static_cast<float>(i) + 0.3F * sheet.random(i)) / static_cast<float>(count);
    const float run = reach * (0.85F + 0.15F * sheet.random(i + 9));
    spurs.push_back(sheet.wandering(i + 1, {}, {run * std::cos(bearing), run * std::sin(bearing)}, 3, 0.035F));
  }
  return spurs;
}

Form draw_mountain(const Sheet& sheet) {
  const Heightfield lumps = sheet.noise(0, 0.3, 3);
  const Heightfield aside = spread_from(sheet, spurs_from_middle(sheet, 5, 0.45F));
  return draw_form(sheet, [&](float x, float y, int i) {
    const float out = length(x, y);
    const float down = 0.72F * out * (1.0F + 0.3F * lumps[i]) + 0.95F * aside[i];
    return glm::vec3(flank(down, 1.5F) * smoothstep(1.15F, 0.8F, out), footprint(out), 0.0F);
  });
}

/// A line along the stamp's length, with branches to either side.
std::vector<Line> branching_line(const Sheet& sheet, float sway, float reach) {
  std::vector<Line> lines = {sheet.wandering(0, {-0.4F, 0.0F}, {0.4F, 0.0F}, 5, sway)};
  const std::vector<LinePoint> spine = trace_line(lines[0], 0.01F);
  for (int i = 0; i < 8; ++i) {
    const LinePoint from = spine[spine.size() * (i + 1) / 10];
    const float side = (i % 2 == 0 ? reach : -reach) * (1.0F + 0.3F * sheet.random(i + 9));
    lines.push_back(sheet.wandering(i + 1, from, {from.x + 0.07F * sheet.random(i), from.y + side}, 2, 0.02F));
  }
  return lines;
}

Form draw_range(const Sheet& sheet) {
  const std::vector<Line> lines = branching_line(sheet, 0.05F, 0.24F);
  const Heightfield from_spine = spread_from(sheet, {lines[0]});
  const Heightfield aside = spread_from(sheet, lines);
  const Heightfield peaks = sheet.noise(0, 0.2, 2);
  return draw_form(sheet, [&](float x, float y, int i) {
    const float ends = smoothstep(1.15F, 0.45F, length(x, y));
    return glm::vec3(flank(1.35F * from_spine[i] + 2.2F * aside[i], 1.5F) * (0.8F + 0.3F * peaks[i]) * ends,
                     footprint(1.5F * from_spine[i]) * smoothstep(1.15F, 0.9F, length(x, y)), 0.0F);
  });
}

Form draw_volcano_cone(const Sheet& sheet) {
  constexpr float kRim = 0.13F;
  const Heightfield lumps = sheet.noise(0, 0.25, 3);
  return draw_form(sheet, [&](float x, float y, int i) {
    const float out = length(x, y) * (1.0F + 0.12F * lumps[i]);
    const float cone = flank((out - kRim) / (1.0F - kRim), 1.8F) * (1.0F + 0.06F * lumps[i]);
    return glm::vec3(cone - 0.17F * smoothstep(1.1F * kRim, 0.3F * kRim, out), footprint(out),
                     smoothstep(0.8F, 0.15F, out));
  });
}

Form draw_impact_crater(const Sheet& sheet) {
  constexpr float kRim = 0.6F;
  const Heightfield scallops = sheet.noise(0, 0.25, 4);
  return draw_form(sheet, [&](float x, float y, int i) {
    const float out = length(x, y) * (1.0F + 0.08F * scallops[i]);
    const float rim = 0.3F + 0.1F * scallops[i];
    const float rise = out < kRim ? mix(-1.0F, rim, square(saturate((out - 0.2F) / (kRim - 0.2F))))
                                  : rim * flank((out - kRim) / (1.05F - kRim), 2.2F);
    return glm::vec3(rise, footprint(out), smoothstep(0.95F, 0.35F, out));
  });
}

Form draw_lone_mesa(const Sheet& sheet) {
  const Heightfield bays = sheet.noise(0, 0.3, 4, NoiseShape::kPlain, 0.15F);
  const Heightfield inside = signed_distance(
      sheet.draw([&](float x, float y, int i) { return 0.26F - length(0.85F * x, 1.15F * y) + 0.17F * bays[i]; }),
      0.0F);
  return draw_form(sheet, [&](float x, float y, int i) {
    const float out = -2.0F * inside[i] * static_cast<float>(sheet.window.spacing);
    const float apron = flank(out / 0.45F, 1.7F) * smoothstep(1.18F, 1.0F, length(x, y));
    return glm::vec3(0.55F * apron + 0.45F * smoothstep(0.025F, -0.025F, out), std::min(4.0F * apron, 1.0F), apron);
  });
}

Form draw_gorge(const Sheet& sheet) {
  const std::vector<Line> lines = branching_line(sheet, 0.08F, 0.11F);
  const Heightfield trunk = spread_from(sheet, {lines[0]});
  const Heightfield branch = spread_from(sheet, lines);
  const Heightfield rim = sheet.noise(0, 0.12, 3);
  return draw_form(sheet, [&](float x, float y, int i) {
    const float out = std::min(trunk[i], 1.2F * branch[i] + 0.5F * trunk[i]) * (1.0F + 0.4F * rim[i]);
    const float cut = (0.6F * smoothstep(0.13F, 0.015F, out) + 0.4F * smoothstep(0.2F, 0.15F, out)) *
                      smoothstep(1.05F, 0.55F, length(x, y));
    return glm::vec3(-cut, smoothstep(0.3F, 0.15F, out) * smoothstep(1.15F, 0.9F, length(x, y)), 0.6F * cut);
  });
}

/// Its rise is 0 at the coast, and goes on falling under the sea.
Form draw_lone_island(const Sheet& sheet) {
  const Heightfield coast = sheet.noise(0, 0.4, 4, NoiseShape::kPlain, 0.2F);
  const Heightfield aside = spread_from(sheet, spurs_from_middle(sheet, 4, 0.36F));
  return draw_form(sheet, [&](float x, float y, int i) {
    const float inland = 0.85F - 0.75F * length(x, y) - 0.4F * aside[i] + 0.22F * coast[i];
    return glm::vec3(inland < 0.0F ? 0.3F * inland : inland * (0.35F + inland), smoothstep(1.45F, 1.05F, length(x, y)),
                     0.0F);
  });
}

/// Its own edge is taken as its foot, and it fades out just within that.
Form draw_image(const Source& image) {
  const Size given = image.values.size();
  Heightfield values = resize(image.values, Size{std::max(given.width, 2), std::max(given.height, 2)}.with_longer(
                                                std::clamp(given.longer(), kFormSide, kLargestImage)));
  const Range range = min_max(values);
  const glm::vec2 last(values.width() - 1, values.height() - 1);
  return generate(values.size(), [&](int x, int y) {
    const glm::vec2 out = glm::abs(2.0F * glm::vec2(x, y) / last - 1.0F);
    const float cover = smoothstep(1.0F, 0.7F, out.x) * smoothstep(1.0F, 0.7F, out.y);
    return glm::vec3((values(x, y) - range.low) * range.inverse_span() * cover, cover, 0.0F);
  });
}

struct Drawn {
  std::string_view name;
  Form (*draw)(const Sheet&);
  double sheet;   // The side of its sheet, in lengths.
  double radius;  // See StampForm::radius_of(), in lengths.
  float floor;
  float firmness;
};
constexpr std::array<Drawn, 7> kForms = {{{"mountain", draw_mountain, 1.2, 0.4, -INFINITY, 0.25F},
                                          {"range", draw_range, 1.2, 0.25, -INFINITY, 0.25F},
                                          {"volcano", draw_volcano_cone, 1.2, 0.2, 0.85F, 0.55F},
                                          {"crater", draw_impact_crater, 1.2, 0.15, -0.93F, 0.6F},
                                          {"mesa", draw_lone_mesa, 1.2, 0.1, -INFINITY, 0.6F},
                                          {"canyon", draw_gorge, 1.2, 0.06, -0.9F, 0.5F},
                                          {"island", draw_lone_island, 1.5, 0.4, -INFINITY, 0.0F}}};

/// Null for an image.
const Drawn* drawn_form(const Stamp& stamp) {
  return find_where(kForms, [&](const Drawn& own) { return own.name == stamp.shape; });
}

float bicubic(const Heightfield& field, glm::vec2 at) {
  const glm::ivec2 corner = glm::floor(at);
  const F4 across = cubic_weights(at.x - static_cast<float>(corner.x), Interpolation::kCubic);
  const F4 down = cubic_weights(at.y - static_cast<float>(corner.y), Interpolation::kCubic);
  const int left = std::clamp(corner.x - 1, 0, field.width() - kLanes);
  F4 sums{};
  for (int k = 0; k < 4; ++k) sums += down[k] * load(&field.clamped(left, corner.y + k - 1));
  sums *= across;
  return sums[0] + sums[1] + sums[2] + sums[3];
}

}  // namespace

StampForm::StampForm(const Stamp& stamp, const Source* image, std::uint32_t seed) : centre_(stamp.centre) {
  const Drawn* drawn = drawn_form(stamp);
  const bool is_image = drawn == nullptr;
  const double sheet = is_image ? 1.0 : drawn->sheet;
  const Form form =
      is_image ? draw_image(*image) : drawn->draw({Window::centred({kFormSide, kFormSide}, sheet), seed, 0.0F});
  // A margin keeps the widest filter within the drawing.
  const auto part = [&](int which) {
    return crop(map_samples([which](glm::vec3 own) { return own[which]; }, form), -2, -2,
                {form.width() + 4, form.height() + 4});
  };
  rises_ = part(0);
  covers_ = part(1);
  levels_ = part(2);
  const Range range = min_max(rises_);
  const float tallest = stamp.shape == "island" ? range.high : std::max(range.high, -range.low);
  rises_ *= 1.0F / std::max(tallest, 1e-6F);
  const double grain = sheet * stamp.size / (form.size().longer() - 1);

  firmness_ = is_image ? 0.9F : drawn->firmness;
  if (has_floor(stamp)) floor_ = drawn->floor;
  const double turn = stamp.rotation * std::numbers::pi / 180.0;
  to_samples_ =
      glm::dmat2(std::cos(turn), -std::sin(turn) / stamp.stretch, std::sin(turn), std::cos(turn) / stamp.stretch) /
      grain;
}

double StampForm::radius_of(const Stamp& stamp) {
  // An image's own forms are to be kept, and so it is left to the finer rungs.
  const Drawn* drawn = drawn_form(stamp);
  return (drawn == nullptr ? 0.06 : drawn->radius) * stamp.size * std::min(stamp.stretch, 1.0);
}

bool StampForm::has_floor(const Stamp& stamp) {
  const Drawn* drawn = drawn_form(stamp);
  return drawn != nullptr && std::isfinite(drawn->floor) && stamp.height > 0.0;
}

StampForm::Sample StampForm::at(glm::dvec2 place) const {
  const glm::vec2 last(rises_.width() - 1, rises_.height() - 1);
  const glm::vec2 at = glm::vec2(to_samples_ * (place - centre_)) + 0.5F * last;
  if (!(at.x > 1.0F && at.y > 1.0F && at.x < last.x - 2.0F && at.y < last.y - 2.0F)) return {};
  const float rise = bicubic(rises_, at);
  const float level = bilinear(levels_, at.x, at.y);
  return {rise, saturate(bicubic(covers_, at)), level, mix(firmness_, 0.97F, level),
          rise < floor_ && (floor_ < 0.0F || level > 0.99F)};
}

}  // namespace upland
