#pragma once

#include "core/error.hpp"
#include "gpu/gl.hpp"
#include "kernels/backend.hpp"

namespace upland {

/// The GPU cannot do this work, though the CPU can.
class GpuUnavailable : public Error {
 public:
  using Error::Error;
};

struct GpuCounts {
  int passes = 0;
  int uploads = 0;
  int read_backs = 0;
};

/// The raster passes as fragment shaders. The current context must be able to render to floats.
class GpuBackend final : public Backend {
 public:
  [[nodiscard]] std::string_view name() const override { return "gpu"; }

  Raster upload(Heightfield field) override;
  Raster upload(Spectrum spectrum) override;
  Heightfield download(Raster raster) override;
  Raster fft(const Raster& raster) override;
  Raster inverse_fft(Raster spectrum, const FrequencyFilter& filter) override;
  Raster resample(const Raster& raster, const AxisTaps& across, const AxisTaps& down) override;
  Raster convolve(const Raster& raster, const HalfKernel& kernel) override;
  Raster median(const Raster& raster, int radius) override;
  Raster multiply(const Raster& a, const Raster& b) override;
  Raster add_difference(const Raster& base, const Raster& weight, const Raster& a, const Raster& b,
                        float gain) override;
  Raster approach(const Raster& from, const Raster& to, float down, float up) override;
  Raster map_curve(const Raster& raster, Range domain, const std::vector<float>& table) override;
  Range min_max(const Raster& raster) override;
  Raster stretch(Raster raster, const Stretch& stretch) override;
  Picture normals(const Raster& heights, float cell_size) override;

  /// Waits for every pass so far.
  void finish(const Raster& last);

  GpuCounts counts;

 private:
  static constexpr int kStepsPerRead = 2;

  Raster make(Size size, GLenum format, const void* texels = nullptr);
  /// Draws shaders/passes/`shader`.frag into a new raster, once set_uniforms(program) has run. `steps` is roughly the
  /// work for one sample.
  template <class SetUniforms>
  Raster pass(const char* shader, Size size, GLenum format, const SetUniforms& set_uniforms,
              int steps = 4 * kStepsPerRead);
  Raster transform(Raster raster, float direction);
  void read(const Raster& raster, Size part, GLenum type, void* to);

  int max_side_ = gl::max_texture_side();
  gl::Framebuffer framebuffer_;
  std::map<std::string, gl::Program> programs_;
  std::map<int, Raster> twiddles_;
};

}  // namespace upland
