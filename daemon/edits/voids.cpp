#include "daemon/edits/voids.hpp"

#include "daemon/edits/storing.hpp"
#include "daemon/review/alarms.hpp"
#include "daemon/review/review.hpp"
#include "scheduler/condition/signal_text.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

/// The series that the point's values in the stretch came from. Null where there were none.
Series* source_of(const ReadTx& tx, const TrackedPoint& point, const Voided& readings) {
  Series* of_summaries = nullptr;
  for (const Input& input : point.inputs) {
    const Span span = input.counts.overlap({readings.from, readings.to + Duration(1)});
    if (input.signal != readings.signal || span.empty()) continue;
    const Samples samples = tx.readings().read(tx.db(), *input.series, span);
    if (count_before(samples, span.to) > count_before(samples, span.from)) return input.series;
    if (of_summaries == nullptr && readings.from < point.rolled_up_until) of_summaries = input.series;
  }
  return of_summaries;
}

std::set<SubjectId> fed_by_same_sensors(const ReadTx& tx, const std::vector<SubjectId>& named, const Voided& readings) {
  std::set<SubjectId> fed;
  for (const SubjectId id : named) {
    const Series* source = fed.contains(id) ? nullptr : source_of(tx, tx.points().point(id), readings);
    if (source == nullptr) continue;
    fed.insert(id);
    const SeriesKey key = tx.readings().after(tx.db(), source->id() - 1).value().first;
    for (const SubjectId other : look_up_route(tx.db(), key).subjects) {
      if (source_of(tx, tx.points().point(other), readings) == source) fed.insert(other);
    }
  }
  return fed;
}

std::string names_of_subjects(const ReadTx& tx, const std::vector<SubjectId>& ids) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> names;
  for (const SubjectId id : std::span(ids).first(std::min(most_named, ids.size())))
    names.push_back(quote(tx.points().subject(id)->name()));
  if (ids.size() > most_named) names.push_back(fmt::format("and {} more", ids.size() - most_named));
  return join(names, ", ");
}

std::string describe(const Voided& readings, const Zone& zone) {
  return fmt::format("the {} readings from {} to {}", signal_in_words(readings.signal), zone.date_time(readings.from),
                     zone.date_time(readings.to));
}

/// Works out life, alarms and orders again, now that other readings count.
void follow_change(WriteTx& tx, const Voided& readings, const Event& event, Tidied& done) {
  Withdrawals withdrawals;
  for (const SubjectId id : done.subjects) {
    withdrawals.watch(tx.db(), tx.points().subject(id)->stored);
    drop_cached_summaries(tx.db(), id, {earliest, latest});
    add_event(tx.db(), {0, event.at, id, {}, event.action, event.by, event.detail});
    tx.changed(id, Change::correction);
  }
  for (const SubjectId id : done.subjects) watch_afresh(tx, tx.points().point(id), readings);
  for (const SubjectId id : done.subjects) review_if_queued(tx, id, event.at);
  for (const OrderId id : withdrawals.take(tx.db()))
    done.notes.push_back(fmt::format("order {} is withdrawn. {}", id, load_order(tx.db(), id).value().note));
}

}  // namespace

Result<VoidOutcome> void_readings(WriteTx& tx, const std::vector<SubjectId>& named, Voided readings,
                                  const std::string& reason, const Act& act) {
  if (const auto fit = check_texts({reason, act.by}); !fit) return pass_on(fit);
  const Zone& zone = tx.rules().zone;
  if (trim(reason).empty()) return refuse("setting readings aside needs a reason");
  if (readings.to < readings.from)
    return refuse("the stretch ends at {}, before it begins", zone.date_time(readings.to));
  VoidOutcome outcome;
  Tidied& done = outcome.done;
  // A sensor must not be ignored for longer than anyone has seen it to be wrong.
  if (readings.to > act.now + clock_tolerance && readings.from <= act.now) {
    readings.to = act.now;
    done.notes.emplace_back("the stretch ends now: readings that are still to come will count");
  }
  const auto fed = fed_by_same_sensors(tx, named, readings);
  if (fed.empty()) {
    return refuse(Error::Kind::not_found, "{} has none of {}", names_of_subjects(tx, named), describe(readings, zone));
  }
  done.subjects.assign(fed.begin(), fed.end());
  done.summary = fmt::format("Set aside {} for {}.", describe(readings, zone), names_of_subjects(tx, done.subjects));
  for (const StoredVoid& earlier : voids_of(tx.db(), done.subjects.front())) {
    const Voided& same = earlier.readings;
    if (std::tie(same.signal, same.from, same.to) == std::tie(readings.signal, readings.from, readings.to) &&
        subjects_of_void(tx.db(), earlier.id) == done.subjects) {
      return VoidOutcome{earlier.id, done};
    }
  }
  if (const Time rolled_up = tx.points().point(done.subjects.front()).rolled_up_until; readings.from < rolled_up) {
    done.notes.push_back(
        fmt::format("days before {} are kept only as sums, so this signal is set aside for the whole of each",
                    zone.date(rolled_up)));
  }

  StoredVoid stored{0, readings, std::string(trim(reason)), act.by, act.now};
  add_void(tx.db(), stored);
  outcome.id = stored.id;
  for (const SubjectId id : done.subjects) cover_with_void(tx.db(), stored.id, id);
  follow_change(tx, readings,
                {.at = act.now,
                 .action = "voided",
                 .by = act.by,
                 .detail = fmt::format("{}: {}", describe(readings, zone), stored.reason)},
                done);
  return outcome;
}

Result<VoidOutcome> undo_void(WriteTx& tx, std::int64_t id, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  const auto stored = load_void(tx.db(), id);
  if (!stored) return refuse(Error::Kind::not_found, "no readings are set aside under the id {}", id);
  const Voided& readings = stored->readings;
  const Zone& zone = tx.rules().zone;
  Tidied done{.subjects = subjects_of_void(tx.db(), id)};
  done.summary = fmt::format("Brought back {} for {}.", describe(readings, zone), names_of_subjects(tx, done.subjects));
  const Span since_rolled_up{readings.summed_until, tx.points().point(done.subjects.front()).rolled_up_until};
  if (const Span lost = since_rolled_up.overlap({readings.from, readings.to}); !lost.empty()) {
    done.notes.push_back(fmt::format("the days from {} to {} were rolled up without those readings, and stay so",
                                     zone.date(lost.from), zone.date(lost.to)));
  }
  remove_void(tx.db(), id);
  follow_change(tx, readings, {.at = act.now, .action = "unvoided", .by = act.by, .detail = describe(readings, zone)},
                done);
  return VoidOutcome{id, std::move(done)};
}

json::object void_json(const StoredVoid& voided) {
  return {{"id", voided.id},
          {"signal", name_of(voided.readings.signal)},
          {"from", json_time(voided.readings.from)},
          {"to", json_time(voided.readings.to)},
          {"reason", voided.reason},
          {"by", voided.by},
          {"at", json_time(voided.at)}};
}

json::object void_outcome_json(const VoidOutcome& outcome) {
  json::object object = tidied_json(outcome.done);
  object["id"] = outcome.id;
  return object;
}

}  // namespace zerk
