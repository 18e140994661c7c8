#include "works/sculpting.hpp"

#include "core/digest.hpp"
#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

constexpr int kSquareCells = 64;
constexpr int kOverlap = 12;

/// How fully the stroke acts on each sample: the most that any dab does, so going slowly or twice does no more.
Heightfield stroke_shares(const Stroke& stroke, const Window& window) {
  Heightfield shares(window.size);
  for (const Dab& dab : stroke.dabs)
    visit_dab(window, stroke, dab,
              [&](int x, int y, float inside) { shares(x, y) = std::max(shares(x, y), inside * dab.strength); });
  return shares;
}

/// An even slope from the first dab to the last.
void lay_ramp(Heightfield& heights, const Window& window, const Stroke& stroke) {
  const Dab& from = stroke.dabs.front();
  const Dab& to = stroke.dabs.back();
  for (int i = 0; i < heights.count(); ++i) {
    const glm::dvec2 at(window.x_of(i), window.y_of(i));
    const double along = nearest_share(at, {from.x, from.y}, {to.x, to.y});
    const double out = glm::distance(at, glm::dvec2(mix(from.x, to.x, along), mix(from.y, to.y, along)));
    heights[i] = mix(heights[i], mix(from.value, to.value, static_cast<float>(along)),
                     to.strength * smoothstep(1.0F, 0.999F - stroke.softness, static_cast<float>(out / stroke.radius)));
  }
}

/// Level treads at whole steps, with risers between.
F4 terraced(F4 height, float step) {
  const F4 steps = height / step;
  return step * (floor(steps) + smoothstep(0.36F, 0.64F, steps - floor(steps)));
}

/// Gullies, as deep as 1 where much water runs steeply, with the spurs between them a little raised.
Heightfield gullies_in(const Heightfield& ground, const Window& window, std::uint32_t seed) {
  const auto cell = static_cast<float>(window.spacing);
  const Heightfield slope =
      blur(map_neighbourhoods([cell](const Neighbourhood& n) { return n.rise() / cell; }, ground), 2.0F);
  Heightfield ways =
      map_lanes([cell](F4 height, F4 noise, F4 own) { return height + 0.9F * cell * noise * (own + 0.01F); }, ground,
                synthesise_noise(window, {.seed = seed, .wavelength = 7.0 * cell, .octaves = 2}), slope);
  Heightfield area(window.size, 1.0F);
  accumulate(drain(ways, Heightfield(window.size, -INFINITY), window, seed), area);
  const Heightfield cut =
      map_lanes([](F4 own, F4 steep) { return saturate(0.22F * log2(own) - 0.35F) * saturate(0.15F + 2.5F * steep); },
                area, slope);
  return map_lanes([](F4 sharp, F4 broad, F4 mean) { return 1.2F * mean - 0.8F * sharp - 1.5F * broad; },
                   blur(cut, 0.7F), blur(cut, 1.6F), blur(cut, 4.0F));
}

}  // namespace

void Sculpting::set_strokes(Strokes strokes) {
  strokes_ = std::move(strokes);
  held_.resize(strokes_.size());
  Digest before;
  for (std::size_t i = 0; i < strokes_.size(); ++i) {
    const Stroke& stroke = *strokes_[i];
    const std::uint64_t key =
        Digest(before).add(static_cast<std::uint64_t>(stroke.brush)).add_number(stroke.radius).value();
    if (std::exchange(held_[i].key, key) != key) held_[i].squares.clear();
    held_[i].bounds = stroke.bounds();
    before.add(stroke.id);
  }
}

bool Sculpting::touches(const Bounds& bounds) const {
  return any_of(held_, [&](const Held& own) { return own.bounds.meets(bounds); });
}

const Heightfield& Sculpting::square_of(std::size_t index, Square square, const Window& window) {
  if (const auto found = held_[index].squares.find(square); found != held_[index].squares.end()) return found->second;
  Heightfield ground = ground_(window);
  apply_first(index, ground, window);
  const Stroke& stroke = *strokes_[index];
  return held_[index].squares[square] =
             stroke.brush == Brush::kSmooth
                 ? blur(ground, std::max(static_cast<float>(0.2 * stroke.radius / window.spacing), 1.0F))
                 : gullies_in(ground, window, 78);
}

Heightfield Sculpting::worked_ground(std::size_t index, const Window& window, const Heightfield& shares) {
  const Stroke& stroke = *strokes_[index];
  const double spacing = std::max(stroke.radius / (stroke.brush == Brush::kSmooth ? 12.0 : 28.0), finest_);
  const double side = kSquareCells * spacing;
  const double fade = 0.25 * kOverlap * spacing;
  std::map<Square, bool> needed;
  for (int i = 0; i < shares.count(); ++i) {
    for (int corner = 0; corner < 4 && shares[i] > 0.0F; ++corner) {
      needed[{floor_to_int64((window.x_of(i) + (corner % 2 == 0 ? -fade : fade)) / side),
              floor_to_int64((window.y_of(i) + (corner < 2 ? -fade : fade)) / side)}] = true;
    }
  }
  Heightfield sums(window.size);
  for (const auto& [square, unused] : needed) {
    const Window own{
        {kSquareCells + 1, kSquareCells + 1}, spacing, square.first * kSquareCells, square.second * kSquareCells};
    const Bounds bounds = Bounds::of(own);
    const Window part = bounds.grown(fade).part_of(window);
    if (part.size.count() == 0) continue;
    const Heightfield values = reproject(square_of(index, square, own.grown(kOverlap)), own.grown(kOverlap), part);
    const auto past = [fade](double offset) { return smoothstep(-1.0F, 1.0F, static_cast<float>(offset / fade)); };
    const Heightfield before = crop(sums, window, part);
    paste(sums, window,
          generate(part.size,
                   [&](int x, int y) {
                     return before(x, y) + values(x, y) * past(part.x(x) - bounds.west) *
                                               past(bounds.east - part.x(x)) * past(part.y(y) - bounds.north) *
                                               past(bounds.south - part.y(y));
                   }),
          part);
  }
  return sums;
}

void Sculpting::apply_first(std::size_t count, Heightfield& heights, const Window& window) {
  for (std::size_t index = 0; index < count; ++index) {
    const Stroke& stroke = *strokes_[index];
    const Window part = held_[index].bounds.part_of(window);
    if (stroke.dabs.empty() || part.size.count() == 0) continue;
    Heightfield piece = crop(heights, window, part);
    const float value = stroke.dabs[0].value;
    const auto shape = [&](const auto& target, const auto&... more) {
      update_lanes(
          piece,
          [&](F4 own, F4 share, auto... rest) { return share > 0.0F ? mix(own, target(own, rest...), share) : own; },
          stroke_shares(stroke, part), more...);
    };
    const auto added = [value](F4 own, F4 more) { return own + value * more; };
    if (stroke.brush == Brush::kRamp) {
      lay_ramp(piece, part, stroke);
    } else if (stroke.brush == Brush::kTerrace) {
      shape([step = std::max(value, 0.01F)](F4 own) { return terraced(own, step); });
    } else if (stroke.brush == Brush::kRoughen) {
      shape(added,
            synthesise_noise(part, {.seed = 79, .wavelength = 0.5 * stroke.radius, .octaves = 6, .persistence = 0.6F}));
    } else if (stroke.brush != Brush::kSmooth && stroke.brush != Brush::kErode) {
      for (const Dab& dab : stroke.dabs) paint_dab({part, &piece}, stroke, dab);
    } else if (window.spacing < 2.0 * stroke.radius) {
      const Heightfield worked = worked_ground(index, part, stroke_shares(stroke, part));
      if (stroke.brush == Brush::kErode)
        shape(added, worked);
      else
        shape([](F4, F4 smooth) { return smooth; }, worked);
    }
    paste(heights, window, piece, part);
  }
}

}  // namespace upland
