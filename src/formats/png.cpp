#include <spng.h>
#include <zlib.h>

#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "formats/writers.hpp"

namespace upland {
namespace {

using PngContext = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

void check_png(int code) {
  if (code == SPNG_OK) return;
  if (code == SPNG_EMEM) throw std::bad_alloc();
  if (code == SPNG_IO_EOF || code == SPNG_EOF) throw Error("the PNG ends early: it is cut off, or has no image data.");
  if (code == SPNG_ESIGNATURE) throw Error("the PNG's signature is damaged, as happens when it is sent as text.");
  throw Error(std::string("the PNG is damaged: ") + spng_strerror(code) + ".");
}

void read_scale(spng_ctx* context, Dataset& dataset) {
  std::uint32_t count = 0;
  if (spng_get_text(context, nullptr, &count) != 0) return;
  std::vector<spng_text> texts(count);
  spng_get_text(context, texts.data(), &count);
  for (const spng_text& text : texts) {
    if (HeightScale::kKeyword != text.keyword || text.text == nullptr) continue;
    std::vector<double> numbers;
    for (std::string_view rest = text.text; rest.find('=') != std::string_view::npos;) {
      rest.remove_prefix(rest.find('=') + 1);
      numbers.push_back(parse_number(rest.substr(0, rest.find(' '))).value_or(NAN));
    }
    if (numbers.size() < 3 || !(numbers[0] < numbers[1] && numbers[0] > -1e6 && numbers[1] < 1e6)) continue;
    for (float& value : dataset.values) value = static_cast<float>(numbers[0] + value * (numbers[1] - numbers[0]));
    dataset.in_metres = true;
    dataset.samples = Samples::kStated;
    dataset.stated_range = {static_cast<float>(numbers[0]), static_cast<float>(numbers[1])};
    const double cell = numbers[2] / std::max(dataset.values.size().longer() - 1, 1);
    set_cell_size(dataset, cell, cell);
    return;
  }
}

Bytes encode_png(ByteView pixels, Size size, std::uint8_t bits, std::uint8_t colour_type, const HeightScale& scale) {
  const PngContext context(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
  Bytes file;
  spng_set_png_stream(
      context.get(),
      [](spng_ctx*, void* user, void* data, std::size_t count) {
        const auto* bytes = static_cast<const std::uint8_t*>(data);
        static_cast<Bytes*>(user)->insert(static_cast<Bytes*>(user)->end(), bytes, bytes + count);
        return 0;
      },
      &file);
  spng_ihdr header{
      static_cast<std::uint32_t>(size.width), static_cast<std::uint32_t>(size.height), bits, colour_type, 0, 0, 0};
  check_png(spng_set_ihdr(context.get(), &header));
  // Filtered terrain is small numbers with few repeats, so searching for long matches gains next to nothing.
  spng_set_option(context.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_PAETH);
  spng_set_option(context.get(), SPNG_IMG_COMPRESSION_STRATEGY,
                  colour_type == SPNG_COLOR_TYPE_GRAYSCALE ? Z_RLE : Z_DEFAULT_STRATEGY);
  spng_set_option(context.get(), SPNG_IMG_COMPRESSION_LEVEL, 3);
  std::string words = scale.words();
  spng_text text{};
  HeightScale::kKeyword.copy(text.keyword, HeightScale::kKeyword.size());
  text.type = SPNG_TEXT;
  text.length = words.size();
  text.text = words.data();
  if (scale.metres.span() > 0.0F) check_png(spng_set_text(context.get(), &text, 1));
  check_png(spng_encode_image(context.get(), pixels.data(), pixels.size(), SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE));
  return file;
}

}  // namespace

std::string HeightScale::words() const {
  return "min_height=" + to_text(metres.low) + " max_height=" + to_text(metres.high) + " extent=" + to_text(extent);
}

bool is_png(ByteView file) {
  // A damaged signature still counts, so that the message can name the damage.
  return as_text(file).substr(0, 20).find("IHDR") != std::string_view::npos || starts_with(file, "\x89PNG");
}

void read_png(ByteView file, Dataset& dataset) {
  const PngContext context(spng_ctx_new(0), spng_ctx_free);
  spng_set_chunk_limits(context.get(), 16 << 20, 32 << 20);
  check_png(spng_set_png_buffer(context.get(), file.data(), file.size()));
  spng_ihdr header{};
  check_png(spng_get_ihdr(context.get(), &header));
  constexpr std::array<int, 7> kChannels = {1, 0, 3, 1, 2, 0, 4};
  const Size size = checked_image_size(header.width, header.height, header.bit_depth * kChannels[header.color_type],
                                       file.size(), 1032.0);
  check_png(spng_decode_image(context.get(), nullptr, 0, SPNG_FMT_RGBA16, SPNG_DECODE_TRNS | SPNG_DECODE_PROGRESSIVE));
  PixelSink sink(dataset, size, (header.color_type & 2U) != 0);
  std::vector<std::uint16_t> row(std::size_t{4} * size.width);
  for (int code = SPNG_OK; code != SPNG_EOI;) {
    spng_row_info info{};
    check_png(spng_get_row_info(context.get(), &info));
    code = spng_decode_scanline(context.get(), row.data(), 2 * row.size());
    if (code != SPNG_EOI) check_png(code);
    constexpr std::array<int, 7> kFirstColumns = {0, 4, 0, 2, 0, 1, 0};  // Of the seven interlacing passes.
    constexpr std::array<int, 7> kColumnSteps = {8, 8, 4, 4, 2, 2, 1};
    const int pass = header.interlace_method != 0 ? info.pass : 6;
    const std::uint16_t* pixel = row.data();
    for (int x = kFirstColumns[pass]; x < size.width; x += kColumnSteps[pass], pixel += 4)
      sink.put(x, static_cast<int>(info.row_num), pixel);
  }
  check_png(spng_decode_chunks(context.get()));
  sink.finish();
  dataset.format = "PNG";
  dataset.bits = header.color_type == SPNG_COLOR_TYPE_INDEXED ? 8 : header.bit_depth;
  read_scale(context.get(), dataset);
}

Bytes write_png(const Grid<std::uint16_t>& levels, const HeightScale& scale) {
  return encode_png(upland::as_bytes(levels.samples()), levels.size(), 16, SPNG_COLOR_TYPE_GRAYSCALE, scale);
}
Bytes write_png(const ByteGrid& greys) {
  return encode_png(greys.samples(), greys.size(), 8, SPNG_COLOR_TYPE_GRAYSCALE, {});
}
Bytes write_png(const Picture& picture, const HeightScale& scale) {
  return encode_png(upland::as_bytes(picture.samples()), picture.size(), 8, SPNG_COLOR_TYPE_TRUECOLOR_ALPHA, scale);
}

}  // namespace upland
