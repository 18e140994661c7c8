#include <openexr.h>

#include "formats/codecs/codecs.hpp"
#include "formats/tiff_file.hpp"

namespace upland {
namespace {

class ExrReader {
 public:
  explicit ExrReader(ByteView file) : file_(file) {
    exr_context_initializer_t setup = EXR_DEFAULT_CONTEXT_INITIALIZER;
    setup.user_data = &file_;
    setup.error_handler_fn = [](exr_const_context_t, exr_result_t, const char*) {};
    setup.size_fn = [](exr_const_context_t, void* bytes) -> std::int64_t {
      return static_cast<ByteView*>(bytes)->size();
    };
    setup.read_fn = [](exr_const_context_t, void* bytes, void* to, std::uint64_t wanted, std::uint64_t at,
                       exr_stream_error_func_ptr_t) -> std::int64_t {
      const ByteView all = *static_cast<ByteView*>(bytes);
      if (at >= all.size()) return 0;
      const auto count = static_cast<std::size_t>(std::min(wanted, all.size() - at));
      std::memcpy(to, &all[at], count);
      return count;
    };
    check(exr_start_read(&context_, "file", &setup));
  }
  ExrReader(const ExrReader&) = delete;
  ExrReader& operator=(const ExrReader&) = delete;
  ~ExrReader() {
    exr_decoding_destroy(context_, &decoder_);
    exr_finish(&context_);
  }

  Bytes to_tiff() {
    exr_attr_box2i_t box{};
    exr_storage_t storage{};
    const exr_attr_chlist_t* channels = nullptr;
    check(exr_get_data_window(context_, 0, &box));
    check(exr_get_storage(context_, 0, &storage));
    check(exr_get_channels(context_, 0, &channels));
    if (storage > EXR_STORAGE_TILED) throw Error("the EXR has deep pixels. Save it as one plain image.");
    check_unpacked_size(1.0 + box.max.x - box.min.x, 1.0 + box.max.y - box.min.y, 4);
    width_ = box.max.x - box.min.x + 1;
    height_ = box.max.y - box.min.y + 1;
    for (int i = 0; i < channels->num_channels; ++i) {
      const std::string_view name = channels->entries[i].name.str;
      if (name == "R" || name == "Y" || name.ends_with(".R")) channel_ = i;
    }
    samples_.resize(std::size_t{4} * width_ * height_);
    if (storage == EXR_STORAGE_TILED)
      read_tiles();
    else
      read_rows(box.min.y);
    TiffFile plain({}, "wl");
    plain.describe_floats();
    return plain.finish_with(samples_, width_, height_);
  }

 private:
  static void check(exr_result_t result) {
    if (result != EXR_ERR_SUCCESS)
      throw Error(std::string("the EXR is cut off or damaged: ") + exr_get_default_error_message(result) + ".");
  }

  void read_rows(int first) {
    exr_chunk_info_t chunk{};
    for (int y = 0; y < height_; y += std::max(chunk.height, 1)) {
      check(exr_read_scanline_chunk_info(context_, 0, first + y, &chunk));
      decode(chunk, 0, y);
    }
  }

  void read_tiles() {
    int wide = 0;
    int high = 0;
    check(exr_get_tile_sizes(context_, 0, 0, 0, &wide, &high));
    for (int y = 0; y < height_; y += high) {
      for (int x = 0; x < width_; x += wide) {
        exr_chunk_info_t chunk{};
        check(exr_read_tile_chunk_info(context_, 0, x / wide, y / high, 0, 0, &chunk));
        decode(chunk, x, y);
      }
    }
  }

  void decode(const exr_chunk_info_t& chunk, int x, int y) {
    check(chunk.width <= width_ - x && chunk.height <= height_ - y ? EXR_ERR_SUCCESS : EXR_ERR_BAD_CHUNK_LEADER);
    check(decoder_.channels == nullptr ? exr_decoding_initialize(context_, 0, &chunk, &decoder_)
                                       : exr_decoding_update(context_, 0, &chunk, &decoder_));
    // The library's quicker routines write every channel, so the others are given somewhere to go.
    spare_.resize(std::size_t{4} * chunk.width * chunk.height);
    for (int i = 0; i < decoder_.channel_count; ++i) {
      exr_coding_channel_info_t& channel = decoder_.channels[i];
      channel.decode_to_ptr = i == channel_ ? &samples_[4 * (static_cast<std::size_t>(y) * width_ + x)] : spare_.data();
      channel.user_data_type = EXR_PIXEL_FLOAT;
      channel.user_bytes_per_element = 4;
      channel.user_pixel_stride = 4;
      channel.user_line_stride = 4 * (i == channel_ ? width_ : chunk.width);
    }
    check(exr_decoding_choose_default_routines(context_, 0, &decoder_));
    check(exr_decoding_run(context_, 0, &decoder_));
  }

  ByteView file_;
  exr_context_t context_ = nullptr;
  exr_decode_pipeline_t decoder_{};
  int width_ = 0;
  int height_ = 0;
  int channel_ = 0;
  Bytes samples_, spare_;
};

}  // namespace

Bytes tiff_from_exr(ByteView file) { return ExrReader(file).to_tiff(); }

}  // namespace upland
