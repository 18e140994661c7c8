#include "kernels/fft.hpp"

#include <array>
#include <bit>

namespace upland {
namespace {

/// One value from each of four transforms that run side by side.
struct Complex4 {
  F4 re, im;
};

Complex4 operator+(Complex4 a, Complex4 b) { return {a.re + b.re, a.im + b.im}; }
Complex4 operator-(Complex4 a, Complex4 b) { return {a.re - b.re, a.im - b.im}; }
Complex4 operator*(Complex4 a, Complex4 b) { return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re}; }

/// Forward transforms of one length. The inverse is the same with the real and imaginary parts swapped.
class LineFft {
 public:
  explicit LineFft(int count) : count_(count), slots_(count) {
    for (int i = 0; i < count; ++i) slots_[i] = reverse_bits(i, count);
    for (int quarter = first_quarter(); quarter < count; quarter *= 4) {
      for (int j = 0; j < quarter; ++j) {
        for (const int power : {2, 1, 3}) {
          const double angle = -0.5 * std::numbers::pi * power * j / quarter;
          twiddles_.push_back({splat(static_cast<float>(std::cos(angle))), splat(static_cast<float>(std::sin(angle)))});
        }
      }
    }
  }

  /// Where input `index` must be put before run().
  [[nodiscard]] int slot(int index) const { return slots_[index]; }

  void run(Complex4* line) const {
    if (first_quarter() == 2) {
      for (int i = 0; i < count_; i += 2) {
        const Complex4 odd = line[i + 1];
        line[i + 1] = line[i] - odd;
        line[i] = line[i] + odd;
      }
    }
    // Two radix-2 stages at a time, which halves the traffic to memory.
    const Complex4* stage = twiddles_.data();
    for (int quarter = first_quarter(); quarter < count_; stage += 3 * quarter, quarter *= 4) {
      for (Complex4* block = line; block < line + count_; block += 4 * quarter) {
        const Complex4* twiddle = stage;
        for (Complex4* p = block; p < block + quarter; ++p, twiddle += 3) {
          const Complex4 a = p[0];
          const Complex4 b = p[quarter] * twiddle[0];
          const Complex4 c = p[2 * quarter] * twiddle[1];
          const Complex4 d = p[3 * quarter] * twiddle[2];
          const Complex4 turned = {c.im - d.im, d.re - c.re};
          p[0] = (a + b) + (c + d);
          p[quarter] = (a - b) + turned;
          p[2 * quarter] = (a + b) - (c + d);
          p[3 * quarter] = (a - b) - turned;
        }
      }
    }
  }

 private:
  [[nodiscard]] int first_quarter() const { return 1 + std::countr_zero(static_cast<unsigned>(count_)) % 2; }

  int count_;
  std::vector<int> slots_;
  std::vector<Complex4> twiddles_;
};

void transform_rows(Heightfield& real, Heightfield& imaginary) {
  const int width = real.width();
  const LineFft plan(width);
  std::vector<Complex4> line(width);
  for (int y = 0; y < real.height(); y += kLanes) {
    std::array<float*, kLanes> re{};
    std::array<float*, kLanes> im{};
    for (int lane = 0; lane < kLanes; ++lane) {
      const int row = std::min(y + lane, real.height() - 1);  // Spare lanes redo the last row.
      re[lane] = real.row(row);
      im[lane] = imaginary.row(row);
    }
    const auto turn = [](std::array<Complex4, kLanes>& v) {
      transpose(v[0].re, v[1].re, v[2].re, v[3].re);
      transpose(v[0].im, v[1].im, v[2].im, v[3].im);
    };
    std::array<Complex4, kLanes> block{};
    for (int x = 0; x < width; x += kLanes) {
      for (int i = 0; i < kLanes; ++i) block[i] = {load(re[i] + x), load(im[i] + x)};
      turn(block);
      for (int i = 0; i < kLanes; ++i) line[plan.slot(x + i)] = block[i];
    }
    plan.run(line.data());
    for (int x = 0; x < width; x += kLanes) {
      for (int i = 0; i < kLanes; ++i) block[i] = line[x + i];
      turn(block);
      for (int i = 0; i < kLanes; ++i) {
        store(re[i] + x, block[i].re);
        store(im[i] + x, block[i].im);
      }
    }
  }
}

/// Transforms every column. Two groups of four real columns travel as the real and imaginary parts of one line.
/// Several lines go together, so that each visit to a row uses whole cache lines.
template <class Fill, class Drain>
void transform_columns(Size size, const Fill& fill, const Drain& drain) {
  const LineFft plan(size.height);
  const int lines = std::min(8, size.width / 8);
  const int stride = size.height + 2;  // Off a power of two, or the lines would fight over cache sets.
  std::vector<Complex4> buffer(static_cast<std::size_t>(lines) * stride);
  for (int left = 0; left < size.width; left += 8 * lines) {
    const auto each_row = [&](const auto& visit) {
      for (int y = 0; y <= size.height / 2; ++y) {
        for (int i = 0; i < lines; ++i)
          visit(plan, &buffer[i * stride], left + 8 * i, y, (size.height - y) % size.height);
      }
    };
    each_row(fill);
    for (int i = 0; i < lines; ++i) plan.run(&buffer[i * stride]);
    each_row(drain);
  }
}

}  // namespace

int reverse_bits(int index, int count) {
  int reversed = 0;
  for (int bit = 1; bit < count; bit *= 2) reversed = 2 * reversed + ((index & bit) != 0 ? 1 : 0);
  return reversed;
}

Spectrum fft(const Heightfield& field) {
  Spectrum out(field.size());
  transform_columns(
      field.size(),
      [&](const LineFft& plan, Complex4* line, int x, int y, int mirror) {
        for (const int row : {y, mirror}) line[plan.slot(row)] = {load(&field(x, row)), load(&field(x + 4, row))};
      },
      [&](const LineFft&, const Complex4* line, int x, int y, int mirror) {
        const Complex4 a = line[y];
        const Complex4 b = line[mirror];
        store(&out.real(x, y), (a.re + b.re) * 0.5F);
        store(&out.imaginary(x, y), (a.im - b.im) * 0.5F);
        store(&out.real(x + 4, y), (a.im + b.im) * 0.5F);
        store(&out.imaginary(x + 4, y), (b.re - a.re) * 0.5F);
      });
  transform_rows(out.real, out.imaginary);
  return out;
}

Heightfield inverse_fft(Spectrum spectrum) {
  transform_rows(spectrum.imaginary, spectrum.real);
  Heightfield field(spectrum.size());
  const float scale = 1.0F / static_cast<float>(field.count());
  transform_columns(
      field.size(),
      [&](const LineFft& plan, Complex4* line, int x, int y, int mirror) {
        const Complex4 a = {load(&spectrum.real(x, y)), load(&spectrum.imaginary(x, y))};
        const Complex4 b = {load(&spectrum.real(x + 4, y)), load(&spectrum.imaginary(x + 4, y))};
        line[plan.slot(y)] = {a.im + b.re, a.re - b.im};
        line[plan.slot(mirror)] = {b.re - a.im, a.re + b.im};
      },
      [&](const LineFft&, const Complex4* line, int x, int y, int mirror) {
        for (const int row : {y, mirror}) {
          store(&field(x, row), line[row].im * scale);
          store(&field(x + 4, row), line[row].re * scale);
        }
      });
  return field;
}

}  // namespace upland
