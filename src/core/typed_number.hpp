#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Numbers as people write them, with a comma that is a decimal point to some and parts thousands to others.
namespace upland {

enum class Comma {
  kUnknown,
  kDecimal,
  kThousands,
  kDecimalAndPointsPart  // So that 1.020 is over a thousand.
};

/// What the number alone shows: 0,125 and 2,5 have a decimal comma, and 1,020.5 has not. 18,000 shows neither.
Comma comma_shown_by(std::string_view number);
/// Whether it is a number like 18,000.
bool has_doubtful_comma(std::string_view number);
/// Reads a finite number. Nothing if it is none, or if its comma is doubtful and `doubtful` is kUnknown.
std::optional<double> parse_typed(std::string_view number, Comma doubtful = Comma::kUnknown);
/// Why such a number is refused, and how to write it.
std::string doubtful_comma_fault(std::string_view number);

/// What the numbers of one file show about its commas.
class CommaSigns {
 public:
  void see(std::string_view number);
  /// By commas that can only be read in one way.
  [[nodiscard]] Comma shown() const;
  /// By those, or else by the decimal points of other numbers.
  [[nodiscard]] Comma shown_with_points() const;
  /// For numbers that one program wrote in one format, such as a grid's heights.
  [[nodiscard]] Comma shown_in_column() const;

 private:
  bool has_decimal_ = false, has_thousands_ = false, has_point_ = false;
  bool has_parting_point_ = false;  // Such as those of 1.020,5 and 4.100.000.
  bool has_decimal_point_ = false;  // Such as that of 12.5, but not of 12.500.
  bool has_short_whole_ = false;    // Such as 950, which would be 950,000 if every number had three decimals.
  bool has_long_whole_ = false;     // Such as 1250, which would be 1,250 if thousands were parted.
  bool has_too_many_ = false;       // Such as 345,678, which is no height if they are.
};

/// What a typed number is for.
struct Quantity {
  std::string_view unit;  // A share has none, and may be typed with "%".
  bool is_whole = false;
  double largest = 1e300;
};

/// Reads text such as "2 km" or "4,394 m", in the quantity's own unit. Anything else is an Error, and so is a comma
/// that could be read in two ways.
double read_quantity(std::string_view text, const Quantity& quantity);

}  // namespace upland
