#include "core/text.hpp"
#include "layers/driver.hpp"
#include "works/earthworks.hpp"

namespace upland {

namespace {

/// The level of the lake that most of the outline lies in, if any.
std::optional<float> lake_around(const Path& outline, const Surroundings& around) {
  std::vector<Surroundings::Spot> spots =
      around.spots(flattened(curve_through(outline, length_of(outline) / 16.0, true)));
  const std::size_t count = spots.size();
  std::erase_if(spots, [&](const Surroundings::Spot& spot) { return spot.is_river || spot.water <= around.sea_level; });
  return 2 * spots.size() > count ? std::optional(spots[0].water) : std::nullopt;
}

class SiteDriver final : public LayerDriver {
 public:
  /// A site is half cut and half filled.
  void fit_to_ground(Layer& layer, const std::vector<double>& heights) const override {
    layer.set("height", heights[heights.size() / 2]);
  }

  [[nodiscard]] float freeboard() const override { return 1.5F; }

  [[nodiscard]] Phase phase() const override { return Phase::kSites; }

  [[nodiscard]] bool covers() const override { return true; }

  void lay_out(const ActiveLayer& active, Planner& planner) const override {
    const Surroundings around = planner.surroundings_of(*active.layer);
    const Path outline = active->path();
    double height = planner.checked_height(*active.layer, "height");
    if (const std::optional<float> lake = lake_around(outline, around); lake && height <= *lake) {
      height = std::round(*lake + freeboard());
      planner.remark(active, "it lay under a lake, and is raised to " + to_text(height) + " m, as an island.");
    }
    const float reach = bank_reach(outline, height, around);
    planner.divert_waters(around, active->bounds().grown(reach).grown(0.2 * active->bounds().longer()),
                          [&](Diversion& diversion) { diversion.avoid(outline, 2.0 * around.spacing); });
    std::vector<WorkPoint> line;
    for (const glm::dvec2 at : outline) line.push_back({at, static_cast<float>(height), reach});
    planner.add_line(active, std::move(line), 0.0);
  }

  void build_surface(const Work& site, Surfaces& surfaces) const override {
    Patch& patch = surfaces.patch;
    const auto cell = static_cast<float>(patch.window.spacing);
    const Window part = site.bounds.grown(surfaces.apron()).part_of(patch.window);
    if (part.size.count() == 0) return;
    surfaces.begin(patch.site);
    const Heightfield outside = distances_outside(site.layer->path(), part);
    const float reach = site.line[0].reach;
    const float height = site.line[0].height;
    const float shown = smoothstep(3.0F, 1.0F, cell / static_cast<float>(site.layer->bounds().longer()));
    const Unevenness uneven(part, 20.0 + 0.4 * reach, site.line[0].at);
    visit_part(patch.window, part, [&](int at, int i) {
      const float out = outside[i] - surfaces.apron();
      if (out >= reach) return;
      const float excess = patch.heights[at] - height;
      const float allowed = bank_allowance(out, kSiteSlope * (excess > 0.0F ? 1.3F : 1.0F) * uneven[i], 4.0F,
                                           std::max(out, 0.0F) / reach);
      const float banked = patch.heights[at] + (eased_within(excess, allowed) - excess);
      patch.heights[at] = outside[i] <= 0.0F && shown == 1.0F ? height : surfaces.fitted(at, banked, shown);
      // An island's banks go on down to the bed.
      if (patch.water[at] > patch.heights[at] && outside[i] > 0.0F)
        patch.heights[at] = std::max(patch.heights[at], std::min(banked, patch.water[at] - 0.05F));
      if (outside[i] <= 0.0F && height > patch.water[at] && !patch.currents.empty()) patch.currents[at] = {};
      patch.site[at] = std::min(patch.site[at], outside[i]);
      surfaces.to_level[at] = std::min(surfaces.to_level[at], out);
    });
  }

  [[nodiscard]] bool is_exported() const override { return true; }
};

}  // namespace

std::unique_ptr<LayerDriver> site_driver() { return std::make_unique<SiteDriver>(); }

}  // namespace upland
