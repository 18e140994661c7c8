#pragma once

#include "core/progress.hpp"
#include "intent/base.hpp"
#include "intent/detail.hpp"
#include "kernels/backend.hpp"
#include "model/stage.hpp"

namespace upland {

class BlockMaker;
class ErosionTasks;
class NaturalLand;
struct KeptBlocks;

/// What a pipeline's results are for.
enum class Need {
  kMany,     // It keeps what makes the next run quick.
  kOne,      // It keeps nothing large.
  kHeights,  // Nor does it make masks that no layer needs.
};

/// Whether the land is the ladder's alone, with no pass over the whole map that needs copies of it.
bool is_eroded_in_place(const Project& project);

/// Whether a pipeline keeps this land's blocks, so that an edit costs only those that it changes.
bool keeps_blocks(const Project& project);

/// Turns a project into terrain, short of the works that are built on it. Each stage keeps its last result, so a change
/// reruns only what follows it.
class Pipeline {
 public:
  explicit Pipeline(Backend& backend = cpu_backend(), Need need = Need::kMany);
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;

  /// The finished model at `size`, which need not be the recipe's.
  Terrain run(const Project& project, Size size, const Progress& progress = {});
  /// A frozen project's land, with its new edits, at the spacing that it is stored at.
  Terrain run_at_stored_size(const Project& project);
  /// The next part of a run that other threads can share, or null. A caller that cannot wait for them steps through
  /// these first; any other leaves it to run().
  TaskSet* pending(const Project& project, Size size);

  /// The land at kCoarseSide samples, as tall as it is at any size, and with no channels.
  Heightfield coarse_heights(const Project& project);
  /// The enlarged base in metres, before any detail.
  Heightfield base_heights(const Project& project, Size size);
  /// What detail adds to the base, in metres.
  Heightfield detail_heights(const Project& project, Size size);
  /// From 0 to 1, or empty.
  Heightfield protection(const Project& project) { return marks_of(input_for(project))->protection; }
  Picture normals(const Project& project, const Terrain& terrain);

  /// How often the base, the blend, the guide and the erosion have been computed, in all.
  [[nodiscard]] int stages_run() const { return base_.runs() + blend_.runs() + guide_.runs() + erosion_.runs(); }
  /// The same for the blocks of the ladder's fine rungs.
  [[nodiscard]] int blocks_made() const { return blocks_made_; }

 private:
  struct MarksInput {
    BaseInput base;
    Strokes strokes;
    SharedSource protection;
  };

  struct GuideInput {
    DetailInput input;
    Size size;
    bool has_detail;
  };

  // The stages' own functions.
  Raster make_blend(const Sized<DetailInput>& wanted);
  Heightfield make_guide(const GuideInput& wanted);

  std::shared_ptr<ErosionTasks> plan_erosion(const Sized<LandInput>& wanted);
  Terrain erode(const Sized<LandInput>& wanted);
  Heightfield make_coarse(const LandInput& input);

  /// land_input(), with any frozen land stretched to the shape of the model.
  LandInput input_for(const Project& project);
  std::shared_ptr<const Marks> marks_of(const LandInput& input) {
    return marks_({input.natural, input.edits.strokes, input.edits.protection});
  }
  std::shared_ptr<const Heightfield> guide_of(const ErosionInput& input);
  /// The base with its detail.
  Raster blend_of(const DetailInput& input, Size size);
  /// The base without its detail, or the random surface if there is no base.
  Raster base_of(const LandInput& input, Size size);
  /// Adds the edits to heights that are not eroded, and widens `wanted` by what they ask for.
  Raster with_edits(const LandInput& input, Raster plain, bool has_detail, Range& wanted);
  float strength_of(const LandInput& input);
  /// The land with no erosion, within its bounds but for the edits.
  Raster plain_land(const LandInput& input, Size size, Range& wanted);
  std::unique_ptr<BlockMaker> make_block_maker(const LandInput& input);
  static TaskHandler make_erosion_handler(ArchiveReader& setup, std::any& kept);
  TaskSet* pending_land(const LandInput& input, Size size);
  /// The land without its channels. All but the heights goes into `terrain`.
  Heightfield unwatered_land(const LandInput& input, Size size, Terrain& terrain, const Progress& progress);
  void protect(const LandInput& input, Terrain& terrain);
  Terrain make_land(const LandInput& input, Size size, const Progress& progress);
  Terrain make_on_frozen(const LandInput& input, Size size, const Progress& progress);

  Backend& backend_;
  Need need_;
  int blocks_made_ = 0;

  // In the order in which data flows through them.
  Stage<Sized<SharedTerrain>, Terrain> stretched_frozen_;
  Stage<BaseInput, Base> base_;
  Stage<MarksInput, Marks> marks_;
  Stage<Sized<DetailInput>, std::shared_ptr<NoiseStrips>> noise_tasks_;
  Stage<Sized<DetailInput>, Raster> blend_;
  Stage<GuideInput, Heightfield> guide_;
  Stage<FinishInput, std::shared_ptr<NaturalLand>> natural_;

  Stage<Sized<FinishInput>, std::shared_ptr<KeptBlocks>> kept_blocks_;
  Stage<Sized<LandInput>, std::shared_ptr<ErosionTasks>> erosion_tasks_;
  Stage<Sized<LandInput>, Terrain> erosion_;
  Stage<LandInput, Heightfield> eroded_coarse_;  // The last guided rung, which any erosion gives as well.
  Stage<LandInput, Heightfield> coarse_;
  Stage<Sized<FinishInput>, Heightfield> unedited_frozen_;
};

}  // namespace upland
