#include "base/large_noise.hpp"

#include "base/detail.hpp"
#include "core/crew.hpp"
#include "core/hash.hpp"

namespace upland {
namespace {

constexpr int kStripRows = 128;

struct NoiseStrip {
  Window window;
  NoiseOptions options;
};

class NoiseStrips final : public Batch<NoiseStrip, Heightfield> {
 public:
  NoiseStrips(const Window& window, const NoiseOptions& options)
      : Batch((window.size.height + kStripRows - 1) / kStripRows,
              [](const NoiseStrip& strip) { return synthesise_noise(strip.window, strip.options); }, "Adding detail"),
        field(Heightfield::unfilled(window.size)),
        whole_{window, options} {}

  Heightfield field;

 private:
  NoiseStrip order_for(int task) override {
    const int top = task * kStripRows;
    return {whole_.window.part(0, top, {field.width(), std::min(kStripRows, field.height() - top)}), whole_.options};
  }
  void keep(int task, const Heightfield& samples) override { paste(field, samples, 0, task * kStripRows); }

  NoiseStrip whole_;
};

/// The one field that is being made, or that waits to be taken.
std::unique_ptr<NoiseStrips>& strips_for(const Window& window, const NoiseOptions& options) {
  static std::unique_ptr<NoiseStrips> strips;
  static std::uint64_t id = 0;
  Digest digest;
  for (const double number : std::initializer_list<double>{
           window.spacing, 1.0 * window.size.width, 1.0 * window.size.height, 1.0 * options.seed, options.wavelength,
           1.0 * options.octaves, options.persistence, options.lacunarity, options.offset, options.warp})
    digest.add_number(number);
  digest.add(static_cast<int>(options.basis)).add(static_cast<int>(options.shape));
  if (std::exchange(id, digest.value()) != digest.value() || (strips && !crew().can_finish(*strips))) strips.reset();
  if (!strips) strips = std::make_unique<NoiseStrips>(window, options);
  return strips;
}

}  // namespace

Chore* pending_noise(const Recipe& recipe, Size size) {
  const Window window = Window::centred(size, recipe.extent());
  // Fully eroded land takes its detail from a small guide.
  if (!window.size.is_large() || !recipe.uses(parameter("detail.octaves")) || recipe.real("erosion.strength") == 1.0F)
    return nullptr;
  Chore* strips = strips_for(window, noise_options(recipe)).get();
  return strips->is_done() ? nullptr : strips;
}

Heightfield make_noise_field(const Window& window, const NoiseOptions& options) {
  if (!window.size.is_large()) return synthesise_noise(window, options);
  const std::unique_ptr<NoiseStrips> strips = std::move(strips_for(window, options));
  crew().finish(*strips);
  return std::move(strips->field);
}

}  // namespace upland
