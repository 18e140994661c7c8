#include "core/order.hpp"
#include "scene/selection.hpp"

namespace upland {
namespace {

/// The most pixels that a metre of height can span anywhere on the picture, at a depth of one metre. Looking down
/// foreshortens heights in the middle of the picture, and tilts them outwards at its corners.
double height_scale(const Camera& camera, Size picture) {
  const double tilt = std::abs(camera.forward().y);
  const double upright = camera.pixels_per_radian(picture) * std::sqrt(1.0 - tilt * tilt);
  return glm::length(glm::dvec2(0.5 * picture.width * tilt, upright + 0.5 * picture.height * tilt));
}

/// A patch in view. It is drawn if the pixel error allows its own error, but not its parent's.
struct Candidate {
  DrawnPatch drawn;
  float error, parent_error;  // In pixels.
  float distance;

  [[nodiscard]] bool is_drawn(float allowed) const { return error <= allowed && parent_error > allowed; }
};

class Splitter {
 public:
  Splitter(const Tiling& tiling, const Camera& camera, const SelectionOptions& options)
      : tiling_(tiling),
        options_(options),
        eye_(camera.eye),
        forward_(camera.forward()),
        frustum_(camera, options.picture),
        height_scale_(height_scale(camera, options.picture)),
        corner_cosine_(glm::dot(forward_, camera.ray(options.picture, {}))) {}

  void add(const TilePart& part, const DrawnTile& drawn, const TileCache& cache) {
    index_ = part.tile;
    tile_ = &cache[drawn.slot].tile;
    parent_ = &cache[drawn.parent_slot].tile;
    window_ = drawn.key.window(tiling_.extent);
    visit(part.patch, INFINITY, heights_of({}).span(),
          options_.culling ? Frustum::Overlap::kPartly : Frustum::Overlap::kInside);
  }

  /// Those that the pixel error asked for would draw, and their ancestors. Nearer ones come first.
  std::vector<Candidate> candidates;

 private:
  /// The patch may be drawn with its parent tile's heights.
  [[nodiscard]] Range heights_of(PatchKey patch) const {
    const Range own = tile_->patches[patch.index()].heights;
    if (tile_ == parent_) return own;
    const Range above = parent_->patches[patch.in_parent_of(tile_->key).index()].heights;
    return {std::min(own.low, above.low), std::max(own.high, above.high)};
  }

  /// The most pixels that the patch can be out by, where it is on the picture.
  [[nodiscard]] float error_of(PatchKey patch, const Box& box, double distance) const {
    if (patch.depth == kDeepestPatch) return 0.0F;
    if (!options_.level_of_detail) return INFINITY;
    const glm::dvec3 depths = glm::min((box.low - eye_) * forward_, (box.high - eye_) * forward_);
    const double depth = std::max(depths.x + depths.y + depths.z, distance * corner_cosine_ + 1e-6);
    return static_cast<float>(std::max(tile_->patches[patch.index()].error, 0.5F * options_.wave_height) *
                              height_scale_ / depth);
  }

  void visit(PatchKey patch, float parent_error, float parent_span, Frustum::Overlap seen) {
    const Range heights = heights_of(patch);
    const Box box = patch.box(window_, heights, options_.wave_height);
    if (seen == Frustum::Overlap::kPartly) seen = frustum_.test(tiling_.with_sides(box));
    if (seen == Frustum::Overlap::kOutside || !tiling_.shows(box, eye_)) return;
    const double distance = box.distance_to(eye_);
    const float error = std::min(error_of(patch, box, distance), parent_error);
    const float skirt = static_cast<float>(box.high.x - box.low.x) + parent_span + 2.0F * options_.wave_height;
    candidates.push_back({{index_, patch, 1.0F, skirt}, error, parent_error, static_cast<float>(distance)});
    if (error <= static_cast<float>(options_.pixel_error)) return;
    const glm::dvec3 middle = 0.5 * (box.low + box.high);
    const int nearest = (eye_.x > middle.x ? 1 : 0) + (eye_.z > middle.z ? 2 : 0);
    for (int turn = 0; turn < 4; ++turn) visit(patch.child(nearest ^ turn), error, heights.span(), seen);
  }

  const Tiling& tiling_;
  const SelectionOptions& options_;
  glm::dvec3 eye_, forward_;
  Frustum frustum_;
  double height_scale_;
  double corner_cosine_;  // Nothing on the picture has less depth than this share of its distance.

  int index_ = 0;
  const Tile* tile_ = nullptr;
  const Tile* parent_ = nullptr;
  Window window_;
};

/// Where the land is too rugged for the budget, the error gives way, in steps too small to see.
double error_within_budget(const std::vector<Candidate>& candidates, const SelectionOptions& options) {
  constexpr double kStep = 1.04;
  constexpr int kMostSteps = 80;
  double allowed = options.pixel_error;
  for (int step = 0; step < kMostSteps && options.level_of_detail && options.culling; ++step, allowed *= kStep) {
    int count = 0;
    for (const Candidate& candidate : candidates) count += candidate.is_drawn(static_cast<float>(allowed)) ? 1 : 0;
    if (count <= options.triangle_budget / kPatchTriangles) break;
  }
  return allowed;
}

}  // namespace

void split_into_patches(Selection& selection, std::vector<TilePart> parts, const TileCache& cache, const Tiling& tiling,
                        const Camera& camera, const SelectionOptions& options) {
  put_in_order(parts, [](const TilePart& a, const TilePart& b) { return a.distance < b.distance; });
  Splitter splitter(tiling, camera, options);
  for (const TilePart& part : parts) splitter.add(part, selection.tiles[part.tile], cache);
  selection.pixel_error = error_within_budget(splitter.candidates, options);
  const auto allowed = static_cast<float>(selection.pixel_error);
  for (Candidate& candidate : splitter.candidates) {
    if (!candidate.is_drawn(allowed)) continue;
    // Just fast enough that the blend of the two shapes keeps within the error.
    candidate.drawn.morph = saturate((1.0F - allowed / candidate.parent_error) / (1.0F - 1.0F / kErrorGrowth));
    selection.nearest =
        selection.patches.empty() ? candidate.distance : std::min(selection.nearest, candidate.distance);
    selection.patches.push_back(candidate.drawn);
  }
}

}  // namespace upland
