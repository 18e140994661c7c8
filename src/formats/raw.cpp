#include "formats/readers.hpp"

#include "formats/georeference.hpp"
#include "formats/image.hpp"
#include "formats/raw_layout.hpp"

namespace upland {

void read_raw(ByteView file, Dataset& dataset) {
  ReadOptions& options = dataset.options;
  const bool was_told = options.width > 0 && contains(kSampleFormats, options.format);
  const RawLayout layout = find_raw_layout(file, dataset);
  if (options.height > 0 && file.size() % (layout.bytes() * layout.size.width) != 0) {
    dataset.notes.push_back("It may be cut off: its rows are " + std::to_string(layout.size.width) +
                            " samples long, and it ends part of the way through row " +
                            std::to_string(layout.size.height + 1) + ". The whole rows are used.");
  }
  options.format = layout.format;
  options.width = layout.size.width;
  dataset.format = is_srtm(layout) ? "SRTM" : "RAW";
  dataset.bits = static_cast<int>(8 * layout.bytes());
  if (!was_told && !is_srtm(layout))
    dataset.notes.push_back("A RAW file does not say how to read it. It looks most like land as " + layout.words() +
                            ".");
  const bool is_unsigned = layout.format[0] == 'u';
  const double top = std::ldexp(1.0, dataset.bits) - 1.0;
  const Range range = options.metres.span() > 0.0F ? options.metres : Range{0.0F, 1.0F};
  dataset.values = generate(layout.size, [&](int x, int y) {
    const double value = layout.sample(file, x, options.south_first ? layout.size.height - 1 - y : y);
    return static_cast<float>(is_unsigned                             ? range.low + value / top * range.span()
                              : value == -32768.0 || value == -9999.0 ? NAN
                                                                      : value);
  });
  if (layout.format[0] == 'f') {
    dataset.samples = Samples::kFloats;
  } else {
    dataset.in_metres = !is_unsigned || options.metres.span() > 0.0F;
    if (dataset.in_metres) dataset.samples = is_unsigned ? Samples::kStated : Samples::kSigned;
    if (is_unsigned) dataset.stated_range = options.metres;
  }
  const double cell = options.extent / std::max(layout.size.longer() - 1, 1);
  if (!is_srtm(layout) || cell > 0.0) return set_cell_size(dataset, cell, cell);
  const std::optional<glm::ivec2> corner = corner_in_name(dataset.name);
  const glm::dvec2 step = 1.0 / glm::dvec2(layout.size.width - 1, layout.size.height - 1);
  const Georeference globe = epsg_system(kWgs84, true);
  if (corner) {
    dataset.place =
        with_transform(globe, {corner->x - 0.5 * step.x, step.x, 0.0, corner->y + 1.0 + 0.5 * step.y, 0.0, -step.y});
    return;
  }
  dataset.notes.emplace_back("Its name gives no latitude, as N57E011 would, so it is taken to lie on the equator.");
  set_cell_size(dataset, ground_distance(globe.system, {}, {step.x, 0.0}),
                ground_distance(globe.system, {}, {0.0, step.y}));
}

}  // namespace upland
