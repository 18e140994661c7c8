#pragma once

#include <functional>

#include "cover/props.hpp"
#include "render/prop_models.hpp"

namespace upland {

/// The single props near the viewer, in blocks that are planted as they come into reach.
class Forest {
 public:
  enum class Storey { kTrees, kUndergrowth };
  struct Block {
    std::uint64_t made_from = 0;
    Box box{};
    bool is_wanted = false;
    std::vector<PackedProp> props;    // From its corner.
    std::optional<gl::Texture> rows;  // The same. See shaders/prop_block.glsl.
  };
  using Blocks = std::vector<const Block*>;

  explicit Forest(Storey storey) : storey_(storey) {}

  /// How far from the eye its props are drawn; 0 if they are off.
  [[nodiscard]] float reach(const Frame& frame) const;
  /// And how far they are meshes, not cards.
  [[nodiscard]] float mesh_reach(const Frame& frame) const;

  /// Plants a few more blocks, or all. Returns whether any are left to plant.
  bool update(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Selection& selection, bool all);
  /// The blocks that hold props, and whose box `is_needed`.
  [[nodiscard]] Blocks nearest_first(glm::dvec3 eye, const std::function<bool(const Box&)>& is_needed) const;
  /// Those of these blocks that are within `reach` of a place, east and south of it.
  static std::vector<PackedProp> props_near(const Blocks& blocks, glm::dvec3 place, double reach);
  /// Those in view that are to be meshes, east and south of the eye, and standing on the finest ground there is.
  [[nodiscard]] std::vector<PackedProp> nearest_props(const Frame& frame, const Tiling& tiling,
                                                      const TileCache& cache) const;
  /// As cards, with `program` in use. Its positions count from `origin`, east and south.
  static void draw(const Blocks& blocks, gl::Program& program, glm::dvec2 origin, DrawCounts& counts);

 private:
  void plant(Block& block, const GroundFields& ground, const Frame& frame, const Tiling& tiling) const;

  Storey storey_;
  std::map<TileKey, Block> blocks_;
};

}  // namespace upland
