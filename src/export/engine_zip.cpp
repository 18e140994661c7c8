#include "export/export.hpp"
#include "export/level/level_zip.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "maps/ground_pieces.hpp"

namespace upland {
namespace {

using engines::Content;

/// Says how much of `heights` lies outside `range`, which is all that an engine holds.
std::string clipping_remark(const Heightfield& heights, Range range, std::string_view map) {
  const float step = range.span() / 65535.0F;
  const Range found = min_max(heights);
  const auto sentence = [&](float limit, float sign, float furthest) {
    const auto count = count_where(heights, [&](float height) { return sign * (height - limit) > step; });
    if (count == 0) return std::string();
    const double percent = 100.0 * static_cast<double>(count) / heights.count();
    return (percent < 0.1 ? "Under 0.1" : to_text(percent, percent < 10.0 ? 1 : 0)) + "% of the " + std::string(map) +
           " lies " + (sign < 0.0F ? "below " : "above ") + to_text(limit, 1) +
           " m, where the game's heights end, and is cut off flat there, by up to " +
           to_text(sign * (furthest - limit), 1) + " m. ";
  };
  return sentence(range.low, -1.0F, found.low) + sentence(range.high, 1.0F, found.high);
}

/// Four times the scene's width, in as many samples. Each of those in the middle is the mean of sixteen of the scene's.
Heightfield world_heights(const Scene& scene, Landscape& world, const Progress& progress) {
  constexpr int kWider = 4;
  const Heightfield& own = scene.terrain.heights;
  const ExportScale scale = scale_of(scene);
  const Window window = Window::centred(own.size(), kWider * scale.extent, scale.centre);
  Heightfield heights = sample_terrain(world, window, progress).heights;
  const Heightfield middle = generate({own.width() / kWider, own.height() / kWider}, [&](int x, int y) {
    float sum = 0.0F;
    for (int i = 0; i < kWider * kWider; ++i) sum += own(kWider * x + i % kWider, kWider * y + i / kWider);
    return sum / (kWider * kWider);
  });
  paste(heights, middle, (own.width() - middle.width()) / 2, (own.height() - middle.height()) / 2);
  return heights;
}

/// Draws each map once, however many files are made from it.
class EngineWriter {
 public:
  EngineWriter(const Scene& scene, const Format& format, const SceneOptions& options)
      : scene_(scene),
        options_(options),
        engine_(engines::engine_of(format)),
        scale_(scale_of(scene)),
        range_(encoded_range(format, scale_)),
        clipped_(engine_.fixed_top > 0.0F ? clipping_remark(scene.terrain.heights, range_, "map") : "") {}

  Exported write(const Progress& whole) {
    const float surveying = engine_.format.is_level() ? 0.4F : 0.0F;
    if (engine_.format.is_level()) {
      options_.materials->make(
          engine_.has(Content::kShaders) ? MaterialFiles::Extra::kCards : MaterialFiles::Extra::kNone,
          [&] { level_ = std::make_unique<Level>(scene_, level_options(), whole.part(0.0F, surveying)); });
    }
    const Progress progress = whole.part(surveying, 1.0F);
    const auto count = static_cast<float>(engine_.files.size());
    float done = 0.0F;
    for (const engines::File& file : engine_.files) {
      progress.report(done / count, "Writing files");
      add(std::string(file.name), file.content, progress.part(done / count, (done + 1.0F) / count));
      ++done;
    }
    const std::string remark(trimmed(clipped_ + (level_ ? level_remark(scene_) : "")));
    std::string readme = import_instructions(engine_.format, scale_) + remark + (remark.empty() ? "" : "\n");
    if (level_ && options_.is_tile) readme += tile_place();
    if (!engine_.rivers.empty()) readme += add_vectors_and_masks();
    zip_.add("README.txt", upland::as_bytes(readme), true);
    return {.content = zip_.finish(),
            .scale = scale_,
            .remark = remark,
            .loose = options_.wants_loose ? loose_tiles() : std::vector<Bytes>{}};
  }

 private:
  [[nodiscard]] LevelOptions level_options() const {
    const Size own = scale_.size;
    return {engine_.has_even_splats ? Size{own.width - 1, own.height - 1} : own.at_most(limits::kMaxLevelSide),
            engine_.has(Content::kShaders), options_.is_tile};
  }

  [[nodiscard]] std::string tile_place() const {
    return "This tile's middle lies " + to_text(scale_.centre.x + 0.0, 3) + " m east and " +
           to_text(scale_.centre.y + 0.0, 3) + " m south of the model's.\n";
  }

  void add(const std::string& name, Content content, const Progress& progress) {
    const Heightfield& heights = scene_.terrain.heights;
    switch (content) {
      case Content::kHeightsPng: return zip_.add(name, heights_png(heights));
      case Content::kHeightsRaw: return add_raw(name, false);
      case Content::kHeightsRawSouthFirst: return add_raw(name, true);
      case Content::kHeightsExr: return zip_.add(name, write_exr(heights));
      case Content::kWorldHeights: return add_world(name, progress);
      case Content::kNormals: return zip_.add(name, write_png(draw_normals(scene_, false)));
      case Content::kNormalsDown: return zip_.add(name, write_png(draw_normals(scene_, true)));
      case Content::kColour: return zip_.add(name, colours());
      case Content::kColourAndRoughness:
        return zip_.add(name, write_png(with_roughness(draw_colours(scene_), water_mask())));
      case Content::kWeights: return add_weights(zip_, scene_, weights(), name);
      case Content::kSplatMap: return zip_.add(name, write_png(splat_map(weights())));
      case Content::kControlMap: return zip_.add(name, write_exr(control_map(weights())));
      case Content::kWaterMask: return zip_.add(name, write_png(water_mask()));
      case Content::kWaterMaps: return add_water_maps(zip_, scene_, name);
      case Content::kStillWater: return zip_.add(name, write_exr(draw_still_water(scene_)));
      case Content::kMesh:
        return zip_.add(
            name, write_glb(heights, bordered_heights(scene_), scene_.window.spacing, options_.mesh_error, colours()));
      case Content::kPlainMesh: return add_plain_mesh(name);
      default: return LevelWriter(zip_, engine_, *level_, *options_.materials).add(name, content);
    }
  }

  [[nodiscard]] Bytes heights_png(const Heightfield& heights, double cells = 1.0) const {
    return write_png(quantise(heights, range_),
                     {range_, cells * scene_.window.spacing * (heights.size().longer() - 1)});
  }

  void add_raw(const std::string& name, bool is_south_first) {
    const Grid<std::uint16_t> levels = quantise(scene_.terrain.heights, range_);
    const auto south_first = [&](int x, int y) { return levels(x, levels.height() - 1 - y); };
    zip_.add(name, upland::as_bytes((is_south_first ? generate(levels.size(), south_first) : levels).samples()));
    zip_.add(stem(name) + ".json", write_sidecar(scale_.size, 16, range_, scale_.extent, is_south_first));
  }

  void add_world(const std::string& name, const Progress& progress) {
    const Heightfield heights =
        world_heights(scene_, options_.world != nullptr ? *options_.world : scene_.landscape, progress);
    clipped_ += clipping_remark(heights, range_, "world map");
    zip_.add(name, heights_png(heights, 4.0));
  }

  void add_plain_mesh(const std::string& name) {
    constexpr double kMostTriangles = 2e6;
    const Heightfield& heights = scene_.terrain.heights;
    if (heights.size().longer() > limits::kMaxLevelSide) return;
    float error = options_.mesh_error;
    while (expected_triangles(heights, error) > kMostTriangles) error *= 2.0F;
    zip_.add(name, write_glb(heights, bordered_heights(scene_), scene_.window.spacing, error, {}));
  }

  /// What every engine gets, if the land has it. Returns what to say of them.
  std::string add_vectors_and_masks() {
    if (can_list_water(scene_)) zip_.add("vectors.geojson", write_geojson(scene_), true);
    std::string text = water_instructions(scene_, engine_);
    if (list_built(scene_).empty()) return text;
    for (const std::string name : {"roads", "sites"})
      zip_.add("masks/" + name + ".png", write_png(draw_mask(scene_, name)));
    return text + "masks/roads.png and masks/sites.png are white where those lie. Their first row is north.\n";
  }

  /// The last row and column are the next tiles' first.
  std::vector<Bytes> loose_tiles() {
    const Size own = {scale_.size.width - 1, scale_.size.height - 1};
    std::vector<Bytes> files = {heights_png(crop(scene_.terrain.heights, 0, 0, own)),
                                write_png(crop(water_mask(), 0, 0, own))};
    for (const ByteGrid& layer : weights()) files.push_back(write_png(crop(layer, 0, 0, own)));
    return files;
  }

  const Bytes& colours() { return colours_.empty() ? colours_ = write_colours(scene_) : colours_; }
  const ByteGrid& water_mask() { return water_.empty() ? water_ = draw_mask(scene_, "water") : water_; }
  const Weights& weights() { return weights_[0].empty() ? weights_ = draw_weights(scene_) : weights_; }

  const Scene& scene_;
  const SceneOptions& options_;
  const engines::Engine& engine_;
  ExportScale scale_;
  Range range_;
  std::string clipped_;
  ZipWriter zip_;
  std::unique_ptr<Level> level_;
  Bytes colours_;
  ByteGrid water_;
  Weights weights_;
};

}  // namespace

Exported write_engine_zip(const Scene& scene, const Format& format, const SceneOptions& options,
                          const Progress& progress) {
  return EngineWriter(scene, format, options).write(progress);
}

std::vector<std::string> loose_layers() {
  std::vector<std::string> names = {"heightmap", "water"};
  for (const std::string_view layer : kLayerNames) names.emplace_back(layer);
  return names;
}

}  // namespace upland
