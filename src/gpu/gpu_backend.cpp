#include "gpu/gpu_backend.hpp"

namespace upland {
namespace {

struct InTexture : RasterData {
  InTexture(Size texture_size, GLenum format, const void* texels)
      : RasterData(texture_size), texture(texture_size, {format}, texels) {}
  gl::Texture texture;
};

const gl::Texture& texture_of(const Raster& raster) { return static_cast<const InTexture&>(*raster).texture; }

AxisTaps kernel_taps(const HalfKernel& kernel, int count) {
  const int radius = static_cast<int>(kernel.size()) - 1;
  AxisTaps taps{count, 2 * radius + 1, {}, {}};
  for (int i = 0; i < count; ++i) {
    for (int k = -radius; k <= radius; ++k) {
      taps.indices.push_back(std::clamp(i + k, 0, count - 1));
      taps.weights.push_back(kernel[std::abs(k)]);
    }
  }
  return taps;
}

}  // namespace

Raster GpuBackend::make(Size size, GLenum format, const void* texels) {
  if (size.longer() > max_side_)
    throw GpuUnavailable("its textures are limited to " + std::to_string(max_side_) + " samples a side");
  counts.uploads += texels != nullptr ? 1 : 0;
  return std::make_shared<InTexture>(size, format, texels);
}

template <class SetUniforms>
Raster GpuBackend::pass(const char* shader, Size size, GLenum format, const SetUniforms& set_uniforms, int steps) {
  Raster result = make(size, format);
  framebuffer_.draw_into(texture_of(result));
  set_uniforms(programs_.try_emplace(shader, "cover_screen.vert", "passes/" + std::string(shader) + ".frag")
                   .first->second.use());
  // A driver resets a GPU that spends a second or two on one batch of work, so a long pass is sent in bands.
  constexpr double kMostSteps = 1 << 28;
  const int rows = static_cast<int>(std::clamp(kMostSteps / steps / size.width, 1.0, 1.0 * size.height));
  for (int top = 0; top < size.height; top += rows) {
    glViewport(0, top, size.width, std::min(rows, size.height - top));
    gl::draw_screen();
    if (rows < size.height) glFlush();
  }
  ++counts.passes;
  return result;
}

void GpuBackend::read(const Raster& raster, Size part, GLenum type, void* to) {
  framebuffer_.draw_into(texture_of(raster));
  glReadPixels(0, 0, part.width, part.height, GL_RGBA, type, to);  // RGBA is the one layout that every context reads.
  ++counts.read_backs;
  if (glGetError() != GL_NO_ERROR) throw GpuUnavailable("it ran out of memory, or its context was lost");
}

void GpuBackend::finish(const Raster& last) {
  glm::vec4 texel;
  read(last, {1, 1}, GL_FLOAT, &texel);
}

Raster GpuBackend::upload(Heightfield field) { return make(field.size(), GL_R32F, field.data()); }

Raster GpuBackend::upload(Spectrum spectrum) {
  const auto pairs = map_samples([](float real, float imaginary) { return glm::vec2(real, imaginary); }, spectrum.real,
                                 spectrum.imaginary);
  return make(pairs.size(), GL_RG32F, pairs.data());
}

Heightfield GpuBackend::download(Raster raster) {
  Heightfield field(raster->size);
  read(pass("float_bytes", field.size(), GL_RGBA8, [&](gl::Program& p) { p.set("u_a", texture_of(raster)); }),
       field.size(), GL_UNSIGNED_BYTE, field.data());
  return field;
}

Raster GpuBackend::transform(Raster raster, float direction) {
  for (const glm::ivec2 axis : {glm::ivec2(1, 0), glm::ivec2(0, 1)}) {
    const int count = axis.x != 0 ? raster->size.width : raster->size.height;
    if (twiddles_.count(count) == 0) {
      const auto table = generate({count, 1}, [&](int k, int) {
        return glm::vec2(std::cos(2 * std::numbers::pi * k / count), std::sin(2 * std::numbers::pi * k / count));
      });
      twiddles_[count] = make(table.size(), GL_RG32F, table.data());
    }
    for (int span = 2; span <= count; span *= 2) {
      raster = pass("fft", raster->size, GL_RG32F, [&](gl::Program& p) {
        p.set("u_a", texture_of(raster))
            .set("u_twiddles", texture_of(twiddles_[count]))
            .set("u_axis", axis)
            .set("u_span", span)
            .set("u_direction", direction);
      });
    }
  }
  return raster;
}

Raster GpuBackend::fft(const Raster& raster) { return transform(raster, -1.0F); }

Raster GpuBackend::inverse_fft(Raster spectrum, const FrequencyFilter& filter) {
  // An uploaded spectrum has only its first half of rows, and one more.
  const Size size = {spectrum->size.width,
                     spectrum->size.height % 2 == 1 ? 2 * (spectrum->size.height - 1) : spectrum->size.height};
  return transform(pass("frequency_filter", size, GL_RG32F,
                        [&](gl::Program& p) {
                          p.set("u_a", texture_of(spectrum))
                              .set("u_size", glm::ivec2(size.width, size.height))
                              .set("u_step", glm::vec2(filter.step_x, filter.step_y));
                          p.set("u_gain", filter.gain / static_cast<float>(size.count()))
                              .set("u_beta", filter.beta)
                              .set("u_falloff", filter.falloff);
                        }),
                   1.0F);
}

Raster GpuBackend::resample(const Raster& raster, const AxisTaps& across, const AxisTaps& down) {
  const auto along = [&](const Raster& source, const AxisTaps& taps, glm::ivec2 axis, Size size) {
    const auto pairs = generate({taps.taps, taps.count}, [&](int tap, int i) {
      return glm::vec2(taps.indices[i * taps.taps + tap], taps.weights[i * taps.taps + tap]);
    });
    const Raster table = make(pairs.size(), GL_RG32F, pairs.data());
    return pass(
        "taps", size, GL_R32F,
        [&](gl::Program& p) { p.set("u_a", texture_of(source)).set("u_taps", texture_of(table)).set("u_axis", axis); },
        kStepsPerRead * 2 * taps.taps);
  };
  return along(along(raster, across, {1, 0}, {across.count, raster->size.height}), down, {0, 1},
               {across.count, down.count});
}

Raster GpuBackend::convolve(const Raster& raster, const HalfKernel& kernel) {
  return resample(raster, kernel_taps(kernel, raster->size.width), kernel_taps(kernel, raster->size.height));
}

Raster GpuBackend::median(const Raster& raster, int radius) {
  const int window = square(2 * radius + 1);
  return pass(
      "median", raster->size, GL_R32F,
      [&](gl::Program& p) { p.set("u_a", texture_of(raster)).set("u_radius", radius); },
      window * (kStepsPerRead + window));
}

Raster GpuBackend::multiply(const Raster& a, const Raster& b) {
  return pass("multiply", a->size, GL_R32F,
              [&](gl::Program& p) { p.set("u_a", texture_of(a)).set("u_b", texture_of(b)); });
}

Raster GpuBackend::add_difference(const Raster& base, const Raster& weight, const Raster& a, const Raster& b,
                                  float gain) {
  return pass("add_difference", a->size, GL_R32F, [&](gl::Program& p) {
    p.set("u_base", texture_of(base))
        .set("u_weight", texture_of(weight))
        .set("u_a", texture_of(a))
        .set("u_b", texture_of(b))
        .set("u_gain", gain);
  });
}

Raster GpuBackend::approach(const Raster& from, const Raster& to, float down, float up) {
  return pass("approach", from->size, GL_R32F, [&](gl::Program& p) {
    p.set("u_a", texture_of(from)).set("u_b", texture_of(to)).set("u_shares", glm::vec2(down, up));
  });
}

Raster GpuBackend::map_curve(const Raster& raster, Range domain, const std::vector<float>& table) {
  const Raster curve = make({static_cast<int>(table.size()), 1}, GL_R32F, table.data());
  return pass("curve", raster->size, GL_R32F, [&](gl::Program& p) {
    p.set("u_a", texture_of(raster))
        .set("u_b", texture_of(curve))
        .set("u_domain", glm::vec2(domain.low, domain.inverse_span()));
  });
}

Range GpuBackend::min_max(const Raster& raster) {
  Raster reduced = raster;
  while (reduced == raster || reduced->size.count() > 1) {
    reduced =
        pass("min_max", {(reduced->size.width + 7) / 8, (reduced->size.height + 7) / 8}, GL_RG32F,
             [&](gl::Program& p) { p.set("u_a", texture_of(reduced)).set("u_first", reduced == raster ? 1 : 0); });
  }
  glm::vec4 texel;
  read(reduced, {1, 1}, GL_FLOAT, &texel);
  return {texel.x, texel.y};
}

Raster GpuBackend::stretch(Raster raster, const Stretch& stretch) {
  return pass("stretch", raster->size, GL_R32F, [&](gl::Program& p) {
    p.set("u_a", texture_of(raster))
        .set("u_line", glm::vec4(stretch.from_pivot, stretch.to_pivot, stretch.gain_below, stretch.gain_above))
        .set("u_limits", glm::vec2(stretch.limits.low, stretch.limits.high));
  });
}

Picture GpuBackend::normals(const Raster& heights, float cell_size) {
  Picture picture(heights->size);
  read(pass("sobel", picture.size(), GL_RGBA8,
            [&](gl::Program& p) { p.set("u_a", texture_of(heights)).set("u_cell", cell_size); }),
       picture.size(), GL_UNSIGNED_BYTE, picture.data());
  return picture;
}

}  // namespace upland
