#pragma once

#include "layers/worked_land.hpp"
#include "model/pipeline.hpp"

namespace upland {

/// Whether it has works or sculpting.
bool is_built_on(const Project& project);

/// Makes the whole model: the pipeline's land, with its works and its sculpting. A layer may lie out in the world, so
/// this stands above both.
class ModelBuilder {
 public:
  /// With Need::kHeights the works are built in place, so a result has nothing `under` it, and is only good for its
  /// heights.
  explicit ModelBuilder(Backend& backend = cpu_backend(), Need need = Need::kMany)
      : pipeline(backend, need), need_(need), layout_pipeline_(cpu_backend(), need) {}

  /// The finished model at `size`, which need not be the recipe's.
  SharedTerrain run(const Project& project, Size size, const Progress& progress = {});
  /// Builds on a terrain from the pipeline. With nothing to build, that is the result. `coarse` is as in Terrain, if it
  /// is at hand.
  SharedTerrain build_on(const Project& project, SharedTerrain land, Heightfield coarse = {});

  Pipeline pipeline;

 private:
  /// Gives `terrain`, which starts as `land`, its works. Each piece of the map that they change goes to `change`.
  void build(const Project& project, const std::shared_ptr<Terrain>& terrain, SharedTerrain land, Heightfield coarse,
             const std::function<void(const Window&, Heightfield)>& change);

  /// Frozen land that is made larger has them laid out at its own size, so that they keep their lines.
  Works lay_out_works(const Project& project, SharedTerrain land, const Heightfield& coarse);

  Need need_;
  Pipeline layout_pipeline_;  // For that size, which would displace what `pipeline` keeps.
  LruCache<std::uint64_t, Works> works_{1};
  std::shared_ptr<Landscape> world_;
  std::uint64_t world_key_ = 0;
};

/// The model as a function of position. Its works and sculpting are as crisp as the spacing allows.
std::unique_ptr<WorkedLand> place_model(const Project& project, const SharedTerrain& terrain);

/// Why each layer that is left out could not be built.
std::vector<std::string> problems_of(const Terrain& terrain);

/// Those, and what was done otherwise than a layer says.
std::vector<std::string> problems_and_remarks(const Terrain& terrain);
/// The settings that would give the edits the room that they lack, and leave the rest of the land as it is.
Settings room_for(Range wanted, const Recipe& recipe);
/// The same, and for the lakes and sites that were left out for their heights too.
Settings room_for(const Terrain& terrain, const Recipe& recipe);
/// The same in words. Empty if they lack none.
std::string lack_of_room(const Terrain& terrain, const Recipe& recipe);

}  // namespace upland
