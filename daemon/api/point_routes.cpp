// Reading, adding, editing and trying out single rows.
#include "connectors/tables/table.hpp"
#include "daemon/api/point_detail.hpp"
#include "daemon/imports/row_editor.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// A form takes what a file would: "158 °F", or a date in the site's zone.
tl::expected<Cells, Faults> given_cells(const ApiCall& call, SubjectKind kind) {
  const Columns columns = kind == SubjectKind::lot ? stock_columns() : register_columns();
  Cells cells;
  Faults faults;
  for (const auto& member : call.given.at("cells").as_object()) {
    const std::string name(trim(member.key()));
    const std::string typed(trim(member.value().as_string()));
    const Column* column = find_column(columns, name);
    Result<std::string> text = typed;
    if (name.empty()) text = refuse("a column needs a name");
    // The API itself writes 1.125 with a point, and must be able to take that back.
    const auto decimal = typed.find(',') == std::string::npos ? std::optional(DecimalMark::point) : std::nullopt;
    if (column != nullptr && !typed.empty())
      text = canonical_cell(*column, typed, {.zone = call.rules().zone, .decimal = decimal});
    text ? void(cells[name] = *text) : faults.push_back({0, name, typed, text.error().message});
  }
  if (!faults.empty()) return tl::unexpected(std::move(faults));
  return cells;
}

Result<StoredSubject> stored_subject(const ApiCall& call, SubjectId id) {
  auto stored = call.host.query([&](Database& db) { return load_subject(db, id); });
  if (!stored) return refuse(Error::Kind::not_found, "there is no point or lot with the id {}", id);
  return std::move(*stored);
}

Answer put_row(const ApiCall& call, SubjectKind kind, const Cells& cells, bool must_be_new) {
  const Act act = call.act();
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  const auto change = call.host.write([&](Plant& plant) -> tl::expected<RowChange, HttpResponse> {
    const auto [name, point] = row_key(kind, cells);
    if (must_be_new && find_subject(plant.db(), kind, name, point)) {
      const std::string which = kind == SubjectKind::lot ? "a lot " + quote(name)
                                                         : fmt::format("a point {} on {}", quote(point), quote(name));
      return tl::unexpected(error_response(409, fmt::format("there is {} already", which)));
    }
    RowEditor editor(plant, act, call.now);
    auto put = editor.put(kind, cells);
    if (put) editor.finish();
    return put.map_error(faults_answer);
  });
  return change ? point_answer(call, change->id) : change.error();
}

Answer add_row(const ApiCall& call, SubjectKind kind) {
  const auto cells = given_cells(call, kind);
  return cells ? put_row(call, kind, *cells, true) : faults_answer(cells.error());
}

Answer edit_point(const ApiCall& call) {
  const auto stored = stored_subject(call, call.id());
  if (!stored) return pass_on(stored);
  auto cells = given_cells(call, stored->kind);
  if (!cells) return faults_answer(cells.error());
  const bool lot = stored->kind == SubjectKind::lot;
  for (const char* key : lot ? std::vector{"lot"} : std::vector{"asset", "point"}) {
    const std::string& given = cells->try_emplace(key, cell(stored->cells, key)).first->second;
    if (given == cell(stored->cells, key)) continue;
    return faults_answer({{0, key, given, "the key cannot change: add a row, and retire this one"}});
  }
  return put_row(call, stored->kind, *cells, false);
}

Answer assess_cells(const ApiCall& call) {
  const auto id = call.whole("point_id");
  auto trial = id ? stored_subject(call, *id) : StoredSubject();
  if (!trial) return pass_on(trial);
  const auto cells = given_cells(call, trial->kind);
  if (!cells) return faults_answer(cells.error());
  for (const auto& [column, text] : *cells) trial->cells[column] = text;
  if (cell(trial->cells, "asset").empty()) trial->cells["asset"] = "trial";
  const Subject subject = interpret(std::move(*trial), call.rules().knowledge);
  if (!subject.assessment) return faults_answer(subject.faults);
  return json_answer(full_assessment_json(subject, call.rules().knowledge));
}

}  // namespace

void add_point_routes(ApiRoutes& routes) {
  routes.add("get_point", [](const ApiCall& call) { return point_answer(call, call.id()); });
  routes.add("add_point", [](const ApiCall& call) { return add_row(call, SubjectKind::point); });
  routes.add("receive_lot", [](const ApiCall& call) { return add_row(call, SubjectKind::lot); });
  routes.add("edit_point", edit_point);
  routes.add("assess", assess_cells);
}

}  // namespace zerk
