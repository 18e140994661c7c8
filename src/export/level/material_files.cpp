#include "core/share_out.hpp"
#include "export/level/level_files.hpp"
#include "formats/writers.hpp"

namespace upland {
namespace {

struct TextureOrder {
  std::optional<Material> material;  // None for the cards.
  glm::vec3 colour{};
  bool wants_wear = false;
};

/// glTF cannot multiply two colours, so where a map holds the ground's, its texture's shades go in as occlusion.
Picture wear_of(const MaterialTexture& texture, glm::vec3 mean) {
  constexpr float kWhiteOverMean = 1.15F;
  const float white = kWhiteOverMean * std::pow(mean.g, 1.0F / 2.2F) + 1e-3F;
  return map_samples(
      [white](Rgba colour, Rgba normal) {
        return Rgba{to_byte(from_byte(colour.g) / white), normal.a};
      },
      texture.colour, texture.normal);
}

MaterialFiles::Pngs make_pngs(const TextureOrder& order) {
  if (!order.material) return {write_grainy_png(draw_cards())};
  const MaterialTexture texture = draw_material(*order.material, order.colour);
  const bool is_ground = static_cast<int>(*order.material) < kGroundMaterials;
  return {write_grainy_png(texture.colour), write_grainy_png(texture.normal),
          order.wants_wear && is_ground ? write_grainy_png(wear_of(texture, order.colour)) : Bytes{}};
}

}  // namespace

void MaterialFiles::make(Extra extra, const std::function<void()>& meanwhile) {
  if (!pngs_.empty()) return meanwhile();
  std::vector<TextureOrder> orders(kMaterialNames.size());
  for (std::size_t i = 0; i < orders.size(); ++i)
    orders[i] = {static_cast<Material>(i), colours.all[i], extra == Extra::kWear};
  if (extra == Extra::kCards) orders.emplace_back();
  pngs_ = share_out(orders, make_pngs, meanwhile);
}

}  // namespace upland
