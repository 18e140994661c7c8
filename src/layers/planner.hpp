#pragma once

#include "layers/worked_land.hpp"
#include "project/edits.hpp"
#include "works/diversions.hpp"
#include "works/layout.hpp"

namespace upland {

/// What a driver lays its layer out with.
class Planner {
 public:
  /// `world` is called only for a layer that leaves the `model`.
  Planner(const Project& project, const SharedTerrain& model, const Heightfield& coarse,
          std::function<std::shared_ptr<Landscape>()> world);

  /// Lays out every layer. One that cannot be built is left out, with a problem.
  Works run();

  [[nodiscard]] const Recipe& recipe() const { return recipe_; }
  /// Those that are laid out so far.
  Works& works() { return *works_; }
  /// The land around a layer. One that is past the limit on size is an Error.
  Surroundings surroundings_of(const Layer& layer);
  /// Whether a layer later in the list has its own say over the ground at a place.
  [[nodiscard]] bool is_claimed_after(const ActiveLayer& active, glm::dvec2 at) const;
  /// The layer's value of that `key`, which is an Error if the land cannot be so high or low.
  double checked_height(const Layer& layer, const char* key);
  /// Adds to Works::remarks.
  void remark(const ActiveLayer& active, const std::string& words);
  /// Adds to Works::lines. The work changes the ground up to `margin` past each point's reach.
  Work& add_line(const ActiveLayer& active, std::vector<WorkPoint> line, double margin);
  /// Lets `divert` move the rivers and lakes that come within `bounds`, and keeps the result.
  void divert_waters(const Surroundings& around, const Bounds& bounds, const std::function<void(Diversion&)>& divert);

 private:
  void lay_out(const ActiveLayer& active);

  const Recipe& recipe_;
  const std::vector<ActiveLayer> layers_;
  const Heightfield& coarse_;
  Window outline_;
  std::function<std::shared_ptr<Landscape>()> world_;
  std::shared_ptr<Works> works_ = std::make_shared<Works>();
  WorkedLand on_model_;
  std::shared_ptr<Landscape> plain_world_;
  std::optional<WorkedLand> in_world_;
};

/// Whether the project has anything to lay out on the finished land.
bool has_works(const Project& project);
/// Whether any of that must find its way over the coarse land.
bool has_routes(const Project& project);

/// For a drawn river or lake. A duplicate of a layer has an id of its own.
inline std::uint64_t water_id(const ActiveLayer& active) { return digest_of(active->land_id, active.number) >> 16; }

/// How far the banks may have to run around an outline that is brought to `height`.
float bank_reach(const Path& outline, double height, const Surroundings& around);

}  // namespace upland
