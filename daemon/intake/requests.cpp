#include "daemon/intake/requests.hpp"

#include <boost/json/parse.hpp>
#include <cmath>

#include "daemon/imports/import.hpp"
#include "daemon/json/records.hpp"
#include "daemon/work/work_done.hpp"
#include "scheduler/core/text.hpp"
#include "storage/journal/journal.hpp"
#include "storage/records/outbox.hpp"
#include "storage/records/seen_requests.hpp"

namespace zerk {
namespace {

constexpr std::string_view by_mqtt = "mqtt";

/// Brokers limit a message's size. A dry run of the same file names the rest.
constexpr std::size_t most_errors_answered = 200;
constexpr std::size_t most_notes_answered = 20;

/// They are done in one go, so that the answer is true even after a kill.
constexpr std::size_t most_completions = 5000;
constexpr std::size_t largest_completions_bytes = 2 << 20;

constexpr std::size_t longest_read_on_loop = 256 << 10;

std::string result_topic(TopicKind kind) { return fmt::format("{}/result", name_of(kind)); }

void shorten(Faults& faults, std::size_t most) {
  if (faults.size() <= most) return;
  faults.resize(most);
  faults.push_back({.message = "and more, which zerk import --dry-run lists"});
}

json::object refusal_json(const std::string& cause) {
  return {{"accepted", 0}, {"errors", json::array{fault_json({.message = cause})}}};
}

json::object import_answer(ImportReport& report, ImportKind kind) {
  shorten(report.errors, most_errors_answered);
  shorten(report.notes, most_notes_answered);
  json::object answer = import_json(report, kind);
  for (const char* for_the_preview : {"changes", "sheets", "headings", "columns", "offered", "causes"})
    answer.erase(for_the_preview);
  return answer;
}

/// A number, a flag or a text as its text, since gateways often quote numbers. Empty where it is absent or null.
Result<std::string> field_text(const json::object& object, std::string_view name) {
  const json::value* value = object.if_contains(name);
  if (value == nullptr || value->is_null()) return "";
  if (value->is_string()) return std::string(trim(value->get_string()));
  if (value->is_number() || value->is_bool()) return json_text(*value);
  return refuse("{} must be a number or a text", name);
}

Result<json::object> complete_one(WriteTx& tx, const json::value& item, const Message& message, Time now) {
  if (!item.is_object()) return refuse(R"(a completion is an object, such as {{"order": 12}})");
  std::map<std::string_view, std::string> field;
  for (const std::string_view name :
       {"order", "at", "by", "quantity_g", "lubricant", "note", "lab_result", "strokes", "oil_l", "finding",
        "follow_up", "urgent", "lot", "no_spare", "clearance_before_mm", "clearance_after_mm", "minutes"}) {
    auto text = field_text(item.get_object(), name);
    if (!text) return pass_on(text);
    field[name] = std::move(*text);
  }
  const auto id = parse_number(field["order"]);
  if (!id || *id != std::floor(*id) || std::abs(*id) > 1e15)
    return refuse("order must be an order's id, not {}", quote(field["order"]));
  const auto at = field["at"].empty() ? Result<Time>(message.received) : parse_time(field["at"], tx.rules().zone);
  if (!at) return refuse("at: {}", at.error().message);
  const Work work{*at,
                  parse_number(field["quantity_g"]),
                  field["lubricant"],
                  field["note"],
                  from_name<LabResult>(lower(field["lab_result"])),
                  parse_number(field["strokes"]),
                  parse_number(field["oil_l"]),
                  field["finding"],
                  field["follow_up"],
                  field["urgent"] == "true",
                  field["lot"],
                  field["no_spare"] == "true",
                  parse_number(field["clearance_before_mm"]),
                  parse_number(field["clearance_after_mm"]),
                  parse_number(field["minutes"])};
  for (const std::string_view name :
       {"quantity_g", "strokes", "oil_l", "clearance_before_mm", "clearance_after_mm", "minutes"}) {
    if (!field[name].empty() && !parse_number(field[name]))
      return refuse("{} must be a number, not {}", name, quote(field[name]));
  }
  for (const std::string_view name : {"urgent", "no_spare"}) {
    if (!field[name].empty() && field[name] != "true" && field[name] != "false")
      return refuse("{} must be true or false, not {}", name, quote(field[name]));
  }
  if (!field["lab_result"].empty() && !work.lab_result)
    return refuse("lab_result must be pass or fail, not {}", quote(field["lab_result"]));
  const Act act{field["by"].empty() ? std::string(by_mqtt) : field["by"], now};
  return complete_order(tx, static_cast<OrderId>(*id), work, act).map([&](const Order& order) {
    return order_json(order, now);
  });
}

json::object complete_message(WriteTx& tx, const Message& message, Ledger& ledger, Time now) {
  const auto refusal = [&](Rejection reason, const std::string& cause) {
    ledger.reject(message, reason, cause);
    return refusal_json(cause);
  };
  const std::string too_many = fmt::format("send at most {} completions and {} MiB in one message", most_completions,
                                           largest_completions_bytes >> 20);
  if (message.payload.size() > largest_completions_bytes) return refusal(Rejection::too_large, too_many);
  json::error_code failure;
  const json::value parsed = json::parse(message.payload, failure);
  if (failure) return refusal(Rejection::malformed, "not JSON: " + failure.message());
  if (parsed.is_array() && parsed.get_array().size() > most_completions) return refusal(Rejection::too_large, too_many);
  json::array orders;
  json::array errors;
  std::size_t row = 0;
  for (const json::value& item :
       parsed.is_array() ? std::span(parsed.get_array().data(), parsed.get_array().size()) : std::span(&parsed, 1)) {
    ++row;
    if (auto order = complete_one(tx, item, message, now)) {
      orders.push_back(std::move(*order));
    } else {
      ledger.reject(message, Rejection::refused, order.error().message);
      errors.push_back(fault_json({.row = row, .message = order.error().message}));
    }
  }
  json::object answer{{"accepted", orders.size()}, {"errors", std::move(errors)}, {"orders", std::move(orders)}};
  const json::value* id = parsed.is_object() ? parsed.get_object().if_contains("order") : nullptr;
  if (id != nullptr && id->is_primitive()) answer["order"] = *id;
  return answer;
}

}  // namespace

void refuse_request(WriteTx& tx, TopicKind kind, const std::string& cause, Time now) {
  enqueue(tx.db(), now, result_topic(kind), json_text(refusal_json(cause)));
}

Request::Request(TopicKind kind, const Message& message, Time now)
    : kind_(kind),
      topic_(message.topic),
      payload_(message.payload),
      message_{topic_, payload_, message.received, message.retained},
      now_(now),
      fingerprint_(fmt::format("{} {:08x}", payload_.size(), record_checksum(payload_))) {}

/// Empty while it is not done.
std::optional<json::object> Request::import_step(WriteTx& tx, Ledger& ledger, const Deadline& deadline) {
  const ImportKind kind = kind_ == TopicKind::stock ? ImportKind::stock : ImportKind::asset_register;
  if (!import_ && !reading_.valid()) {
    ImportOptions options{{std::string(by_mqtt), now_}, {tx.rules().zone}};
    add_site_facts(tx, kind, options.table);
    // Reading a long one here would hold up pages.
    const auto where = payload_.size() > longest_read_on_loop ? std::launch::async : std::launch::deferred;
    reading_ = std::async(where, read_rows_file, kind, TableSource::memory("the message", payload_), options);
  }
  if (!import_) {
    if (reading_.wait_for(Duration(5)) == std::future_status::timeout) return std::nullopt;
    auto read = reading_.get();
    if (!read) {
      ledger.reject(message_, Rejection::malformed, read.error().message);
      return refusal_json(read.error().message);
    }
    import_ = std::move(*read);
  }
  if (import_->step(tx, deadline)) return std::nullopt;
  ImportReport& report = import_->report;
  if (report.refused) ledger.reject(message_, Rejection::refused, describe(report.errors.front()));
  return import_answer(report, kind);
}

bool Request::step(WriteTx& tx, Ledger& ledger, const Deadline& deadline) {
  if (message_.retained && mark_retained(tx.db(), name_of(kind_), fingerprint_)) return false;
  // An empty message is how a retained one is cleared.
  const std::optional<json::object> answer = payload_.empty() ? refusal_json("the message is empty")
                                             : kind_ == TopicKind::complete
                                                 ? complete_message(tx, message_, ledger, now_)
                                                 : import_step(tx, ledger, deadline);
  if (!answer) return true;
  if (answer->at("accepted").to_number<std::size_t>() > 0) {
    note_request(tx.db(), name_of(kind_), fingerprint_);
    if (message_.retained) mark_retained(tx.db(), name_of(kind_), fingerprint_);
  }
  enqueue(tx.db(), now_, result_topic(kind_), json_text(*answer));
  return false;
}

}  // namespace zerk
