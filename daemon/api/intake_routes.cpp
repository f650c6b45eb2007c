// What comes in and goes out: the state of the sources and of the receivers, and files.
#include <boost/json/parse.hpp>

#include "connectors/tables/flags.hpp"
#include "daemon/api/call.hpp"
#include "daemon/api/lists.hpp"
#include "daemon/imports/import.hpp"
#include "daemon/intake/intake.hpp"
#include "daemon/notify/survey.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/intake_log.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

json::object connection_json(const ConnectionState& state) {
  const auto& [lost, gap] = state.losses;
  const char* between = state.error.empty() || state.denial.empty() ? "" : "; ";
  return {{"name", state.name},
          {"connected", state.connected},
          {"since", state.since == Time() ? nullptr : json_time(state.since)},
          {"error", state.error + between + state.denial},
          {"sessions_lost", lost},
          {"gap_from", lost > 0 ? json_time(gap.from) : nullptr},
          {"gap_to", lost > 0 ? json_time(gap.to) : nullptr}};
}

json::object source_json(const SourceSettings& source, const std::vector<Counter>& counters) {
  std::int64_t messages = 0, readings = 0, rejected = 0;
  std::optional<Time> last_message;
  for (const Counter& counter : counters) {
    if (counter.source != source.name) continue;
    if (counter.name == "messages") std::tie(messages, last_message) = std::pair(counter.count, counter.last);
    if (counter.name == "readings") readings = counter.count;
    if (from_name<Rejection>(counter.name)) rejected += counter.count;
  }
  return {{"name", source.name},
          {"format", source.format},
          {"topic", join(source.topics, ", ")},
          {"messages", messages},
          {"readings", readings},
          {"rejected", rejected},
          {"last_message", json_time(last_message)}};
}

Answer get_intake(const ApiCall& call) {
  const auto counters = call.host.query(all_counters);
  json::array sources;
  sources.emplace_back(source_json({"zerk", "zerk", {fmt::format("zerk/{}/#", call.settings->site)}}, counters));
  for (const SourceSettings& source : call.settings->sources) sources.emplace_back(source_json(source, counters));
  json::array reasons;
  for (const std::string_view reason : all_names<Rejection>) {
    std::int64_t count = 0;
    for (const Counter& counter : counters) count += counter.name == reason ? counter.count : 0;
    if (count > 0) reasons.emplace_back(json::object{{"reason", reason}, {"count", count}});
  }
  json::array warnings;
  call.host.query([&](const Database& db) {
    for (const Warning& warning : present_warnings(db, call.now)) warnings.emplace_back(warning.text);
    for (const SourceSettings& source : call.settings->sources) {
      if (OnChangeSigns::apply_to(source) && looks_on_change(db, source.name))
        warnings.emplace_back(OnChangeSigns::advice(source.name));
    }
  });
  return json_answer(json::object{{"connections", json_list(call.host.connections(), connection_json)},
                                  {"sources", std::move(sources)},
                                  {"reasons", std::move(reasons)},
                                  {"warnings", std::move(warnings)}});
}

Answer list_deliveries(const ApiCall& call) {
  static constexpr std::array fields{ListField{"name"},
                                     choice_field<ReceiverKind>("kind"),
                                     ListField{"pending", FieldType::whole},
                                     ListField{"failed", FieldType::whole},
                                     ListField{"last_sent", FieldType::time},
                                     ListField{"last_error"},
                                     ListField{"next_attempt", FieldType::time}};
  std::vector<ListRow> rows;
  call.host.query([&](const Database& db) {
    for (const Receiver& receiver : call.settings->receivers) {
      const auto state = delivery_state(db, receiver, call.rules().zone, call.now);
      rows.push_back({receiver.name, list_word(receiver.kind), state.pending, state.failed,
                      list_value(state.record.last_sent), state.record.last_error, list_value(state.next_attempt)});
    }
  });
  return list_answer(call, fields, std::move(rows));
}

Result<Mend> read_mend(std::string_view text) {
  json::error_code failure;
  const json::value parsed = json::parse(text, failure);
  const json::object* given = failure ? nullptr : parsed.if_object();
  Mend mend;
  bool fits = given != nullptr && given->contains("heading") && given->contains("text") &&
              (given->contains("was") || given->contains("row"));
  for (const auto& [name, part] :
       {std::pair("heading", &mend.heading), {"was", &mend.was}, {"text", &mend.text}, {"sheet", &mend.sheet}}) {
    const json::value* value = fits ? given->if_contains(name) : nullptr;
    fits = fits && (value == nullptr || value->is_string());
    if (fits && value != nullptr) *part = trim(value->get_string());
  }
  if (const json::value* row = fits ? given->if_contains("row") : nullptr) {
    fits = row->is_int64() && row->get_int64() > 0;
    mend.row = fits ? row->get_int64() : 0;
  }
  if (!fits)
    return refuse(R"(mend {} is not such as {{"heading": "RPM", "was": "14B0", "text": "1480"}})", quote(text));
  return mend;
}

Answer take_file(const ApiCall& call) {
  TableFlags flags{{}, call.text("sheet"), call.text("date_order"), call.text("decimal"), call.text("encoding")};
  if (const json::value* pairs = call.given.if_contains("map")) {
    for (const json::value& pair : pairs->as_array()) flags.map.emplace_back(pair.as_string());
  }
  auto table = table_options(flags, call.rules().zone);
  if (!table) return pass_on(table);
  table->keeps_typed_rows = call.flag("left_out");
  const json::value* mends = call.given.if_contains("mend");
  for (const json::value& text : mends != nullptr ? mends->as_array() : json::array()) {
    auto mend = read_mend(text.as_string());
    if (!mend) return pass_on(mend);
    table->mends.push_back(std::move(*mend));
  }
  const auto from = parse_edit_from(call.text("from"), call.now, call.rules().zone);
  if (!from) return refuse("from: {}", from.error().message);
  ImportOptions options{call.act(),
                        std::move(*table),
                        {call.text("asset"), call.text("point"), call.text("store")},
                        call.flag("dry_run"),
                        call.flag("skip_bad_rows")};
  options.from = *from;
  if (const auto fit = check_texts({options.act.by}); !fit) return pass_on(fit);
  const ImportKind kind = from_name<ImportKind>(call.text("kind")).value();
  const std::string name = call.text("name");
  const auto source = TableSource::memory(name.empty() ? "the file" : name, call.http.request.body);
  const auto report = import_file(call.host, kind, source, options);
  return report.map([&](const ImportReport& made) { return json_answer(import_json(made, kind)); });
}

}  // namespace

void add_intake_routes(ApiRoutes& routes) {
  routes.add("get_intake", get_intake);
  routes.add("list_deliveries", list_deliveries);
  routes.add("import_file", take_file);
}

}  // namespace zerk
