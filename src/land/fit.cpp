#include "land/fit.hpp"

#include <map>
#include <optional>

#include "core/hash.hpp"
#include "core/ranges.hpp"
#include "kernels/filters.hpp"
#include "kernels/least_squares.hpp"
#include "kernels/resample.hpp"
#include "land/measures.hpp"
#include "land/processes.hpp"
#include "land/whole_rung.hpp"

namespace upland {
namespace {

/// An octave is learnt only from this many samples of land or more, and counts in full from kAmpleSamples.
constexpr float kFewestSamples = 120.0F;
constexpr float kAmpleSamples = 2000.0F;
/// Before each octave, a twin is given back the example's shapes that are wider than this many cells.
constexpr float kHeldCells = 6.0F;
/// Just after the main valleys it is given back more, for its own lie elsewhere than the example's.
constexpr float kHeldFaceCells = 2.0F;
/// The main valleys start from the example under a blur this many cells wide, as a user's land does from a sketch.
constexpr float kSketchCells = 3.2F;
/// The next rung sharpens what this one makes. So where there is one, the example is measured under this blur.
constexpr float kUnsharpenedCells = 0.45F;
constexpr float kNoSea = -1e5F;

// Many sets of numbers give nearly the same measures. These rules choose the set that looks most like land.

/// What it costs to move a number through its whole range, from where it starts. Without that, one rung's forms would
/// be bent to make up for the faults of the last. The depths of valleys are the most prone to it.
constexpr float kStiffness = 4.0F;
constexpr float kDepthStiffness = 6.0F;
/// Benches are held near the style's own, for the measures take any fine roughness for them.
constexpr float kBenchStiffness = 25.0F;
constexpr float kMainValleyStiffness = 55.0F;
/// Noise can mimic any measure, but large or steep forms are the work of valleys. So knolls have a cost, which rises
/// from the finest spacing to kLargestKnoll metres, and in proportion to any mean slope over kKnollSlope.
constexpr Range kKnollCosts = {0.18F, 10.0F};
constexpr float kLargestKnoll = 300.0F;
constexpr float kKnollSlope = 0.105F;
/// Samples that are closer than this many metres lie on a hillside, where no network of streams has room to grow.
constexpr float kFinestDissection = 12.0F;
/// How many times stiffer than usual the faces of main valleys are, on their own rung and on the next few.
constexpr std::array kFaceStiffnesses = {6.0F, 5.0F, 4.0F, 1.2F};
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
  std::vector<Window> parts(kPlaces * kPlaces);
  for (int i = 0; i < kPlaces * kPlaces; ++i) {
    parts[i] = whole.part((whole.size.width - size.width) * (i % kPlaces) / (kPlaces - 1),
                          (whole.size.height - size.height) * (i / kPlaces) / (kPlaces - 1), size);
  }
  return least_by(parts, [&](const Window& part) {
    const glm::dvec3 own = means_on(part);
    return -0.5 * std::log(own.x) + std::abs(std::log(own.y / usual.y)) + std::abs(std::log(own.z / usual.z));
  });
}

/// Which of kFaceStiffnesses holds for rungs of that spacing, if any.
std::optional<int> face_rung(const Style& style, double spacing) {
  const int finer = round_to_int(std::log2(kMainValleyUnit / static_cast<float>(spacing)));
  if (style.valley_kind == nullptr || finer < 0 || finer >= style.valley_kind->face_rungs) return std::nullopt;
  return finer;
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
    const Heightfield real = example_.heights(window);
    // Coarser rungs are measured at their full strength, which they have wherever the main valleys lie on another rung.
    country_.style.main_valley_share = face_rung(style(), spacing) == 0 ? 1.0F : 0.0F;
    unweathered_ = starting_land(window, real);
    Country as_mapped = country_;
    as_mapped.extent = example_.bounds().longer();
    ground_ = {Heightfield(window.size, kNoSea), rock_hardness(as_mapped, window), {}};
    // The twin is seen through the example's own blur and noise, so it need not make those.
    noise_ = generate(window.size, [most = std::sqrt(3.0F) * example_.noise_at(spacing)](int x, int y) {
      return most * to_signed(hash_point(1, x, y));
    });
    blur_ = example_.blur_at(spacing);
    range_ = min_max(real);
    wanted_ = measure(example_.resolves(0.5 * spacing) ? soften(real, kUnsharpenedCells) : real);
    return true;
  }

  [[nodiscard]] const Style& style() const { return country_.style; }
  [[nodiscard]] float mean_slope() const { return example_.mean_slope(); }

  void make(const Octave& octave) {
    country_.style.octaves.fill(octave);
    land_ = unweathered_;
    weather(land_, ground_, country_);
    if (face_rung(style(), land_.cell()) != 0) return;
    // Main valleys widen the range of heights, which a model then brings back to what was asked.
    const Stretch back = Stretch::linear(min_max(land_.heights()), range_).unlimited();
    update_lanes(land_.rock, back);
    update_lanes(land_.fill, back);
  }

  void set(const MainValleys& valleys) { country_.style.main_valleys = valleys; }

  /// Adds how the land that was last made differs from the example.
  void compare(Residuals& residuals) const {
    const std::vector<float> found = measure(soften(land_.heights(), blur_) + noise_);
    for (std::size_t i = 0; i < found.size(); ++i) residuals.push_back(weight_ * (found[i] - wanted_[i]));
  }

 private:
  [[nodiscard]] Rung starting_land(const Window& window, const Heightfield& real) const {
    const std::optional<int> face = face_rung(style(), window.spacing);
    if (face == 0) {
      Heightfield sketch = blur(real, kSketchCells);
      update_lanes(sketch, Stretch::linear(min_max(sketch), min_max(real)));
      return Rung::bare(window, sketch);
    }
    const Window below = window.covering(2.0 * window.spacing, 2);
    const bool follows_on = land_.window.spacing == below.spacing && !land_.rock.empty();
    Rung rung = enlarge(follows_on ? land_ : Rung::bare(below, example_.heights(below)), window, country_);
    rung.raise(blur(real - rung.heights(), face ? kHeldFaceCells : kHeldCells));
    return rung;
  }

  /// Main valleys are twice as broad as their rung's other forms, so that rung is measured at two spacings.
  [[nodiscard]] std::vector<float> measure(const Heightfield& heights) const {
    const float cell = unweathered_.cell();
    std::vector<float> measures = measure_forms(heights, counted_, cell);
    if (cell == kMainValleyUnit) {
      const Size half = {heights.width() / 2, heights.height() / 2};
      append(measures, measure_forms(resize(heights, half), resize(counted_, half), 2.0F * cell));
    }
    return measures;
  }

  const Example& example_;
  Bounds bounds_;  // Of the part that is still being made.
  Country country_;
  Range range_;  // Of the example's heights.
  Rung land_, unweathered_;
  Ground ground_;
  Heightfield counted_, noise_;
  std::vector<float> wanted_;
  float blur_ = 0.0F;
  float weight_ = 1.0F;
};

Unknowns to_unknowns(const auto& numbers) {
  return mapped(fields_of(numbers),
                [&](const auto& field) { return (numbers.*field.member - field.least) / (field.most - field.least); });
}

template <class Numbers>
Numbers from_unknowns(const Unknowns& unknowns) {
  Numbers numbers;
  for (auto share = unknowns.begin(); const auto& field : fields_of(numbers))
    numbers.*field.member = mix(field.least, field.most, *share++);
  return numbers;
}

Octave to_octave(const Unknowns& unknowns, float spacing) {
  auto octave = from_unknowns<Octave>(unknowns);
  if (spacing < kFinestDissection) octave.dissection = 0.0F;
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

float stiffness_of(float Octave::*member, float firmness) {
  if (member == &Octave::benches) return kBenchStiffness;
  return firmness * (member == &Octave::dissection || member == &Octave::valleys ? kDepthStiffness : kStiffness);
}

Octave fit_octave(const std::vector<Twin*>& twins, float spacing, const Octave& start, int rounds) {
  const std::optional<int> face = face_rung(twins.front()->style(), spacing);
  const float firmness = face ? kFaceStiffnesses[*face] : 1.0F;
  const Unknowns prior = to_unknowns(start);
  const float knoll_cost =
      face ? 0.0F : mix(kKnollCosts.low, kKnollCosts.high, smoothstep(0.0F, kLargestKnoll, spacing));
  const auto model = [&](const Unknowns& unknowns) {
    const Octave octave = to_octave(unknowns, spacing);
    Residuals residuals = differences(twins, octave);
    for (const Twin* twin : twins) {
      for (std::size_t i = 0; i < prior.size(); ++i) {
        residuals.push_back(stiffness_of(kOctaveFields[i].member, firmness) * (unknowns[i] - prior[i]));
      }
      residuals.push_back(knoll_cost * std::max(twin->mean_slope() / kKnollSlope, 1.0F) * octave.knolls);
    }
    return residuals;
  };
  return to_octave(least_squares(model, prior, rounds), spacing);
}

MainValleys fit_main_valleys(const std::vector<Twin*>& twins, const Octave& octave, const MainValleys& start,
                             int rounds) {
  const Unknowns prior = to_unknowns(start);
  const auto model = [&](const Unknowns& unknowns) {
    for (Twin* twin : twins) twin->set(from_unknowns<MainValleys>(unknowns));
    Residuals residuals = differences(twins, octave);
    for (std::size_t i = 0; i < prior.size() * twins.size(); ++i)
      residuals.push_back(kMainValleyStiffness * (unknowns[i % prior.size()] - prior[i % prior.size()]));
    return residuals;
  };
  const auto found = from_unknowns<MainValleys>(least_squares(model, prior, rounds));
  for (Twin* twin : twins) twin->set(found);
  return found;
}

/// The octaves that any example holds.
using Fitted = std::map<int, Octave>;

/// Climbs a ladder of twins of the examples. On each rung, make(twins, index) must leave them made.
void climb(std::span<const Example> examples, const Style& style, const FitOptions& options, const auto& make) {
  std::vector<Twin> all;
  all.reserve(options.twins * examples.size());
  for (std::size_t i = 0; i < options.twins * examples.size(); ++i)
    all.emplace_back(examples[i % examples.size()], style, derive_seed(1, i));
  for (int index = kOctaveCount - 1; index >= 0; --index) {
    std::vector<Twin*> twins;
    for (Twin& twin : all) {
      if (twin.climb_to(octave_spacing(index), options.side)) twins.push_back(&twin);
    }
    if (!twins.empty()) make(twins, index);
  }
}

/// The octave at `index`, most of the way to the mean of those on either side.
Octave evened(const Fitted& fitted, int index) {
  const auto at = [&](int own) { return fitted.at(fitted.contains(own) ? own : index); };
  return mix_fields(at(index), mix_fields(at(index - 1), at(index + 1), 0.5F), 0.8F);
}

/// Where the fit of a style's own octave starts. `usual` is what the octaves that have been fitted so far suggest.
Octave fresh_start(const Style& style, int index, const Octave& usual) {
  Octave start = face_rung(style, octave_spacing(index)) ? style.valley_kind->faces : usual;
  start.benches = index < kMainValleyOctave ? style.benches : Octave{}.benches;
  return start;
}

}  // namespace

const Style& nearest_style(const Example& example, std::span<const Style* const> styles) {
  constexpr int kSide = 96;
  std::vector<float> costs;
  for (const Style* style : styles) {
    float cost = 0.0F;
    climb({&example, 1}, *style, {.side = kSide},
          [&](const auto& twins, int index) { cost += robust_cost(differences(twins, style->octaves[index])); });
    // It must also be about as steep, for it lends its ice and its soil.
    costs.push_back(cost * (1.0F + std::abs(std::log2(kReliefToSlope * style->relief / example.mean_slope()))));
  }
  return *styles[index_of_least(costs, std::identity())];
}

Likeness fit_example(std::span<const Example> examples, const Style& style, const FitOptions& options) {
  Fitted fitted;
  Likeness likeness;
  for (int pass = 0; pass < options.passes; ++pass) {
    const Fitted last = std::exchange(fitted, {});
    climb(examples, style, options, [&](const auto& twins, int index) {
      const Octave usual = pass > 0         ? evened(last, index)
                           : fitted.empty() ? Octave{}
                                            : mix_fields(Octave{}, fitted.begin()->second, 0.5F);
      const Octave start = options.refines_style ? style.octaves[index] : fresh_start(style, index, usual);
      if (face_rung(style, octave_spacing(index)) == 0) {
        const MainValleys& first = options.refines_style ? style.main_valleys : style.valley_kind->valleys;
        likeness.main_valleys = {to_row(fit_main_valleys(twins, start, first, options.rounds))};
      }
      fitted[index] = fit_octave(twins, octave_spacing(index), start, options.rounds);
      for (Twin* twin : twins) twin->make(fitted[index]);
    });
  }
  for (const auto& [index, octave] : fitted) likeness.octaves.push_back(octave_row(index, octave));
  return likeness;
}

}  // namespace upland
