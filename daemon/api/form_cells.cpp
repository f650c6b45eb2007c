#include "daemon/api/form_cells.hpp"

#include "connectors/tables/table.hpp"
#include "daemon/edits/given_rows.hpp"

namespace zerk {

tl::expected<Cells, Faults> form_cells(const json::object& typed_cells, SubjectKind kind, const Zone& zone) {
  Cells cells;
  Faults faults;
  for (const auto& member : typed_cells) {
    const std::string name(trim(member.key()));
    const std::string typed(trim(member.value().as_string()));
    const Column* column = find_column(columns_of(kind), name);
    Result<std::string> text = typed;
    if (name.empty()) text = refuse("a column needs a name");
    // The API itself writes 1.125 with a point, and must be able to take that back.
    const auto decimal = typed.find(',') == std::string::npos ? std::optional(DecimalMark::point) : std::nullopt;
    if (column != nullptr && !typed.empty()) text = canonical_cell(*column, typed, {.zone = zone, .decimal = decimal});
    text ? void(cells[name] = *text) : faults.push_back({0, name, typed, text.error().message});
  }
  if (kind == SubjectKind::point) take_interval_words(cells, faults);
  if (!faults.empty()) return tl::unexpected(std::move(faults));
  return cells;
}

}  // namespace zerk
