#include "daemon/work/hand_readings.hpp"

#include "daemon/readings/recorder.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/review/review.hpp"
#include "daemon/work/order_actions.hpp"
#include "daemon/work/task_names.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/events.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

/// The level is read first and the oil added then, but a phone may send them the other way round.
constexpr Duration same_visit = std::chrono::hours(1);
/// Heat past the lubricant's limit can call for grease many times a day. It counts only as long as its inspection may
/// take.
constexpr std::chrono::days hold_of_overheating(7);

class HandReading {
 public:
  HandReading(WriteTx& tx, const Subject& subject, const HandReadings& read, const Act& act)
      : tx_(tx), subject_(subject), id_(subject.stored.id), read_(read), act_(act) {}

  Result<std::vector<std::string>> record() {
    if (read_.oil_level && !can_be_done_unscheduled(TaskKind::top_up, subject_))
      return refuse("{} has no oil, so it has no oil level", quote(subject_.name()));
    const Event event{0, read_.at, id_, {}, "read", act_.by, in_words()};
    if (order_of_event(tx_.db(), event)) return notes_;

    Recorder recorder(tx_);
    const Span allowed{earliest, act_.now + clock_tolerance};
    if (read_.at > allowed.to)
      return refuse("the readings are dated {}, which is in the future", tx_.rules().zone.date_time(read_.at));
    for (const Reading& reading : readings()) {
      const auto refusal = recorder.check(reading, allowed);
      if (!refusal) continue;
      if (refusal->reason == Rejection::impossible_value)
        return refuse("{} is more or less than any instrument reads", in_words(reading.signal, reading.value.value()));
      return refuse("the readings of {} are too old to count", tx_.rules().zone.date(read_.at));
    }
    for (const Reading& reading : readings()) recorder.record(reading, allowed);
    const auto fed = recorder.flush(act_.now);
    for (const SubjectId each : fed) tx_.changed(each, Change::routine);
    add_event(tx_.db(), event);

    note_heat();
    act_on_limits();
    act_on_level();
    review_after_act(tx_, id_, Change::routine, act_.now);
    for (const SubjectId each : fed) review_if_queued(tx_, each, act_.now);
    note_doubted_meter();
    return notes_;
  }

 private:
  /// A reading that is hotter than the register says stands until the next. A cooler one may be of a machine that has
  /// only just started, and must not lengthen the interval for weeks.
  Duration hold_of_temperature() const {
    if (is_too_hot()) return hold_of_overheating;
    return read_.temp_c > usual_c() ? Sample::longest_hold : tx_.rules().hold;
  }
  bool is_too_hot() const {
    const auto& limits = tx_.points().point(id_).limits.lubricant;
    return limits && read_.temp_c > limits->highest_c;
  }
  double usual_c() const { return subject_.row.temp_c.value_or(tx_.rules().knowledge.policy.assumed_temp_c); }

  void note_heat() {
    const double above_c = read_.temp_c.value_or(usual_c()) - usual_c();
    if (above_c < tx_.rules().condition.sudden_rise_c) return;
    notes_.push_back(
        fmt::format("That is {} hotter than usual. It counts until the next reading, for at most {} days. "
                    "A computed due date comes closer as they pass.",
                    temperature_step_text(above_c, tx_.rules().knowledge.units), hold_of_temperature() / one_day));
  }

  std::vector<Reading> readings() const {
    std::vector<Reading> all;
    const auto add = [&](Origin origin, Signal signal, std::optional<double> value, Duration hold) {
      if (value) all.push_back({origin, subject_.row.asset, subject_.row.point, signal, read_.at, value, hold});
    };
    add(Origin::point, Signal::temp, read_.temp_c, hold_of_temperature());
    add(Origin::point, Signal::vibration, read_.vibration_mm_s, tx_.rules().hold);
    add(Origin::asset, Signal::hours, read_.hours, tx_.rules().hold);
    for (Reading& reading : all) reading.by_hand = true;
    return all;
  }

  std::string quantity(Signal signal, double value) const {
    const Units units = tx_.rules().knowledge.units;
    if (signal == Signal::temp) return temperature_text(value, units);
    return signal == Signal::vibration ? vibration_text(value, units) : rounded(value, 1) + " h";
  }

  std::string in_words(Signal signal, double value) const {
    const char* name = signal == Signal::temp        ? "temperature"
                       : signal == Signal::vibration ? "vibration"
                                                     : "hour meter";
    return fmt::format("{} {}", name, quantity(signal, value));
  }

  std::string in_words() const {
    std::vector<std::string> parts;
    for (const Reading& reading : readings()) parts.push_back(in_words(reading.signal, reading.value.value()));
    if (read_.oil_level) parts.push_back(fmt::format("oil level {}", name_of(*read_.oil_level)));
    return join(parts, ", ");
  }

  void raise(TaskKind task, const std::string& what, bool urgent) {
    const std::string reason =
        fmt::format("Read{} on {}: {}", act_.by.empty() ? "" : " by " + act_.by, tx_.rules().zone.date(read_.at), what);
    raise_need(tx_, {.subject = id_,
                     .task = task,
                     .cause = Cause::report,
                     .urgent = urgent,
                     .reason = reason,
                     .since = std::min(read_.at, act_.now),
                     .raised = act_.now,
                     .by = act_.by});
    notes_.push_back(fmt::format("{} {} is ordered.", what, task == TaskKind::inspect ? "An inspection" : "A top-up"));
  }

  /// A sensor must pass a limit twice, in case of a glitch. A technician is believed at once.
  void act_on_limits() {
    const WatchLimits limits = tx_.points().point(id_).limits;
    const auto trip = [&](AlarmKind kind, Signal signal, double value, double limit) {
      std::string what =
          fmt::format("The {} is too high: the limit is {}.", in_words(signal, value), quantity(signal, limit));
      add_event(tx_.db(), {0, act_.now, id_, {}, "alarm", act_.by, what});
      if (signal == Signal::temp)
        what += " Enter a new temperature at the inspection, since zerk plans by the latest one.";
      raise(TaskKind::inspect, what, priority_of(subject_.row.criticality, kind) == Priority::urgent);
    };
    if (is_too_hot()) trip(AlarmKind::too_hot, Signal::temp, *read_.temp_c, limits.lubricant->highest_c);
    if (read_.vibration_mm_s > limits.zone_d_mm_s) {
      trip(AlarmKind::vibration_d, Signal::vibration, *read_.vibration_mm_s, limits.zone_d_mm_s);
    } else if (read_.vibration_mm_s > limits.zone_c_mm_s) {
      trip(AlarmKind::vibration_c, Signal::vibration, *read_.vibration_mm_s, limits.zone_c_mm_s);
    }
  }

  void act_on_level() {
    if (read_.oil_level == OilLevel::high)
      raise(TaskKind::inspect, "The oil level is high, which can mean water in the oil.", false);
    const auto has_filled = [&](const Service& service) {
      return about(service.task).puts == Puts::oil && service.at >= read_.at - same_visit;
    };
    if (read_.oil_level == OilLevel::low && std::ranges::none_of(services_of(tx_.db(), id_), has_filled))
      raise(TaskKind::top_up, "The oil level is low.", false);
  }

  void note_doubted_meter() {
    for (const StandingAlarm& alarm : alarms_of(tx_.db(), std::to_string(id_))) {
      if (read_.hours && alarm.signal == Signal::hours) notes_.push_back(as_sentence(alarm.detail));
    }
  }

  WriteTx& tx_;
  const Subject& subject_;
  SubjectId id_;
  const HandReadings& read_;
  const Act& act_;
  std::vector<std::string> notes_;
};

}  // namespace

Result<std::vector<std::string>> record_hand_readings(WriteTx& tx, SubjectId id, const HandReadings& read,
                                                      const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  if (!read.temp_c && !read.vibration_mm_s && !read.hours && !read.oil_level)
    return refuse("give a temperature, a vibration, an oil level or an hour meter");
  const auto subject = subject_by_id(tx, id);
  if (!subject) return pass_on(subject);
  if ((*subject)->lot || tx.points().point((*subject)->stored.id).status == Status::retired)
    return refuse(Error::Kind::conflict, "{} is not a point that is in use", quote((*subject)->name()));
  return HandReading(tx, **subject, read, act).record();
}

}  // namespace zerk
