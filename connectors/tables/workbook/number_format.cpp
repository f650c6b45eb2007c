#include "connectors/tables/workbook/number_format.hpp"

#include <algorithm>
#include <cmath>

#include "connectors/tables/values/date_text.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

/// A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
std::string as_shown(double number) { return fmt::format("{:.15g}", number + 0.0); }

std::string clock_text(Duration time) {
  const std::chrono::hh_mm_ss clock(time);
  const auto ms = clock.subseconds().count();
  return fmt::format("{:02}:{:02}:{:02}{}", clock.hours().count(), clock.minutes().count(), clock.seconds().count(),
                     ms == 0 ? "" : fmt::format(".{:03}", ms));
}

std::string date_cell_text(LocalTime local) {
  const Time time(local.time_since_epoch());
  const std::string day = rfc3339(time).substr(0, 10);
  return time == start_of_day(time) ? day : day + ' ' + clock_text(time - start_of_day(time));
}

}  // namespace

/// ECMA-376 part 1, numFmt. 27 to 36 and 50 to 58 are the East Asian dates and times.
NumberFormat NumberFormat::built_in(unsigned id) {
  const auto within = [&](unsigned first, unsigned last) { return id >= first && id <= last; };
  if (within(18, 21) || within(32, 33) || within(45, 47)) return {Kind::duration};
  if (within(14, 22) || within(27, 36) || within(50, 58)) return {Kind::date};
  if (within(9, 10)) return {Kind::percent};
  return {id == 11 || id == 48 ? Kind::scientific : Kind::plain};
}

NumberFormat NumberFormat::from_code(std::string_view code) {
  NumberFormat format;
  std::string letters;
  bool elapsed = false;
  const auto fixed_text = [&](std::string_view text) { (letters.empty() ? format.before : format.after) += text; };
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    const char c = code[i];
    if (c == '"' || c == '[') {
      const auto end = std::min(code.find(c == '"' ? '"' : ']', i + 1), code.size());
      const auto inside = code.substr(i + 1, end - i - 1);
      if (c == '"') fixed_text(inside);
      elapsed =
          elapsed || (c == '[' && !inside.empty() && inside.find_first_not_of("hHmMsS") == std::string_view::npos);
      i = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      if (c == '\\') fixed_text(code.substr(i + 1, 1));
      ++i;
    } else if (c == ' ' || c == '-' || static_cast<unsigned char>(c) >= 0x80) {
      fixed_text(code.substr(i, 1));
    } else if (lower(code.substr(i, 7)) == "general") {
      letters += '#';
      i += 6;
    } else {
      letters += lower(code.substr(i, 1));
    }
  }
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != std::string::npos; };
  if (elapsed || (has("hs") && !has("dy"))) return {Kind::duration};
  if (has("dmy")) return {Kind::date};
  if (has("%")) return {Kind::percent};
  if (has("e") && has("0#")) return {Kind::scientific};
  if (!is_utf8(format.before) || !is_utf8(format.after)) return {};
  if (letters.find_first_not_of('0') == std::string::npos)
    format.least_digits = std::min<std::size_t>(letters.size(), 30);
  return format;
}

void NumberFormat::apply(std::string_view stored, bool counts_from_1904, RawCell& cell) const {
  const auto number = parse_number(stored);
  cell.text = stored;
  if (!number) return;
  cell.kind = CellKind::number;
  if (kind == Kind::date || kind == Kind::duration) {
    const auto local = from_day_count(*number, counts_from_1904);
    if (!local) return;
    // A time format may hide the date part, so a large number is read as a date even then.
    const bool is_date = kind == Kind::date ? *number >= 1 : *number >= 20'000;
    cell.kind = is_date ? CellKind::date : CellKind::duration;
    cell.text = is_date ? date_cell_text(*local) : clock_text(Duration(std::llround(*number * 86'400'000)));
  } else if (kind == Kind::percent) {
    cell.text = as_shown(*number * 100);
    cell.detail = "%";
    cell.shown = cell.text + '%';
  } else {
    if (stored.find_first_of(".eE") != std::string_view::npos) cell.text = as_shown(*number);
    if (kind == Kind::scientific) cell.shown = fmt::format("{:.2E}", *number);
    if (least_digits <= cell.text.size() && before.empty() && after.empty()) return;
    const bool whole = cell.text.find_first_not_of("0123456789") == std::string::npos;
    const std::size_t zeros = whole ? least_digits - std::min(least_digits, cell.text.size()) : 0;
    cell.shown = trim(before + std::string(zeros, '0') + cell.text + after);
    cell.detail = trim(after);
  }
}

}  // namespace zerk::tables
