#include "works/plan.hpp"

#include "core/error.hpp"
#include "core/hash.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "edits/earthworks.hpp"
#include "edits/layer_shapes.hpp"
#include "edits/outline_fields.hpp"
#include "kernels/resample.hpp"
#include "land/placed_model.hpp"
#include "project/biomes.hpp"
#include "works/building.hpp"
#include "works/diversions.hpp"
#include "works/river_line.hpp"
#include "works/road_line.hpp"
#include "works/worked_land.hpp"

namespace upland {
namespace {

bool is_work(const Layer& layer) { return layer.kind != LayerKind::kStamp; }

/// Whether a layer has its own say over the ground at a place.
bool claims(const Layer& layer, glm::dvec2 at, double extent) {
  switch (layer.kind) {
    case LayerKind::kStamp: return glm::distance(at, {layer.x, layer.y}) < 0.45 * layer.size;
    case LayerKind::kRidge: return distance_to_path(layer.path(), at) < 0.3 * layer.width;
    case LayerKind::kRiver: return distance_to_path(layer.path(), at) < 0.08 * extent;
    case LayerKind::kLake: return distance_outside(layer.path(), at) < 2.0 * girth_of(layer.path());
    default: return false;
  }
}

class Planner {
 public:
  Planner(const Project& project, const std::shared_ptr<const Terrain>& model, const Heightfield& coarse,
          std::function<std::shared_ptr<Landscape>()> world)
      : recipe_(project.recipe),
        layers_(active_layers(project)),
        coarse_(coarse),
        outline_(Window::centred(model->heights.size(), recipe_.extent())),
        world_(std::move(world)),
        on_model_(std::make_shared<PlacedModel>(recipe_, model), recipe_, [this](const Bounds&) { return works_; }) {}

  Works run() {
    using Kinds = std::initializer_list<LayerKind>;
    for (const Kinds kinds : {Kinds{LayerKind::kRidge, LayerKind::kRegion},
                              {LayerKind::kLake},
                              {LayerKind::kRiver},
                              {LayerKind::kSite},
                              {LayerKind::kRoad}}) {
      for (const ActiveLayer& layer : layers_) {
        if (!is_work(*layer.layer) || std::count(kinds.begin(), kinds.end(), layer->kind) == 0) continue;
        try {
          add(layer);
        } catch (const Error& error) {
          works_->problems.push_back(naming(layer.title(), error.what()));
        }
        ++works_->id;  // What was worked out from them so far is out of date.
      }
    }
    return std::move(*works_);
  }

 private:
  Setting setting_for(const Layer& layer) {
    const double extent = recipe_.extent();
    const Bounds edge = Bounds::of(outline_);
    const double spacing = std::max(extent / 1024.0, outline_.spacing);
    if (edge.grown(0.05 * extent).holds(layer.bounds())) {
      const auto coarse = [this, extent](const Window& window) {
        return reproject(coarse_, Window::centred(coarse_.size(), extent), window);
      };
      return {on_model_, coarse, spacing, extent, recipe_.sea_level(), edge};
    }
    if (!in_world_) in_world_.emplace(plain_world_ = world_(), recipe_, [this](const Bounds&) { return works_; });
    const auto coarse = [this, extent](const Window& window) {
      const Window own = window.covering(std::max(window.spacing, extent / 256.0), 2);
      return reproject(plain_world_->sample(own).heights, own, window);
    };
    return {*in_world_, coarse, extent / 1024.0, extent, recipe_.sea_level(), std::nullopt};
  }

  void add(const ActiveLayer& active) {
    const Layer& layer = *active.layer;
    if (layer.kind == LayerKind::kRegion) {
      return add_cover(layer);
    }
    const double most = limits::kMaxWorkExtents * recipe_.extent();
    if (layer.bounds().longer() > most) {
      throw Error("it is " + grouped(std::round(layer.bounds().longer())) + " m across, and the limit is " +
                  to_text(limits::kMaxWorkExtents) + " times the model's extent, which is " +
                  grouped(std::round(most)) + " m.");
    }
    const Setting setting = setting_for(layer);
    if (layer.kind == LayerKind::kRidge) add_crest(active, setting);
    if (layer.kind == LayerKind::kLake) add_lake(active, setting);
    if (layer.kind == LayerKind::kRiver) add_river(active, setting);
    if (layer.kind == LayerKind::kSite) add_site(active, setting);
    if (layer.kind == LayerKind::kRoad)
      works_->roads.push_back(work_of(active, lay_out_road(layer, setting, *works_), layer.width));
  }

  static Work work_of(const ActiveLayer& active, std::vector<WorkPoint> line, double margin) {
    Work work{active.layer, active.number, std::move(line), {}};
    for (const WorkPoint& point : work.line)
      work.bounds = work.bounds.with(Bounds::around(point.at.x, point.at.y, point.reach + margin));
    return work;
  }

  /// A duplicate of a layer is still another river or lake.
  static std::uint64_t water_id(const ActiveLayer& active) {
    return Digest().add(active->land_id).add(active.number).value() >> 16;
  }

  void check_height(const char* what, double height, const Layer& layer) {
    const bool is_on_model = Bounds::of(outline_).meets(layer.bounds());
    const Range range = is_on_model ? recipe_.limits() : world_bounds(recipe_);
    if (height >= range.low && height <= range.high) return;
    works_->wanted = works_->wanted.with({static_cast<float>(height), static_cast<float>(height)});
    throw Error(std::string("its ") + what + " of " + to_text(height, 2) + " m is outside the " +
                (is_on_model ? "model's" : "world's") + " heights, " + to_text(range.low, 2) + " to " +
                to_text(range.high, 2) + " m. " +
                (height > range.high ? "Raise terrain.max_height and terrain.room_above"
                                     : "Lower terrain.min_height, and raise terrain.room_below") +
                " by as much.");
  }

  /// How far the banks around an outline may have to run.
  static float bank_reach(const Layer& layer, double height, const Setting& setting) {
    const Path outline = layer.path();
    float deepest = 0.0F;
    for (const Setting::Spot& spot : setting.spots(
             flattened(curve_through(outline, std::max(0.2 * girth_of(outline), length_of(outline) / 200.0), true))))
      deepest = std::max(deepest, std::abs(spot.ground - static_cast<float>(height)));
    return static_cast<float>(15.0 + 6.0 * setting.spacing) + 2.2F * deepest / kSiteSlope;
  }

  void add_cover(const Layer& region) {
    RegionCover& cover = works_->covers.emplace_back();
    cover.shares = region_shares(region, recipe_, cover.window);
    cover.style = region.style;
    cover.rain = static_cast<float>(region.rain);
    cover.biome = biome_named(region.biome);
  }

  /// Erosion has left the crest near its line and its heights. This is what it still lacks.
  void add_crest(const ActiveLayer& active, const Setting& setting) {
    const Layer& ridge = *active.layer;
    const double step = std::max(0.05 * ridge.width, length_of(ridge.path()) / 1000.0);
    const std::vector<glm::dvec3> crest = crest_line(ridge, step);
    const std::vector<Setting::Spot> spots = setting.spots(flattened(crest));
    const auto reach = static_cast<float>(0.4 * ridge.width);
    const WaterSet waters = setting.waters(ridge.bounds().grown(reach));
    const std::vector<Reach> rivers = reaches_within(waters, ridge.bounds().grown(reach), Course::kChannel, step);
    // Between its points it keeps the peaks and cols that erosion gave it.
    std::vector<float> lacks(crest.size());
    for (std::size_t i = 0; i < crest.size(); ++i) lacks[i] = static_cast<float>(crest[i].z) - spots[i].ground;
    const std::vector<float> exact = lacks;
    smooth_values(lacks, 30);
    std::vector<float> shares(crest.size(), 1.0F);
    std::vector<float> reaches(crest.size(), reach);
    std::vector<WorkPoint> line;
    for (std::size_t i = 0; i < crest.size(); ++i) {
      const glm::dvec2 at = crest[i];
      const Path points = ridge.path();
      const double to_point =
          glm::distance(at, *std::min_element(points.begin(), points.end(), [&](glm::dvec2 a, glm::dvec2 b) {
                          return glm::distance(a, at) < glm::distance(b, at);
                        }));
      lacks[i] = mix(lacks[i], exact[i], smoothstep(3.0F, 0.0F, static_cast<float>(to_point / step)));
      // It gives way to later layers, and dams no river.
      const bool is_claimed = std::any_of(&active + 1, layers_.data() + layers_.size(), [&](const ActiveLayer& later) {
        return claims(*later.layer, at, setting.extent);
      });
      for (const Reach& own : rivers)
        reaches[i] = std::min(reaches[i], 1.2F * static_cast<float>(glm::distance(own.from.at, at)));
      if (is_claimed || reaches[i] < std::clamp(1.5F * lacks[i], 0.2F * reach, 0.7F * reach)) shares[i] = 0.0F;
    }
    smooth_values(shares, 8);
    line.reserve(crest.size());
    for (std::size_t i = 0; i < crest.size(); ++i)
      line.push_back({crest[i], lacks[i] * smoothstep(0.5F, 1.0F, shares[i]), std::max(reaches[i], 0.2F * reach)});
    works_->crests.push_back(work_of(active, std::move(line), 0.0));
  }

  void add_lake(const ActiveLayer& active, const Setting& setting) {
    const Layer& layer = *active.layer;
    if (layer.level <= setting.sea_level)
      throw Error("its level of " + to_text(layer.level, 2) + " m is not above the sea's, " +
                  to_text(setting.sea_level, 2) + " m.");
    check_height("level", layer.level, layer);
    Lake lake = drawn_lake(layer, recipe_, bank_reach(layer, layer.level, setting));
    if (min_max(lake.shore).low >= 0.0F) throw Error("it is too narrow to hold water. Widen it, or draw a river.");
    lake.id = water_id(active);
    const Bounds bounds = Bounds::of(lake.window).grown(0.05 * setting.extent);
    Diversion diversion(setting.waters(bounds), bounds);
    diversion.flood(lake);
    diversion.commit(*works_);
    works_->rewatered = works_->rewatered.with(bounds);
    works_->waters.lakes.push_back(lake);
    works_->dug.lakes.push_back(std::move(lake));
  }

  void add_river(const ActiveLayer& active, const Setting& setting) {
    River river = lay_out_river(*active.layer, setting, recipe_.real("rivers.winding"));
    river.id = water_id(active);
    const double corridor = river_corridor(*active.layer, setting.extent);
    const Bounds bounds = river.bounds.grown(4.0 * corridor);
    Diversion diversion(setting.waters(bounds), bounds);
    diversion.capture(river, corridor);
    diversion.commit(*works_);
  }

  void add_site(const ActiveLayer& active, const Setting& setting) {
    const Layer& layer = *active.layer;
    check_height("height", layer.height, layer);
    const float reach = bank_reach(layer, layer.height, setting);
    std::vector<WorkPoint> line;
    for (const glm::dvec2 at : layer.path()) line.push_back({at, static_cast<float>(layer.height), reach});
    const Work site = work_of(active, std::move(line), 0.0);
    const Bounds bounds = site.bounds.grown(0.2 * layer.bounds().longer());
    Diversion diversion(setting.waters(bounds), bounds);
    diversion.avoid(layer.path(), 2.0 * setting.spacing);
    diversion.commit(*works_);
    works_->sites.push_back(site);
  }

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

}  // namespace

bool has_works(const Project& project) {
  const std::vector<ActiveLayer> active = active_layers(project);
  return std::any_of(active.begin(), active.end(), [](const ActiveLayer& own) { return is_work(*own.layer); });
}

bool has_roads(const Project& project) {
  return std::any_of(project.layers.begin(), project.layers.end(),
                     [](const auto& layer) { return layer->kind == LayerKind::kRoad && !layer->is_hidden(); });
}

Works plan_works(const Project& project, const std::shared_ptr<const Terrain>& model, const Heightfield& coarse,
                 const std::function<std::shared_ptr<Landscape>()>& world) {
  Works works = Planner(project, model, coarse, world).run();
  Digest digest;
  for (const auto& layer : project.layers) digest.add(layer->id);
  works.id = digest.add(model->id).add(project.recipe.digest(Section::kWorld)).value();
  return works;
}

}  // namespace upland
