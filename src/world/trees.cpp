#include "world/trees.hpp"

#include "core/hash.hpp"

namespace upland {

std::vector<Tree> plant_trees(const Window& window, const std::function<Spot(float, float)>& ground,
                              const CoverRules& rules, std::uint32_t seed, double spacing) {
  std::vector<Tree> trees;
  const Window plots = window.covering(spacing, 0);
  for (int row = 0; row < plots.size.height; ++row) {
    for (int column = 0; column < plots.size.width; ++column) {
      const std::uint32_t hash = hash_point(derive_seed(seed, 92), plots.left + column, plots.top + row);
      const double x = plots.x(column) + spacing * to_unit(hash);
      const double y = plots.y(row) + spacing * to_unit(hash << 12);
      const double across = (x - window.x(0)) / window.spacing;
      const double down = (y - window.y(0)) / window.spacing;
      if (across < 0 || down < 0 || across >= window.size.width - 1 || down >= window.size.height - 1) continue;
      const Spot spot = ground(static_cast<float>(across), static_cast<float>(down));
      const Site site = rules.site(spot);
      const Cover cover = rules.cover(spot);
      // A few trees stray into open ground below the tree line.
      const float strays = spot.trees < 0.0F && site.height < rules.climate.tree_line && spot.flow < 0.46F
                               ? 0.03F * rules.climate.forest * saturate(spot.fine + 0.3F) * cover.grass
                               : 0.0F;
      const std::uint32_t second = scramble(hash);
      if (site.shore < 0.5F || spot.river < 1.0F || to_unit(second) >= cover.forest + strays) continue;
      const float altitude = saturate(site.height / std::max(rules.climate.tree_line, 0.01F));
      const float variety = to_unit(second << 12);
      const bool conifer =
          to_unit(scramble(second)) < smoothstep(0.1F, 0.6F, altitude + 0.3F * spot.broad) - rules.climate.aridity;
      trees.push_back({x, y, spot.height,
                       (conifer ? 21.0F : 15.0F) * (0.65F + 0.55F * variety) * (1.0F - 0.35F * altitude * altitude) *
                           (1.0F - 0.6F * rules.climate.aridity),
                       conifer ? 1.0F : 0.0F, to_unit(scramble(second) << 12)});
    }
  }
  return trees;
}

}  // namespace upland
