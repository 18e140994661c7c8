#include "core/typed_number.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"

namespace upland {
namespace {

bool is_digits(std::string_view text) { return text.find_first_not_of("0123456789") == std::string_view::npos; }

/// Text that is copied from a page or a spreadsheet has typographers' spaces and minus signs.
std::string with_plain_signs(std::string_view text) {
  constexpr std::size_t kLongest = 400;
  std::string plain(text.substr(0, kLongest));
  for (const auto& [sign, with] :
       {std::pair<std::string_view, const char*>{"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "}, {"\u2212", "-"}}) {
    for (std::size_t at = plain.find(sign); at != std::string::npos; at = plain.find(sign))
      plain.replace(at, sign.size(), with);
  }
  return plain;
}

std::string_view without_sign(std::string_view number) {
  for (const std::string_view sign : {"-", "+", "\u2212"}) {
    if (number.starts_with(sign)) return number.substr(sign.size());
  }
  return number;
}

/// Whether `mark` parts these digits into thousands, as in 1,234,567.
bool is_grouped(std::string_view whole, char mark) {
  const std::size_t first = whole.find(mark);
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return false;
  for (std::size_t at = first; at < whole.size(); at += 4) {
    if (whole[at] != mark || !is_digits(whole.substr(at + 1, 3))) return false;
  }
  return is_digits(whole.substr(0, first));
}

std::optional<double> parse_with(std::string_view number, char point) {
  std::string plain = with_plain_signs(number);
  const std::string whole(without_sign(std::string_view(plain).substr(0, plain.find(point))));
  for (const char mark : {',', '.', ' ', '\''}) {
    if (mark != point && is_grouped(whole, mark)) std::erase(plain, mark);
  }
  if (point == ',' && plain.find('.') != std::string::npos) return std::nullopt;
  std::replace(plain.begin(), plain.end(), point, '.');
  return parse_number(plain);
}

/// How many of `wanted` make one `typed`; 0 if they do not measure the same thing.
double conversion_factor(const std::string& typed, std::string_view wanted) {
  if (typed.empty() || typed == lower_case(wanted) || (typed == "x" && wanted == "×")) return 1.0;
  if (typed == "%" && wanted.empty()) return 0.01;
  constexpr std::array<std::pair<std::string_view, double>, 6> kLengths = {
      {{"mm", 0.001}, {"cm", 0.01}, {"m", 1.0}, {"km", 1000.0}, {"ft", 0.3048}, {"mi", 1609.344}}};
  const auto* from = find_where(kLengths, [&](const auto& own) { return own.first == typed; });
  const auto* to = find_where(kLengths, [&](const auto& own) { return own.first == wanted; });
  return from != nullptr && to != nullptr ? from->second / to->second : 0.0;
}

}  // namespace

Comma comma_shown_by(std::string_view number) {
  if (number.find(',') == std::string_view::npos) return Comma::kUnknown;
  const bool is_decimal = parse_with(number, ',').has_value();
  if (is_decimal == parse_with(number, '.').has_value()) return Comma::kUnknown;
  return is_decimal ? Comma::kDecimal : Comma::kThousands;
}

bool has_doubtful_comma(std::string_view number) {
  return count_of(number, ',') == 1 && is_grouped(without_sign(number), ',');
}

std::optional<double> parse_typed(std::string_view number, Comma doubtful) {
  if (const auto parted = doubtful == Comma::kDecimalAndPointsPart ? parse_with(number, ',') : std::nullopt)
    return parted;
  if (const std::optional<double> plain = parse_number(number)) return plain;
  if (!has_doubtful_comma(number)) {
    const std::optional<double> with_comma = parse_with(number, ',');
    return with_comma ? with_comma : parse_with(number, '.');
  }
  if (doubtful == Comma::kUnknown) return std::nullopt;
  return parse_with(number, doubtful == Comma::kDecimal ? ',' : '.');
}

std::string doubtful_comma_fault(std::string_view number) {
  return "the comma in " + std::string(number) + " could part thousands, or be a decimal point. Write " +
         to_text(parse_with(number, '.').value_or(0.0)) + " or " + to_text(parse_with(number, ',').value_or(0.0)) + ".";
}

void CommaSigns::see(std::string_view number) {
  // A lone mark adds nothing once another like it has been seen to be decimal. That spares a large grid most of the
  // work.
  const std::size_t mark = number.find_first_of(",.");
  if (mark != std::string_view::npos && mark == number.find_last_of(",.") &&
      (number[mark] == ',' ? has_decimal_ : has_decimal_point_ && has_point_))
    return;
  const Comma own = comma_shown_by(number);
  has_decimal_ = has_decimal_ || own == Comma::kDecimal;
  has_thousands_ = has_thousands_ || own == Comma::kThousands;
  if (number.find('.') != std::string_view::npos) {
    const bool can_be_decimal = parse_with(number, '.').has_value();
    if (can_be_decimal != parse_with(number, ',').has_value())
      (can_be_decimal ? has_decimal_point_ : has_parting_point_) = true;
    has_point_ = has_point_ || own == Comma::kUnknown;
  }
  has_too_many_ = has_too_many_ || (has_doubtful_comma(number) && without_sign(number).find(',') == 3);
  // Zero and the marks of voids, such as -9999, are often written apart from the rest.
  if (is_digits(number) && number != "0") (number.size() > 3 ? has_long_whole_ : has_short_whole_) = true;
}

Comma CommaSigns::shown() const {
  if (!has_thousands_ && (has_parting_point_ || (has_decimal_ && has_point_ && !has_decimal_point_)))
    return Comma::kDecimalAndPointsPart;
  return has_decimal_ == has_thousands_ ? Comma::kUnknown : has_decimal_ ? Comma::kDecimal : Comma::kThousands;
}

Comma CommaSigns::shown_with_points() const {
  return has_point_ && !has_decimal_ && !has_parting_point_ ? Comma::kThousands : shown();
}

Comma CommaSigns::shown_in_column() const {
  if (has_decimal_ || has_thousands_ || has_point_) return shown_with_points();
  return has_long_whole_ || has_too_many_ ? Comma::kDecimal : has_short_whole_ ? Comma::kThousands : Comma::kUnknown;
}

double read_quantity(std::string_view text, const Quantity& quantity) {
  const std::string plain = with_plain_signs(text);
  const std::size_t end = plain.find_last_of("0123456789.") + 1;
  const std::string_view number = trimmed(std::string_view(plain).substr(0, end));
  const std::string unit = lower_case(trimmed(plain.substr(end)));
  const double factor = conversion_factor(unit, quantity.unit);
  // The page prints "4,394 m", and nobody types metres to the millimetre with their unit.
  const Comma doubtful = quantity.is_whole || unit == "m"     ? Comma::kThousands
                         : quantity.largest < 1000.0 * factor ? Comma::kDecimal
                                                              : Comma::kUnknown;
  const std::optional<double> value = parse_typed(number, doubtful);
  const std::string quoted = "\"" + one_line(text, 40) + "\"";
  if (!value && has_doubtful_comma(number)) throw Error(doubtful_comma_fault(number));
  if (!value) throw Error(quoted + " is not a number, or not a finite one.");
  if (factor == 0.0)
    throw Error(quoted + " is not a number" + (quantity.unit.empty() ? "" : " of ") + std::string(quantity.unit) + ".");
  return unit == "%" ? *value / 100.0 : *value * factor;  // So that 7% is exactly 0.07.
}

}  // namespace upland
