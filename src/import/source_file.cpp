#include "import/source_file.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/georeference.hpp"
#include "formats/image.hpp"
#include "formats/metadata.hpp"
#include "formats/readers.hpp"
#include "import/bundle.hpp"
#include "import/drawings/drawing.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

/// Calls `apply` with the name and the content of the grid's companion of that kind, if it has one.
void with_companion(const Dataset& grid, const std::string& path, const Files& files, Companion kind,
                    const std::function<void(const std::string&, ByteView)>& apply) {
  try {
    if (const auto* found = find_companion(files, path, kind)) apply(file_name(found->first), found->second);
  } catch (const Error&) {
    if (!grid.options.is_lenient) throw;
  }
}

/// Takes what the files beside a grid say of it, where it says nothing itself.
void apply_companions(Dataset& grid, const std::string& path, const Files& files) {
  const auto with = [&](Companion kind, const auto& apply) {
    with_companion(grid, path, files, kind,
                   [&](const std::string& name, ByteView file) { naming_errors(name, [&] { apply(file); }); });
  };
  with(Companion::kMask, [&](ByteView file) { apply_mask_file(file, grid); });
  with(Companion::kWorldFile, [&](ByteView file) {
    if (!grid.place.is_known()) grid.place.transform = read_world_file(file);
  });
  with(Companion::kProjection, [&](ByteView file) {
    if (grid.place.keys.empty()) grid.place = with_transform(system_from_prj(file), grid.place.transform);
  });
  with(Companion::kAuxiliary, [&](ByteView file) { apply_auxiliary_file(file, grid); });
  // A scanned map has eight bits. Sixteen, with a place, are a survey's.
  if (grid.place.is_known() && grid.bits == 16 && grid.colours.empty()) restore_integers(grid);
  if (grid.samples != Samples::kShares && grid.samples != Samples::kStated) apply_height_scale(grid, {});
}

/// The mean difference between heights that lie side by side.
double mean_step(const Heightfield& heights) {
  double sum = 0.0;
  int count = 0;
  for (int i = 1; i < heights.count(); ++i) {
    if (i % heights.width() == 0 || !is_height(heights[i]) || !is_height(heights[i - 1])) continue;
    sum += std::abs(heights[i] - heights[i - 1]);
    ++count;
  }
  return sum / std::max(count, 1);
}

/// Whether a grid in no named system is in degrees: it fits on the globe, and as metres its cells would be absurd.
bool looks_like_degrees(const Dataset& grid) {
  constexpr double kFinestMetres = 0.005;
  constexpr double kFinestPicturedMetres = 0.09;
  constexpr double kSteepestMeanSlope = 3.0;
  const std::array<double, 6>& t = grid.place.transform;
  const glm::dvec2 far = map_position(grid.place, {grid.values.width(), grid.values.height()});
  const double cell = std::abs(t[1]);
  if (geo_key(grid.place, kModelTypeKey) != 0 || geo_key(grid.place, kProjectedKey) != 0 ||
      std::max(std::abs(t[0]), std::abs(far.x)) > 360.0 + cell ||
      std::max(std::abs(t[3]), std::abs(far.y)) > 90.0 + cell)
    return false;
  if (cell < kFinestMetres || grid.samples == Samples::kShares) return cell < kFinestPicturedMetres;
  // Programs that know no place put the corner at the origin, or give cells of 1.
  const bool is_placeless = (t[0] == 0.0 && std::min(std::abs(t[3]), std::abs(far.y)) < 1e-6) ||
                            (cell >= 1.0 && std::abs(std::abs(far.x - t[0]) - 360.0) > cell);
  return !(is_placeless && cell >= kFinestPicturedMetres) && mean_step(grid.values) > kSteepestMeanSlope * cell;
}

/// One file, north up and in its known unit, with its voids.
Dataset read_grid(const std::string& path, ByteView file, const ReadOptions& options, const Files& beside) {
  Dataset grid{.name = one_line(file_name(path), 200), .options = options};
  check_file_size(static_cast<double>(file.size()));
  with_companion(grid, path, beside, Companion::kSidecar, [&](const std::string& name, ByteView sidecar) {
    if (options.width == 0) grid.options = read_sidecar(sidecar, name, file.size(), options, grid.notes);
  });
  if (const auto* header = find_companion(beside, path, Companion::kHeader))
    read_band_grid(file, header->second, grid);
  else
    decode_file(file, grid);
  apply_companions(grid, path, beside);
  const std::array<double, 6>& t = grid.place.transform;
  if (!(std::abs(t[0]) + std::abs(t[3]) < 1e12 && std::abs(t[1] * t[5] - t[2] * t[4]) > 0.0 &&
        std::abs(t[1]) + std::abs(t[2]) + std::abs(t[4]) + std::abs(t[5]) < 1e8))
    grid.place = {};
  if (grid.samples != Samples::kShares && grid.stated_range.span() <= 0.0F) mark_untagged_voids(grid);
  if (grid.place.is_known()) {
    if (looks_like_degrees(grid)) grid.place.system = epsg_system(kWgs84, true).system;
    turn_north_up(grid);
  }
  apply_known_unit(grid);
  return grid;
}

Dataset read_bundle(const Files& files, const ReadOptions& options) {
  const std::vector<std::string> paths = grids_among(files);
  check_grid_count(paths.size());
  std::vector<Dataset> tiles;
  double samples = 0.0;
  for (const std::string& path : paths) {
    // Each tile has the same coding, which a flat one would not show.
    ReadOptions own = options;
    if (!tiles.empty() && tiles[0].options.width == 0 && own.format.empty()) own.format = tiles[0].options.format;
    tiles.push_back(
        naming_errors(one_line(file_name(path), 200), [&] { return read_grid(path, files.at(path), own, files); }));
    samples += tiles.back().values.count();
    if (samples > 1.05 * square<double>(limits::kMaxImageSide))
      throw Error("together the tiles have more samples than a map of " + grouped(limits::kMaxImageSide) + " a side.");
  }
  if (tiles.size() == 1) return std::move(tiles[0]);
  Dataset mosaic = join_tiles(std::move(tiles));
  mosaic.options = options;
  return mosaic;
}

void apply_crop(Dataset& source) {
  const Crop& part = source.options.crop;
  if (part == Crop{}) return;
  const Size whole = source.values.size();
  if (part.left < 0 || part.top < 0 || part.size.width < 2 || part.size.height < 2 ||
      part.size.width > whole.width - part.left || part.size.height > whole.height - part.top) {
    throw Error("a crop of " + size_text(part.size.width, part.size.height) + " from " + std::to_string(part.left) +
                "," + std::to_string(part.top) + " does not fit in its " + size_text(whole.width, whole.height) +
                " samples, or is under 2×2.");
  }
  source.values = crop(source.values, part.left, part.top, part.size);
  if (!source.colours.empty()) source.colours = crop(source.colours, part.left, part.top, part.size);
  if (!source.opacity.empty()) source.opacity = crop(source.opacity, part.left, part.top, part.size);
  source.width_metres *= (part.size.width - 1.0) / (whole.width - 1);
  source.height_metres *= (part.size.height - 1.0) / (whole.height - 1);
  source.place = resampled(source.place, {part.left, part.top}, glm::dvec2(1.0));
}

void shrink_to_limit(Dataset& source) {
  const Size size = source.values.size();
  if (size.longer() <= limits::kMaxModelSide) return;
  const Size fitted = size.with_longer(limits::kMaxModelSide);
  source.values = resize(source.values, fitted, Interpolation::kBilinear);
  if (!source.colours.empty()) source.colours = resize_by_repeating(source.colours, fitted);
  if (!source.opacity.empty()) source.opacity = resize_by_repeating(source.opacity, fitted);
  source.place = resized(source.place, size, fitted);
  source.notes.push_back("It was shrunk from " + size_text(size.width, size.height) + " to " +
                         size_text(fitted.width, fitted.height) + ", the largest model.");
}

/// A picture as it is, and heights in greys that are lit from the north-west.
Picture draw_overview(const Source& source) {
  constexpr int kSide = 320;
  const Size size = source.values.size().at_most(kSide);
  if (!source.colours.empty()) return resize_by_repeating(source.colours, size);
  const Heightfield small = resize_by_repeating(source.values, size);
  const Range range = known_range(small);
  const float relief = source.in_metres || source.bits > 8 ? 0.03F * static_cast<float>(size.longer()) : 0.0F;
  return generate(size, [&](int x, int y) {
    if (!is_height(small(x, y)) || (source.in_metres && small(x, y) == 0.0F)) return Rgba{60, 105, 160};
    const float rise = small(x, y) - small.clamped(x - 1, y - 1);
    const float share = (small(x, y) - range.low + (is_height(rise) ? relief * rise : 0.0F)) * range.inverse_span();
    const std::uint8_t grey = to_byte(relief > 0.0F ? 0.45F + 0.5F * share : share);
    return Rgba{grey, grey, grey};
  });
}

ByteGrid find_voids(const Heightfield& values) {
  constexpr int kSide = 513;
  ByteGrid voids = map_samples([](float value) -> std::uint8_t { return is_height(value) ? 0 : 1; },
                               resize_by_repeating(values, values.size().at_most(kSide)));
  return count_of(voids, 1) > 0 ? voids : ByteGrid{};
}

void finish_source(Source& source) {
  guess_unit(source);
  source.whole = source.values.size();
  keep_dark_paint(source);
  source.overview = draw_overview(source);
  apply_crop(source);
  source.voids = find_voids(source.values);
  fill_no_data(source);
  if (source.place.is_known()) measure_cells(source);
  shrink_to_limit(source);
  const Range range = min_max(source.values);
  if (range.span() == 0.0F && source.colours.empty()) {
    source.notes.push_back(source.in_metres ? "It is flat: every height is " + to_text(range.low, 3) + " m."
                                            : "It is blank: every pixel is the same.");
  }
}

}  // namespace

void check_file_size(double bytes) {
  if (bytes == 0) throw Error("the file is empty.");
  if (bytes > limits::kMaxFileBytes) throw Error("it is " + grouped(bytes) + " bytes long, and the limit is 1 GiB.");
}

void check_grid_count(std::size_t count) {
  if (count == 0)
    throw Error("it holds no recipe.json, so it is not a project, and no image or grid that Upland reads.");
  if (count > limits::kMaxMosaicFiles) {
    throw Error("there are " + grouped(static_cast<double>(count)) + " tiles, and a mosaic may have " +
                std::to_string(limits::kMaxMosaicFiles) + ".");
  }
}

SharedSource read_source(const std::string& name, Bytes file, ReadOptions options) {
  const std::string shown = one_line(file_name(name), 200);
  Source source = naming_errors(shown, [&] {
    Source read{is_zip(file) ? read_bundle(read_zip(file), options) : read_grid(name, file, options, {})};
    finish_source(read);
    return read;
  });
  source.name = shown;
  if (source.samples == Samples::kShares || !source.colours.empty()) remove_metadata(file);
  source.id = digest_of(file, source.name, source.options);
  source.file = std::move(file);
  // Nobody saves a drawing as RAW, or with a survey's numbers.
  if (source.samples == Samples::kShares && source.format != "RAW") source.drawing = read_drawing(source);
  source.opacity = {};
  return std::make_shared<const Source>(std::move(source));
}

}  // namespace upland
