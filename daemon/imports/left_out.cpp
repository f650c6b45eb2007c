#include "daemon/imports/left_out.hpp"

#include "connectors/tables/writer.hpp"

namespace zerk {

void TypedRows::add(const TableRow& row) {
  for (const auto& [heading, text] : row.as_typed) {
    const auto column = static_cast<std::size_t>(std::ranges::find(headings_, heading) - headings_.begin());
    if (column == headings_.size()) headings_.push_back(heading);
    std::vector<std::string>& cells = rows_[row.number];
    cells.resize(headings_.size());
    cells[column] = text;
  }
}

std::string TypedRows::left_out(const Faults& errors) const {
  std::map<std::size_t, std::string> causes;
  for (const Fault& error : errors) {
    std::string& cause = causes[error.row];
    cause += (cause.empty() ? "" : "; ") +
             describe({0, error.heading.empty() ? error.column : error.heading, error.value, error.message});
  }
  TableDesign design{.headings = headings_};
  design.headings.insert(design.headings.end(), {std::string(left_out_from), std::string(left_out_because)});
  const auto writer = TableWriter::open(design);
  for (const auto& [number, cause] : causes) {
    const auto typed = rows_.find(number);
    if (typed == rows_.end()) continue;
    std::vector<TableValue> cells(typed->second.begin(), typed->second.end());
    cells.resize(headings_.size());
    cells.insert(cells.end(), {describe_row(number), cause});
    writer->add(cells);
  }
  return writer->take();
}

}  // namespace zerk
