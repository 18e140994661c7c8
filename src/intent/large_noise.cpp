#include "core/scheduler.hpp"
#include "intent/detail.hpp"

namespace upland {

constexpr int kStripRows = 128;

NoiseStrips::NoiseStrips(const Window& window, const NoiseOptions& options)
    : Batch((window.size.height + kStripRows - 1) / kStripRows,
            [](const NoiseStrip& strip) { return synthesise_noise(strip.window, strip.options); }, "Adding detail"),
      field(Heightfield::unfilled(window.size)),
      whole_{window, options} {}

NoiseStrip NoiseStrips::order_for(int task) {
  const int top = task * kStripRows;
  return {whole_.window.part(0, top, {field.width(), std::min(kStripRows, field.height() - top)}), whole_.options};
}

void NoiseStrips::keep(int task, const Heightfield& samples) { paste(field, samples, 0, task * kStripRows); }

Heightfield make_noise_field(const Window& window, const NoiseOptions& options) {
  if (!window.size.is_large()) return synthesise_noise(window, options);
  NoiseStrips strips(window, options);
  scheduler().finish(strips);
  return std::move(strips.field);
}

}  // namespace upland
