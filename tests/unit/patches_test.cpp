#include "../support/drawn_mesh.hpp"
#include "../support/fields.hpp"
#include "../support/flight.hpp"

namespace upland::test {

namespace {

/// A block of mountains whose outline cuts through patches, seen from one of many places and ways.
struct BlockView {
  static constexpr Size kSamples = {257, 187};
  static constexpr Size kPicture = {320, 150};

  explicit BlockView(std::uint32_t seed) {
    const auto random = [&](int use) { return static_cast<double>(to_signed(hash_point(seed, use, 2))); };
    const glm::dvec2 place = 0.8 * project.recipe.extent() * glm::dvec2(random(0), random(1));
    const glm::dvec3 eye(place.x, project.recipe.limits().high + 2500.0 * square(random(2)), place.y);
    const double inwards = glm::degrees(std::atan2(-place.x, place.y));
    camera = {eye, inwards + 40.0 * random(3), -10.0 - 70.0 * square(random(4))};
    flight.options = {.picture = kPicture};
  }

  /// From the picture's middle, by the renderer's own matrix.
  [[nodiscard]] glm::dvec2 pixel(glm::dvec3 point) const {
    const glm::vec4 clip = camera.view_projection(kPicture, 1.0F, 1e6F) * glm::vec4(point - camera.eye, 1.0F);
    return glm::dvec2(clip.x * kPicture.width, clip.y * kPicture.height) * 0.5 / std::max(double{clip.w}, 1e-9);
  }

  [[nodiscard]] bool shows(glm::dvec3 point) const {
    const glm::dvec2 at = glm::abs(pixel(point));
    return at.x < 0.5 * kPicture.width && at.y < 0.5 * kPicture.height;
  }

  /// The drawn ground over each of the model's samples.
  struct Drawn {
    float height = NAN;      // The lowest, where patches meet.
    float foot = -INFINITY;  // Of the skirt that ends highest.
  };
  Grid<Drawn> draw() {
    const Selection selection = flight.settle(camera);
    pixel_error = selection.pixel_error;
    triangles = kPatchTriangles * static_cast<int>(selection.patches.size());
    Grid<Drawn> ground(kSamples, Drawn{});
    for (const DrawnPatch& patch : selection.patches) {
      const DrawnMesh mesh(flight.cache, flight.tiling, selection, patch);
      const int side = patch.key.cells() + 1;
      for (int i = 0; i < side * side; ++i) {
        const glm::dvec3 point = mesh.point(mesh.corner + glm::ivec2(i % side, i / side));
        const int x = round_to_int((point.x - window.x(0)) / window.spacing);
        const int y = round_to_int((point.z - window.y(0)) / window.spacing);
        if (x < 0 || y < 0 || x >= kSamples.width || y >= kSamples.height) continue;
        const auto height = static_cast<float>(point.y);
        ground(x, y) = {std::fmin(ground(x, y).height, height), std::max(ground(x, y).foot, height - patch.skirt)};
      }
    }
    return ground;
  }

  [[nodiscard]] glm::dvec3 at(int sample, float height) const {
    return {window.x_of(sample), height, window.y_of(sample)};
  }

  /// The most pixels between the model's samples on the picture and the drawn ground; infinite if one is not drawn.
  double worst_miss() {
    const Grid<Drawn> ground = draw();
    double worst = 0.0;
    for (int i = 0; i < ground.count(); ++i) {
      const glm::dvec3 real = at(i, terrain->heights[i]);
      if (!shows(real)) continue;
      if (std::isnan(ground[i].height)) return INFINITY;
      worst = std::max(worst, glm::distance(pixel(real), pixel(at(i, ground[i].height))));
    }
    return worst;
  }

  static SharedTerrain shared_terrain(const Project& project) {
    static const auto made = terrain_of(project);
    return made;
  }

  Project project = small_preset("alpine", kSamples.width, {{"size.height", double{kSamples.height}}});
  SharedTerrain terrain = shared_terrain(project);
  PlacedModel model{project.recipe, terrain};
  Window window = model.window();
  Flight flight{project, model, Tiling::of_model(project.recipe, kSamples)};
  Camera camera;
  double pixel_error = 0.0;
  int triangles = 0;
};

constexpr std::uint32_t kBlockViews = kIsSanitized ? 2 : 10;

}  // namespace

TEST_CASE("every sample on the picture is drawn, within the pixel error") {
  double worst = 0.0;
  for (std::uint32_t seed = 0; seed < kBlockViews; ++seed) worst = std::max(worst, BlockView(seed).worst_miss());
  CHECK(worst <= 3.0);
  CHECK(worst > 1.5);  // Or triangles are wasted.
}

TEST_CASE("a tight budget raises the pixel error, and the ground keeps within that") {
  BlockView view(0);
  view.draw();
  view.flight.options.triangle_budget = view.triangles / 2;
  const double worst = view.worst_miss();
  CHECK(view.triangles <= view.flight.options.triangle_budget);
  CHECK(view.pixel_error > 3.0);
  CHECK(worst <= view.pixel_error);
}

TEST_CASE("skirts reach down to their neighbours, and the block's sides are drawn wherever they show") {
  int sides_shown = 0;
  for (std::uint32_t seed = 0; seed < kBlockViews; ++seed) {
    BlockView view(seed);
    view.flight.options.pixel_error = 12.0;
    const auto ground = view.draw();
    const float floor = view.project.recipe.limits().low - static_cast<float>(0.02 * view.project.recipe.extent());
    int gaps = 0;
    for (int i = 0; i < ground.count(); ++i) {
      const bool is_rim =
          i % ground.width() % (ground.width() - 1) == 0 || i / ground.width() % (ground.height() - 1) == 0;
      const bool shows_side = is_rim && view.shows(view.at(i, floor));
      sides_shown += shows_side ? 1 : 0;
      gaps += ground[i].foot > ground[i].height || (shows_side && std::isnan(ground[i].height)) ? 1 : 0;
    }
    CHECK(gaps == 0);
  }
  CHECK(sides_shown > 100);
}

TEST_CASE("the ground does not jump as patches split") {
  BlockView view(0);
  auto before = view.draw();
  const int triangles_before = view.triangles;
  double worst = 0.0;
  for (int step = 0; step < (kIsSanitized ? 10 : 20); ++step) {
    view.flight.options.pixel_error *= 0.99;
    const auto after = view.draw();
    for (int i = 0; i < after.count(); ++i) {
      const glm::dvec3 now = view.at(i, after[i].height);
      if (after[i].height != before[i].height && view.shows(now))
        worst = std::max(worst, glm::distance(view.pixel(now), view.pixel(view.at(i, before[i].height))));
    }
    before = after;
  }
  CHECK(view.triangles > triangles_before);
  CHECK(worst < 0.3);
}

}  // namespace upland::test
