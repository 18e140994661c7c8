#include "studio/noise_farm.hpp"

namespace upland {

bool NoiseFarm::supply(const std::optional<NoiseField>& field) {
  if ((field ? field->id() : 0) == (field_ ? field_->id() : 0)) return missing_ == 0;
  release_workers();
  field_ = field;
  if (!field || workers() == 1) return true;
  started_ = 0;
  missing_ = field->strips();
  for (int worker = 0; worker < workers(); ++worker) next_strip(worker);
  return false;
}

void NoiseFarm::next_strip(int worker) {
  if (missing_ == 0 || started_ == field_->strips()) return;
  // After any fault, the model's worker makes the field by itself.
  const auto give_up = [this](const std::string&) { release_workers(); };
  const int index = started_++;
  context_.worker("noise" + std::to_string(worker))
      .run<NoiseStripJob>(
          {*field_, index},
          [this, worker, index, give_up](Heightfield strip) {
            next_strip(worker);
            context_.worker("full").run<KeepStripJob>(
                {*field_, index, std::move(strip)}, [](bool) {}, give_up);
            if (--missing_ == 0) release_workers();
          },
          give_up);
}

void NoiseFarm::release_workers() {
  missing_ = 0;
  for (int worker = 0; worker < workers(); ++worker) context_.worker("noise" + std::to_string(worker)).release();
}

}  // namespace upland
