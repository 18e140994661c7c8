#include "export/level/level_files.hpp"
#include "formats/writers.hpp"

namespace upland {

const Bytes& MaterialFiles::png(Material material, Part part) {
  Bytes& file = files_[{material, part}];
  if (!file.empty()) return file;
  MaterialTexture& texture = textures_[material];
  if (texture.colour.empty()) texture = draw_material(material, colours[material]);
  if (part != Part::kWear) return file = write_grainy_png(part == Part::kColour ? texture.colour : texture.normal);
  // glTF cannot multiply two colours, so where a map holds the ground's, its texture's shades go in as occlusion.
  const float bright = 1.3F * std::pow(colours[material].g, 1.0F / 2.2F);
  const auto pack = [bright](Rgba colour, Rgba normal) { return Rgba{to_byte(from_byte(colour.g) / bright), normal.a}; };
  return file = write_grainy_png(map_samples(pack, texture.colour, texture.normal));
}

const Bytes& MaterialFiles::cards_png() { return cards_.empty() ? cards_ = write_grainy_png(draw_cards()) : cards_; }

}  // namespace upland
