#include "storage/lists/work_groups.hpp"

#include "scheduler/core/text.hpp"
#include "storage/lists/selection.hpp"

namespace zerk {
namespace {

constexpr std::array group_fields{
    ListField{"by", FieldType::text, "done_by"},
    choice_field<TaskKind>("task"),
    ListField{"title"},
    ListField{"lubricant"},
    ListField{"crew"},
    ListField{"questioned", FieldType::flag},
    ListField{"on_time", FieldType::flag},
    ListField{"right_lubricant", FieldType::flag},
    ListField{"right_amount", FieldType::flag},
};

constexpr std::string_view group_texts = "done_by || ' ' || task || ' ' || title || ' ' || lubricant || ' ' || crew";

const ListField& group_field(std::string_view name) { return group_fields.at(field_index(group_fields, name).value()); }

}  // namespace

std::int64_t Ranking::rank_of(ListValue value) {
  if (auto* text = std::get_if<std::string>(&value)) *text = lower(*text);
  if (value != last_) ++rank_;
  last_ = std::move(value);
  return rank_;
}

bool is_group_field(std::string_view name) { return field_index(group_fields, name).has_value(); }

std::string records_between(std::string_view from, std::string_view to) {
  return fmt::format(R"(iif(earliest >= {0} AND latest < {1}, records,
      (SELECT count(*) FROM services WHERE work_group = work_groups.id AND at >= {0} AND at < {1})))",
                     from, to);
}

std::vector<WorkGroup> work_groups(const Database& db, const ListQuery& query, Span period, std::string_view sort) {
  Selection rows("work_groups NOT INDEXED", "id");
  const std::string from = rows.bound(period.from), to = rows.bound(period.to);
  rows.where(fmt::format("latest >= {} AND earliest < {}", from, to));
  for (const auto& [name, value] : query.filters)
    rows.where(fmt::format("{} = {}", sql_of(group_field(name)), rows.bound(value)));

  const std::string records = records_between(from, to);
  std::vector<ListField> fields{{"id", FieldType::whole},
                                {"records", FieldType::whole, records},
                                {"earliest", FieldType::time},
                                {"latest", FieldType::time},
                                {"texts", FieldType::text, query.search.empty() ? "''" : group_texts}};
  ListQuery all{.descending = query.descending};
  if (!sort.empty()) {
    all.sort = fields.size();
    fields.push_back(group_field(sort));
  }
  std::vector<WorkGroup> groups;
  Ranking ranking;
  rows.page(db, fields, all, [&](const ListRow& row) {
    if (row[1] == ListValue(std::int64_t{0})) return;
    groups.push_back({std::get<std::int64_t>(row[0]), std::get<std::int64_t>(row[1]), std::get<Time>(row[2]),
                      std::get<Time>(row[3]), all.sort ? ranking.rank_of(row.back()) : 0,
                      std::get<std::string>(row[4])});
  });
  return groups;
}

}  // namespace zerk
