#include "connectors/tables/history/quality.hpp"

#include <charconv>

#include "connectors/tables/layout/field.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

/// OPC UA keeps the severity in a status code's top two bits; OPC DA in the top two of the low byte.
constexpr std::uint32_t ua_severity = 0xC000'0000;
constexpr std::uint32_t da_good = 0xC0;

std::optional<std::uint32_t> status_code(std::string_view text) {
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  if (hex) text.remove_prefix(2);
  std::int64_t code = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), code, hex ? 16 : 10);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return static_cast<std::uint32_t>(code);
}

bool is_da_good(std::uint32_t code) { return code <= 0xFFFF && (code & da_good) == da_good && (code & 0xFF) < 0xE0; }

std::optional<bool> quality_word(std::string_view text) {
  const std::string key = squash(text);
  if (const auto word = meaning("quality", key)) return *word == "good";
  if (key.starts_with("good")) return true;
  if (key.starts_with("bad") || key.starts_with("uncertain") || meaning("no_value", key)) return false;
  return std::nullopt;
}

}  // namespace

void QualityColumn::survey(const RawCell& cell) {
  const auto code = status_code(cell.text);
  if (!code) {
    has_words_ = has_words_ || quality_word(cell.text) == true;
    return;
  }
  zeros_ += *code == 0 ? 1 : 0;
  ones_ += *code == 1 ? 1 : 0;
  has_da_good_ = has_da_good_ || is_da_good(*code);
  has_ua_code_ = has_ua_code_ || (*code & ua_severity) != 0;
}

bool QualityColumn::zero_is_good() const { return !has_da_good_ && (has_ua_code_ || zeros_ > ones_); }

std::string QualityColumn::assumption() const {
  if (only_one_is_good || has_da_good_ || has_ua_code_ || zeros_ == 0) return {};
  return fmt::format("{} was read as good, being the commonest code; --map quality= leaves the column out",
                     zero_is_good() ? 0 : 1);
}

std::optional<bool> QualityColumn::is_good(const RawCell& cell) const {
  if (cell.empty()) return true;
  const auto code = status_code(cell.text);
  if (!code) return marks_nothing(cell.text) ? true : quality_word(cell.text);
  if (only_one_is_good) return *code == 1;
  if (*code == 0) return zero_is_good();
  if (*code == 1) return !has_da_good_ && !zero_is_good();
  return *code > 0xFFFF ? (*code & ua_severity) == 0 : is_da_good(*code);
}

bool marks_bad_value(const RawCell& cell) {
  if (cell.kind == CellKind::null || is_formula_error(cell.text)) return true;
  if (cell.text.empty() || is_digit(cell.text.front())) return false;
  return cell.text.find_first_not_of("?*") == std::string::npos || meaning("no_value", squash(cell.text));
}

}  // namespace zerk::tables
