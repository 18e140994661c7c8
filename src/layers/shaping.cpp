#include "layers/shaping.hpp"

#include "core/limits.hpp"
#include "layers/driver.hpp"

namespace upland {
namespace {

class StrokeShape final : public Shape {
 public:
  explicit StrokeShape(Stroke stroke) : stroke_(std::move(stroke)) {
    bounds = stroke_.bounds();
    // A stroke that has been drawn along is a larger form than its brush.
    radius = std::min(0.5 * bounds.longer(), 2.0 * stroke_.radius);
    grain = mix(0.05, 0.3, stroke_.softness) * stroke_.radius;
    levels = stroke_.brush > Brush::kLower;
  }
  void apply(Heightfield& heights, ErosionHints&, const Window& window) const override {
    for (const Dab& dab : stroke_.dabs) paint_dab({window, &heights}, stroke_, dab);
  }

 private:
  Stroke stroke_;
};

/// Bends what passes `knee` so that it never reaches `limit`, and a summit that is too tall is not cut off flat.
F4 under(F4 height, F4 knee, float limit) {
  const F4 room = max(limit - knee, splat(1e-6F));
  const F4 over = height - knee;
  return over > 0.0F ? knee + room * over / sqrt(over * over + room * room) : height;
}

}  // namespace

Shaping::Shaping(const Recipe& recipe, const Edits& edits, HeightSource ground, bool is_for_world)
    : ground_(std::move(ground)),
      extent_(recipe.extent()),
      limits_(is_for_world ? world_bounds(recipe) : recipe.limits()),
      wanted_{INFINITY, -INFINITY},
      knee_(0.08F * recipe.bounds().span()) {
  const Bounds model = Bounds::of(Window::centred(recipe.size(), extent_));
  for (const auto& stroke : edits.strokes) {
    if (is_for_world || stroke->brush > Brush::kSetHeight || stroke->dabs.empty()) continue;
    shapes_.push_back(std::make_unique<StrokeShape>(in_metres(*stroke, extent_, recipe.bounds())));
    shapes_.back()->id = stroke->id;
  }
  for (const ActiveLayer& active : edits.layers) {
    const Bounds own = active->bounds();
    if (!active->kind().is_place() && own.longer() > limits::kMaxWorkExtents * extent_) continue;
    std::unique_ptr<Shape> shape = driver_of(*active.layer).shape(active, recipe);
    if (!shape || (is_for_world ? model.holds(shape->bounds) : !model.grown(0.1 * extent_).meets(shape->bounds)))
      continue;
    const Bounds read = shape->bounds.grown(0.2 * shape->bounds.longer() + extent_ / 64.0);
    shape->id = digest_of(active.land_id(), digest(read));
    shapes_.push_back(std::move(shape));
  }
  has_read_ground_.resize(shapes_.size());
}

bool Shaping::touches(const Window& window) const {
  return any_of(shapes_, [&](const auto& shape) {
    return shape->bounds.meets(Bounds::of(window)) && (shows_all || shows(shape->radius, window.spacing, extent_));
  });
}

std::uint64_t Shaping::digest(const Bounds& bounds) const {
  Digest digest;
  for (const auto& shape : shapes_) {
    if (shape->bounds.meets(bounds)) digest.add(shape->id);
  }
  return digest.value();
}

Heightfield Shaping::small_edits(const Window& window) const {
  Heightfield marks(window.size);
  for (const auto& shape : shapes_) {
    const Window part = shape->bounds.grown(1.5 * window.spacing).part_of(window);
    if (shape->radius < 3.0 * window.spacing) paste(marks, window, Heightfield(part.size, 1.0F), part);
  }
  return marks;
}

bool Shaping::has_floors(const Window& window) const {
  return any_of(shapes_,
                [&](const auto& shape) { return shape->has_floor && shape->bounds.meets(Bounds::of(window)); });
}

bool Shaping::refines(const Window& window) const {
  return any_of(shapes_, [&](const auto& shape) {
    return shape->bounds.meets(Bounds::of(window)) && refines(*shape, window.spacing);
  });
}

bool Shaping::refines(const Shape& shape, double spacing) const {
  return spacing > 0.6 * shape.grain || !shows(shape.radius, 2.0 * spacing, extent_);
}

ErosionHints Shaping::apply_some(Heightfield& heights, const Window& window,
                                 const std::function<bool(std::size_t)>& is_chosen) {
  ErosionHints hints{Heightfield(window.size), Heightfield(window.size)};
  for (std::size_t i = 0; i < shapes_.size(); ++i) {
    Shape& shape = *shapes_[i];
    const Window part = shape.bounds.part_of(window);
    if (part.size.count() == 0 || !is_chosen(i)) continue;
    if (!has_read_ground_[i]) {
      shape.read_ground([&](const Window& asked) {
        Heightfield ground = ground_(asked);
        apply_some(ground, asked, [i](std::size_t other) { return other < i; });
        return ground;
      });
      has_read_ground_[i] = true;
    }
    Heightfield piece = crop(heights, window, part);
    ErosionHints own{crop(hints.floors, window, part), crop(hints.firmness, window, part)};
    shape.apply(piece, own, part);
    paste(heights, window, piece, part);
    paste(hints.floors, window, own.floors, part);
    paste(hints.firmness, window, own.firmness, part);
  }
  return hints;
}

ErosionHints Shaping::apply(Heightfield& heights, const Window& window) {
  const Heightfield before = heights;
  ErosionHints hints = apply_some(
      heights, window, [&](std::size_t i) { return shows_all || shows(shapes_[i]->radius, window.spacing, extent_); });
  limit(heights, before);
  return hints;
}

void Shaping::apply_fine(Heightfield& heights, const Window& window, double spacing) {
  const Heightfield before = heights;
  std::vector<Bounds> fine;
  apply_some(heights, window, [&](std::size_t i) {
    const Shape& shape = *shapes_[i];
    if (refines(shape, spacing)) fine.push_back(shape.bounds);
    const bool matters = refines(shape, spacing) ||
                         (shape.levels && any_of(fine, [&](const Bounds& own) { return own.meets(shape.bounds); }));
    return matters && shows(shape.radius, window.spacing, extent_);
  });
  limit(heights, before);
}

void Shaping::limit(Heightfield& heights, const Heightfield& before) {
  for (int i = 0; i < heights.count(); ++i) {
    if (heights[i] > before[i] + 0.1F * knee_) wanted_.high = std::max(wanted_.high, heights[i]);
    if (heights[i] < before[i] - 0.1F * knee_) wanted_.low = std::min(wanted_.low, heights[i]);
  }
  update_lanes(
      heights,
      [&](F4 height, F4 own) {
        const F4 capped = under(height, max(own, splat(limits_.high - knee_)), limits_.high);
        return -under(-capped, -min(own, splat(limits_.low + 0.2F * knee_)), -limits_.low);
      },
      before);
}

}  // namespace upland
