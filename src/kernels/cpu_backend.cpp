#include "kernels/backend.hpp"
#include "kernels/curve.hpp"

namespace upland {
namespace {

template <class Values>
struct InMemory : RasterData {
  explicit InMemory(Values held) : RasterData(held.size()), values(std::move(held)) {}
  mutable Values values;  // Its last owner may take it.
};

const Heightfield& field_of(const Raster& raster) { return static_cast<const InMemory<Heightfield>&>(*raster).values; }

/// The values, without a copy if nothing else holds them.
template <class Values>
Values take_values(const Raster& raster) {
  Values& values = static_cast<const InMemory<Values>&>(*raster).values;
  if (raster.use_count() == 1) return std::move(values);
  return values;
}

class CpuBackend final : public Backend {
 public:
  [[nodiscard]] std::string_view name() const override { return "cpu"; }

  Raster upload(Heightfield field) override { return std::make_shared<InMemory<Heightfield>>(std::move(field)); }
  Raster upload(Spectrum spectrum) override { return std::make_shared<InMemory<Spectrum>>(std::move(spectrum)); }
  Heightfield download(Raster raster) override { return take_values<Heightfield>(raster); }

  Raster fft(const Raster& raster) override { return upload(upland::fft(field_of(raster))); }

  Raster inverse_fft(Raster spectrum, const FrequencyFilter& filter) override {
    auto values = take_values<Spectrum>(spectrum);
    filter_frequencies(values, filter);
    return upload(upland::inverse_fft(std::move(values)));
  }

  Raster resample(const Raster& raster, const AxisTaps& across, const AxisTaps& down) override {
    return upload(apply_taps(field_of(raster), across, down));
  }
  Raster convolve(const Raster& raster, const HalfKernel& kernel) override {
    return upload(upland::convolve(field_of(raster), kernel));
  }
  Raster median(const Raster& raster, int radius) override { return upload(upland::median(field_of(raster), radius)); }

  Raster multiply(const Raster& a, const Raster& b) override { return upload(field_of(a) * field_of(b)); }

  Raster add_difference(const Raster& base, const Raster& weight, const Raster& a, const Raster& b,
                        float gain) override {
    return upload(map_lanes([gain](F4 sum, F4 w, F4 x, F4 y) { return sum + gain * w * (x - y); }, field_of(base),
                            field_of(weight), field_of(a), field_of(b)));
  }

  Raster approach(const Raster& from, const Raster& to, float down, float up) override {
    return upload(map_lanes([&](F4 x, F4 y) { return x + down * min(y - x, F4{}) + up * max(y - x, F4{}); },
                            field_of(from), field_of(to)));
  }

  Raster map_curve(const Raster& raster, Range domain, const std::vector<float>& table) override {
    return upload(map_through_table(field_of(raster), domain, table));
  }
  Range min_max(const Raster& raster) override { return upland::min_max(field_of(raster)); }

  Raster stretch(Raster raster, const Stretch& stretch) override {
    auto field = take_values<Heightfield>(raster);
    update_lanes(field, stretch);
    return upload(std::move(field));
  }

  Picture normals(const Raster& heights, float cell_size) override {
    return sobel_normals(field_of(heights), cell_size);
  }
};

}  // namespace

Backend& cpu_backend() {
  static CpuBackend backend;
  return backend;
}

}  // namespace upland
