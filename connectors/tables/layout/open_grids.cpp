#include "connectors/tables/layout/open_grids.hpp"

#include <algorithm>

#include "connectors/tables/input/formats.hpp"
#include "connectors/tables/workbook/workbook_grids.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

/// For a file that people take for a table but zerk cannot read: what it is, and what to do.
std::string_view foreign_format(std::string_view head) {
  if (head.starts_with("\xD0\xCF\x11\xE0")) {
    return "this is an old Excel workbook (.xls), or one with a password; in Excel or LibreOffice choose Save As, "
           "then Excel Workbook (.xlsx) or CSV, with no password";
  }
  if (head.starts_with("%PDF-")) return "this is a PDF; save the spreadsheet that it came from as .xlsx or CSV";
  if (head.starts_with("\x1F\x8B")) return "this file is compressed with gzip; unpack it first";
  return {};
}

bool looks_like_markup(std::string_view text) {
  const std::string start = lower(text.substr(0, 9));
  return std::ranges::any_of(words("<?xml", "<html", "<!doctype", "<table", "<workbook", "<meta"),
                             [&](std::string_view tag) { return start.starts_with(tag); });
}

/// A heading or a title may begin with a bracket too: "[Asset];[Speed]".
bool looks_like_json(std::string_view text) {
  while (text.starts_with("//")) text = trim(text.substr(std::min(text.find('\n'), text.size())));
  if (!text.starts_with('[') && !text.starts_with('{')) return false;
  const auto rest = trim(text.substr(1));
  return rest.empty() || rest.find_first_of(text.front() == '[' ? "{[]\"" : "\"'}") == 0 ||
         (text.front() == '[' && text.ends_with(']') && rest.find_first_of("-0123456789") == 0);
}

}  // namespace

Result<Grids> open_grids(const TableSource& source, const TableOptions& options) {
  const auto bytes = Bytes::open(source, options.limits.file_bytes);
  if (!bytes) return pass_on(bytes);
  std::string buffer;
  const auto magic = (*bytes)->read(0, 8, buffer);
  if (!magic) return pass_on(magic);
  if (magic->starts_with("PK\x03\x04")) return workbook_grids(*bytes, options.limits);
  if (const auto advice = foreign_format(*magic); !advice.empty()) return refuse("{}", advice);

  const auto file = TextFile::open(*bytes, options.encoding);
  if (!file) return pass_on(file);
  std::string head;
  const auto read = file->each_piece([&](std::string_view piece, double) { return head = piece, false; });
  if (!read) return pass_on(read);
  if (looks_like_markup(trim(head))) {
    return refuse(
        "this is a web page or XML, whatever its name says; open it in Excel or LibreOffice and choose "
        "Save As, then Excel Workbook (.xlsx) or CSV");
  }
  if (looks_like_json(trim(head))) return json_grids(*file, options.limits);
  return delimited_grids(*file, head, options.limits);
}

}  // namespace zerk::tables
