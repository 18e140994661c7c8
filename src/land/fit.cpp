#include "land/fit.hpp"

#include <map>

#include "core/hash.hpp"
#include "core/ranges.hpp"
#include "kernels/filters.hpp"
#include "kernels/least_squares.hpp"
#include "kernels/resample.hpp"
#include "land/measures.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// An octave is learnt only from this many samples of land or more, and counts in full from kAmpleSamples.
constexpr float kFewestSamples = 120.0F;
constexpr float kAmpleSamples = 2000.0F;
/// Before each octave, a twin is given back the example's shapes that are wider than this many cells.
constexpr float kHeldCells = 6.0F;
constexpr float kNoSea = -1e5F;

// Many sets of numbers give nearly the same measures. These rules choose the set that looks most like land.

/// What it costs to move a number through its whole range, from where it starts. Without that, one rung's forms would
/// be bent to make up for the faults of the last. The depths of valleys are the most prone to it.
constexpr float kStiffness = 4.0F;
constexpr float kDepthStiffness = 6.0F;
/// Noise can mimic any measure, but large or steep forms are the work of valleys. So knolls have a cost, which rises
/// from the finest spacing to kLargestKnoll metres, and in proportion to any mean slope over kKnollSlope.
constexpr Range kKnollCosts = {0.18F, 2.1F};
constexpr float kLargestKnoll = 400.0F;
constexpr float kKnollSlope = 0.105F;
/// Samples that are closer than this many metres lie on a hillside, where no network of streams has room to grow.
constexpr float kFinestDissection = 12.0F;
/// In land that lay mostly under ice, valleys are troughs from this spacing up. The measures tell a U from a V less
/// well than the eye does.
constexpr float kFinestTrough = 100.0F;
constexpr float kIceTrough = 1.1F;
/// The mean slope of a style's land, for each metre of its Style::relief.
constexpr float kReliefToSlope = 0.002F;

/// The part of `whole` with at most `side` samples a side that has most land, and is most nearly as steep and as rough
/// as the whole is.
Window typical_part(const Example& example, const Window& whole, int side) {
  constexpr int kPlaces = 5;
  const Size size = {std::min(whole.size.width, side), std::min(whole.size.height, side)};
  if (size == whole.size) return whole;
  const Heightfield heights = example.heights(whole);
  const Heightfield counted = example.counted(whole);
  const std::array<Heightfield, 3> fields = {counted, counted * slopes(heights, 1.0F),
                                             counted * abs(heights - soften(heights, 1.5F))};
  const auto means_on = [&](const Window& part) {
    glm::dvec3 sums(1e-9);
    for (int i = 0; i < 3; ++i) {
      for (const float value : crop(fields[i], whole, part)) sums[i] += value;
    }
    return glm::dvec3(sums.x / part.size.count(), sums.y / sums.x, sums.z / sums.x);
  };
  const glm::dvec3 usual = means_on(whole);
  std::vector<Window> parts;
  for (int i = 0; i < kPlaces * kPlaces; ++i) {
    parts.push_back(whole.part((whole.size.width - size.width) * (i % kPlaces) / (kPlaces - 1),
                               (whole.size.height - size.height) * (i / kPlaces) / (kPlaces - 1), size));
  }
  return least_by(parts, [&](const Window& part) {
    const glm::dvec3 own = means_on(part);
    return -0.5 * std::log(own.x) + std::abs(std::log(own.y / usual.y)) + std::abs(std::log(own.z / usual.z));
  });
}

/// An example, and our land in its place.
class Twin {
 public:
  Twin(const Example& example, const Style& style, std::uint32_t seed)
      : example_(example),
        bounds_(example.bounds()),
        country_{.style = style,
                 .seed = seed,
                 .extent = 1 << 20,
                 .dry = {0.0F, 1000.0F},
                 .sea_level = kNoSea,
                 .mouth_level = kNoSea,
                 .bed_thickness = 100.0F,
                 .variety = Recipe()->erosion.variety} {}

  /// Readies the rung of that spacing. Returns false if the example has nothing to say of it.
  bool climb_to(double spacing, int side) {
    // A continent is looked over only round its middle.
    const Bounds near =
        Bounds::around(0.5 * (bounds_.west + bounds_.east), 0.5 * (bounds_.north + bounds_.south), 2.0 * side * spacing)
            .within(bounds_);
    const Window whole = near.part_of(near.window(spacing, 0));
    if (!example_.resolves(spacing) || whole.size.count() < kFewestSamples) return false;
    const Window window = typical_part(example_, whole, side);
    counted_ = example_.counted(window);
    const auto samples = static_cast<float>(count_of(counted_, 1.0F));
    if (samples < kFewestSamples) return false;
    weight_ = std::sqrt(std::min(samples / kAmpleSamples, 1.0F));
    bounds_ = Bounds::of(window).grown(0.5 * spacing).within(example_.bounds());
    if (land_.window.spacing != 2.0 * spacing || land_.rock.empty()) {
      const Window below = window.covering(2.0 * spacing, 2);
      land_ = Rung::bare(below, example_.heights(below));
    }
    const Heightfield real = example_.heights(window);
    unweathered_ = enlarge(land_, window, country_);
    unweathered_.raise(blur(real - unweathered_.heights(), kHeldCells));
    ground_ = {Heightfield(window.size, kNoSea), rock_hardness(country_, window), {}};
    // The twin is seen through the example's own blur and noise, so it need not make those.
    noise_ = generate(window.size, [most = std::sqrt(3.0F) * example_.noise_at(spacing)](int x, int y) {
      return most * to_signed(hash_point(1, x, y));
    });
    blur_ = example_.blur_at(spacing);
    wanted_ = measure_forms(real, counted_, unweathered_.cell());
    return true;
  }

  [[nodiscard]] const Style& style() const { return country_.style; }
  [[nodiscard]] float mean_slope() const { return example_.mean_slope(); }

  void make(const Octave& octave) {
    country_.style.octaves.fill(octave);
    land_ = unweathered_;
    weather(land_, ground_, country_);
  }

  /// Adds how the land that was last made differs from the example.
  void compare(Residuals& residuals) const {
    const std::vector<float> found = measure_forms(soften(land_.heights(), blur_) + noise_, counted_, land_.cell());
    for (std::size_t i = 0; i < found.size(); ++i) residuals.push_back(weight_ * (found[i] - wanted_[i]));
  }

 private:
  const Example& example_;
  Bounds bounds_;  // Of the part that is still being made.
  Country country_;
  Rung land_, unweathered_;
  Ground ground_;
  Heightfield counted_, noise_;
  std::vector<float> wanted_;
  float blur_ = 0.0F;
  float weight_ = 1.0F;
};

Unknowns to_unknowns(const Octave& octave) {
  Unknowns unknowns;
  for (const OctaveField& field : kOctaveFields)
    unknowns.push_back((octave.*field.member - field.least) / (field.most - field.least));
  return unknowns;
}

Octave to_octave(const Unknowns& unknowns, float spacing, const Style& style) {
  Octave octave;
  for (std::size_t i = 0; i < unknowns.size(); ++i)
    octave.*kOctaveFields[i].member = mix(kOctaveFields[i].least, kOctaveFields[i].most, unknowns[i]);
  if (spacing < kFinestDissection) octave.dissection = 0.0F;
  if (style.ice > 0.5F && spacing > kFinestTrough) octave.troughs = std::max(octave.troughs, kIceTrough);
  return octave;
}

Residuals differences(const std::vector<Twin*>& twins, const Octave& octave) {
  Residuals residuals;
  for (Twin* twin : twins) {
    twin->make(octave);
    twin->compare(residuals);
  }
  return residuals;
}

Octave fit_octave(const std::vector<Twin*>& twins, float spacing, const Octave& start, int rounds) {
  const Style& style = twins[0]->style();
  const Unknowns prior = to_unknowns(start);
  const float knoll_cost = mix(kKnollCosts.low, kKnollCosts.high, smoothstep(0.0F, kLargestKnoll, spacing));
  const auto model = [&](const Unknowns& unknowns) {
    const Octave octave = to_octave(unknowns, spacing, style);
    Residuals residuals = differences(twins, octave);
    for (const Twin* twin : twins) {
      for (std::size_t i = 0; i < prior.size(); ++i) {
        const auto member = kOctaveFields[i].member;
        const bool is_depth = member == &Octave::dissection || member == &Octave::valleys;
        residuals.push_back((is_depth ? kDepthStiffness : kStiffness) * (unknowns[i] - prior[i]));
      }
      residuals.push_back(knoll_cost * std::max(twin->mean_slope() / kKnollSlope, 1.0F) * octave.knolls);
    }
    return residuals;
  };
  return to_octave(least_squares(model, prior, rounds), spacing, style);
}

/// The octaves that any example holds.
using Fitted = std::map<int, Octave>;

/// Climbs a ladder of twins of the examples. On each rung, make(twins, index) must leave them made.
void climb(std::span<const Example> examples, const Style& style, int side, const auto& make) {
  std::vector<Twin> all;
  for (const Example& example : examples) all.emplace_back(example, style, derive_seed(1, all.size()));
  for (int index = kOctaveCount - 1; index >= 0; --index) {
    std::vector<Twin*> twins;
    for (Twin& twin : all) {
      if (twin.climb_to(octave_spacing(index), side)) twins.push_back(&twin);
    }
    if (!twins.empty()) make(twins, index);
  }
}

/// The octave at `index`, most of the way to the mean of those on either side.
Octave evened(const Fitted& fitted, int index) {
  const auto at = [&](int own) { return fitted.at(fitted.contains(own) ? own : index); };
  return mix(at(index), mix(at(index - 1), at(index + 1), 0.5F), 0.8F);
}

}  // namespace

const Style& nearest_style(const Example& example, std::span<const Style* const> styles) {
  constexpr int kSide = 112;
  std::vector<float> costs;
  for (const Style* style : styles) {
    float cost = 0.0F;
    climb({&example, 1}, *style, kSide,
          [&](const auto& twins, int index) { cost += robust_cost(differences(twins, style->octaves[index])); });
    // It must also be about as steep, for it lends its ice and its soil.
    costs.push_back(cost * (1.0F + std::abs(std::log2(kReliefToSlope * style->relief / example.mean_slope()))));
  }
  return *styles[index_of_least(costs, std::identity())];
}

Table fit_octaves(std::span<const Example> examples, const Style& style, const FitOptions& options) {
  Fitted fitted;
  for (int pass = 0; pass < options.passes; ++pass) {
    const Fitted last = std::exchange(fitted, {});
    climb(examples, style, options.side, [&](const auto& twins, int index) {
      const Octave start = pass > 0                ? evened(last, index)
                           : options.refines_style ? style.octaves[index]
                           : fitted.empty()        ? Octave{}
                                                   : mix(Octave{}, fitted.begin()->second, 0.5F);
      fitted[index] = fit_octave(twins, octave_spacing(index), start, options.rounds);
      for (Twin* twin : twins) twin->make(fitted[index]);
    });
  }
  Table rows;
  for (const auto& [index, octave] : fitted) rows.push_back(octave_row(index, octave));
  return rows;
}

}  // namespace upland
