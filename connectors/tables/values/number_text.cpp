#include "connectors/tables/values/number_text.hpp"

#include <algorithm>

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t longest_number = 64;

std::size_t digits_at(std::string_view text, std::size_t from = 0) {
  std::size_t end = from;
  while (end < text.size() && is_digit(text[end])) ++end;
  return end - from;
}

bool skip(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Groups of three, or India's 12,34,567.
bool is_grouped_well(std::string_view whole, char mark) {
  const auto groups = split(whole, mark);
  const std::size_t middle = groups.size() > 2 && mark == ',' && groups[1].size() == 2 ? 2 : 3;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const std::size_t size = groups[i].size();
    if (digits_at(groups[i]) != size) return false;
    if (i == 0 ? size == 0 || size > middle || groups[0][0] == '0' : size != (i + 1 == groups.size() ? 3 : middle)) {
      return false;
    }
  }
  return true;
}

std::optional<double> value_with(char decimal, std::string_view body, std::string_view exponent) {
  const auto split_at = std::min(body.find(decimal), body.size());
  const auto whole = body.substr(0, split_at);
  const auto decimals = body.substr(std::min(split_at + 1, body.size()));
  if (digits_at(decimals) != decimals.size()) return std::nullopt;
  std::string plain(whole);
  if (const auto lead = digits_at(whole); lead != whole.size()) {
    if (!exponent.empty() || !is_grouped_well(whole, whole[lead])) return std::nullopt;
    std::erase(plain, whole[lead]);
  }
  return parse_number(plain.append(".").append(decimals).append(exponent));
}

/// Takes digits and the marks between them. Spaces and apostrophes come back as spaces.
std::string take_body(std::string_view& text) {
  std::string body;
  while (!text.empty() && body.size() <= longest_number) {
    std::string_view rest = text;
    if (is_digit(text[0]) || ((text[0] == '.' || text[0] == ',') && digits_at(text, 1) > 0)) {
      body.push_back(text[0]);
      text.remove_prefix(1);
    } else if (!body.empty() && (skip(rest, " ") || skip(rest, "'") || skip(rest, "’")) && digits_at(rest) == 3) {
      body.push_back(' ');
      text = rest;
    } else {
      break;
    }
  }
  return body;
}

std::string_view take_exponent(std::string_view& text) {
  if (text.size() < 2 || (text[0] != 'e' && text[0] != 'E')) return {};
  const std::size_t start = text[1] == '+' || text[1] == '-' ? 2 : 1;
  const std::size_t digits = digits_at(text, start);
  const auto exponent = text.substr(0, digits == 0 ? 0 : start + digits);
  text.remove_prefix(exponent.size());
  return exponent;
}

/// Takes only fractions of an inch, such as 15/16. 24/7 and 1480/2960 are not fractions.
std::optional<double> take_fraction(std::string_view& text) {
  if (skip(text, "½")) return 0.5;
  if (skip(text, "¼")) return 0.25;
  if (skip(text, "¾")) return 0.75;
  const std::size_t above = digits_at(text);
  if (above == 0 || above == text.size() || text[above] != '/') return std::nullopt;
  const std::size_t below = digits_at(text, above + 1);
  const double numerator = parse_number(text.substr(0, above)).value_or(0);
  const double denominator = parse_number(text.substr(above + 1, below)).value_or(0);
  constexpr std::array<double, 6> usual{2, 4, 8, 16, 32, 64};
  if (numerator < 1 || numerator >= denominator || std::ranges::count(usual, denominator) == 0) return std::nullopt;
  text.remove_prefix(above + 1 + below);
  return numerator / denominator;
}

std::optional<NumberText> scan_unsigned(std::string_view text) {
  if (const auto fraction = take_fraction(text)) return NumberText{fraction, fraction, trim(text)};
  const std::string body = take_body(text);
  if (body.empty() || body.size() > longest_number) return std::nullopt;
  if (text == "." && digits_at(body) == body.size()) text = {};
  const auto exponent = take_exponent(text);
  NumberText number{value_with('.', body, exponent), value_with(',', body, exponent)};
  if (!number.with_point && !number.with_comma) return std::nullopt;
  std::string_view rest = text;
  if (!skip(rest, " ")) skip(rest, "-");
  if (digits_at(body) == body.size() && exponent.empty()) {
    if (const auto fraction = take_fraction(rest)) {
      number.with_point = number.with_comma = *number.with_point + *fraction;
      text = rest;
    }
  }
  number.unit = trim(text);
  return number;
}

}  // namespace

std::optional<NumberText> scan_number(std::string_view text) {
  // Nearly every cell of a long file is a plain number that can be read in one way only.
  const std::size_t whole = digits_at(text);
  if (whole > 0 && text.size() <= longest_number) {
    const bool decimals = whole + 1 < text.size() && text[whole] == '.' && text.size() != whole + 4 &&
                          whole + 1 + digits_at(text, whole + 1) == text.size();
    if (whole == text.size() || decimals) {
      const auto value = parse_number(text);
      return NumberText{value, decimals ? std::nullopt : value};
    }
  }
  skip(text, "'");
  const bool negative = skip(text, "-") || skip(text, "−") || skip(text, "–");
  if (!negative) skip(text, "+");
  auto number = scan_unsigned(text);
  if (number && negative) {
    for (auto* value : {&number->with_point, &number->with_comma}) {
      if (*value) **value = 0 - **value;
    }
  }
  return number;
}

std::optional<double> bare_number(std::string_view text) {
  const auto number = scan_number(text);
  if (!number || !number->unit.empty()) return std::nullopt;
  return number->with_point ? number->with_point : number->with_comma;
}

std::optional<double> scan_elapsed_hours(std::string_view text) {
  if (text.find(':') == std::string_view::npos) return std::nullopt;
  const auto parts = split(text, ':');
  if (parts.size() > 3) return std::nullopt;
  double hours = 0;
  double scale = 1;
  for (const auto part : parts) {
    const auto value = parse_number(part);
    const bool fits = scale == 1 ? digits_at(part) == part.size() : digits_at(part) == 2 && value < 60;
    if (!value || !fits) return std::nullopt;
    hours += *value / scale;
    scale *= 60;
  }
  return hours;
}

}  // namespace zerk::tables
