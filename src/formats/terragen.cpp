#include "formats/readers.hpp"

#include "core/text.hpp"
#include "formats/image.hpp"

namespace upland {

bool is_terragen(ByteView file) { return starts_with(file, "TERRAGENTERRAIN "); }

void read_terragen(ByteView file, Dataset& dataset) {
  Size stated;
  std::array<float, 3> metres_per_unit = {30.0F, 30.0F, 30.0F};
  std::size_t at = 16;
  for (;; at += 8) {
    const auto count = load_from<std::uint16_t>(file, at + 4);
    const std::string_view chunk = as_text(file).substr(at, 4);
    if (chunk == "ALTW") break;
    if (chunk == "SIZE") {
      stated = {count + 1, count + 1};
    } else if (chunk == "XPTS" || chunk == "YPTS") {
      (chunk == "XPTS" ? stated.width : stated.height) = count;
    } else if (chunk == "SCAL") {
      metres_per_unit = load_from<std::array<float, 3>>(file, at + 4);
      at += 8;
    } else if (chunk != "CRAD" && chunk != "CRVM") {
      throw Error("the Terragen file is damaged: it has a part called \"" + one_line(chunk, 4) + "\".");
    }
  }
  const double scale = load_from<std::int16_t>(file, at + 4) / 65536.0;
  const double base = load_from<std::int16_t>(file, at + 6);
  const ByteView samples = file.subspan(at + 8);
  const Size size = checked_image_size(stated.width, stated.height, 16, samples.size(), 1.0);
  dataset.values = generate(size, [&](int x, int y) {
    const auto level = load_from<std::int16_t>(samples, std::size_t{2} * ((size.height - 1 - y) * size.width + x));
    return static_cast<float>(base + level * scale) * metres_per_unit[2];
  });
  dataset.format = "Terragen";
  dataset.bits = 16;
  dataset.in_metres = true;
  dataset.samples = Samples::kStated;
  set_cell_size(dataset, metres_per_unit[0], metres_per_unit[1]);
}

}  // namespace upland
