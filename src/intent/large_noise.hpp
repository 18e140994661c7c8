#pragma once

#include "core/task_set.hpp"
#include "kernels/noise.hpp"

namespace upland {

struct NoiseStrip {
  Window window;
  NoiseOptions options;
};

/// A large field of noise, which threads make a strip at a time.
class NoiseStrips final : public Batch<NoiseStrip, Heightfield> {
 public:
  NoiseStrips(const Window& window, const NoiseOptions& options);

  Heightfield field;

 private:
  NoiseStrip order_for(int task) override;
  void keep(int task, const Heightfield& samples) override;

  NoiseStrip whole_;
};

/// As synthesise_noise(), shared among threads if the window is large.
Heightfield make_noise_field(const Window& window, const NoiseOptions& options);

}  // namespace upland
