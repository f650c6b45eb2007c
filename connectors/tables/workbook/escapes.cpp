#include "connectors/tables/workbook/escapes.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <array>
#include <charconv>
#include <optional>

namespace zerk::tables {
namespace {

constexpr std::size_t escape_size = 7;

std::optional<unsigned> escape_at(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  unsigned code = 0;
  return std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] ? std::optional(code) : std::nullopt;
}

void append_utf8(std::string& text, unsigned code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(bytes.begin(), bytes.begin() + length);
}

}  // namespace

std::string escape_cell_text(std::string_view text) {
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    // libxlsxwriter copies text of the form <r>…</r> into the sheet as markup.
    const bool markup = i == 0 && text.starts_with("<r>");
    if ((byte < 0x20 && byte != '\n' && byte != '\t') || markup || escape_at(text.substr(i))) {
      escaped += fmt::format("_x{:04X}_", byte);
    } else {
      escaped.push_back(text[i]);
    }
  }
  return escaped;
}

void unescape_cell_text(std::string& text) {
  if (text.find("_x") == std::string::npos && text.find('\r') == std::string::npos) return;
  std::string plain;
  bool after_return = false;
  for (std::string_view rest = text; !rest.empty();) {
    auto code = escape_at(rest);
    if (code && *code >= 0xD800 && *code <= 0xDFFF) code.reset();
    const unsigned next = code.value_or(static_cast<unsigned char>(rest.front()));
    if (next == '\r' || next == '\n') {
      if (next == '\r' || !after_return) plain.push_back('\n');
    } else if (code) {
      append_utf8(plain, *code);
    } else {
      plain.push_back(rest.front());
    }
    after_return = next == '\r';
    rest.remove_prefix(code ? escape_size : 1);
  }
  text = std::move(plain);
}

}  // namespace zerk::tables
