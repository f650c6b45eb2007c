#include "scheduler/programme/subject.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <ranges>
#include <set>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubrication.hpp"
#include "scheduler/orders/briefing.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk {
namespace {

/// "Change oil" shows that a point runs in oil, where its row does not say.
std::optional<Lubrication> lubrication_by_title(const Cells& row) {
  const auto kind = read_task(row).kind;
  if (kind == TaskKind::grease) return Lubrication::grease;
  if (kind == TaskKind::refill) return Lubrication::automatic;
  if (kind == TaskKind::oil_change) return Lubrication::oil_bath;
  return std::nullopt;
}

/// `oil_bath` on a level check tells how the point is lubricated. On "Change oil in backstop", it is that task's alone.
bool tells_points_lubrication(const Cells& row, const Cells& own_row) {
  const auto lubrication = from_name<Lubrication>(cell(row, "lubrication"));
  if (!lubrication || lubrication == Lubrication::unknown) return false;
  if (const auto own = read_task(own_row).kind) return own == task_of(*lubrication);
  const TaskKind kind = read_task(row).kind.value_or(TaskKind::grease);
  return about(kind).puts != Puts::grease && kind != task_of(*lubrication);
}

/// Of each kind: the point's own job, or else the first task with a plain title, or else the first.
void mark_main_tasks(Subject& subject) {
  std::map<TaskKind, Task*> main;
  for (Task& task : subject.tasks) {
    Task*& known = main[task.key.kind];
    if (known == nullptr || (known->key.id != 0 && !known->plainly_titled && task.plainly_titled)) known = &task;
  }
  for (const auto& entry : main) entry.second->is_main = true;
}

void add_own_job(Subject& subject, const Knowledge& knowledge) {
  Point row = subject.row;
  if (const auto titled = lubrication_by_title(subject.stored.row.cells); titled && !names_a_job(row.lubrication))
    row.lubrication = titled;
  auto assessment = assess_or_keep(row, knowledge);
  if (!assessment) {
    subject.faults = std::move(assessment.error());
    return;
  }
  if (subject.row.lubrication && !subject.stored.row.cells.contains("lubrication")) {
    assessment->assumptions.push_back(
        fmt::format("lubrication is {}, as another row of the point says", name_of(*row.lubrication)));
  }
  const TaskKind kind = assessment->task;
  subject.tasks.push_back({{kind}, std::move(row), std::move(*assessment)});
  if (!subject.tasks.back().assessment.fatigue_life_h || kind == TaskKind::replace) return;

  Task replacement = subject.tasks.back();
  replacement.key = {TaskKind::replace};
  replacement.row = replacement.row.without_task();
  replacement.for_fatigue = true;
  replacement.assessment.interval_h = *replacement.assessment.fatigue_life_h;
  replacement.assessment.quantity_g = replacement.assessment.strokes = std::nullopt;
  replacement.assessment.lacks.clear();
  replacement.assessment.readiness.reset();
  subject.tasks.push_back(std::move(replacement));
}

tl::expected<Task, Faults> other_task(const Subject& subject, const Cells& of_point, const StoredRow& stored,
                                      const Knowledge& knowledge) {
  Cells cells = stored.cells;
  for (const auto& [column, text] : of_point) {
    if (level_of(column) != ColumnLevel::task) cells.emplace(column, text);
  }
  auto row = parse_point(cells);
  if (!row) return tl::unexpected(std::move(row.error()));

  const TitleMeaning meaning = read_task(stored.cells);
  // "Lubricate" is a greasing, unless it is done with oil.
  const auto with_oil = [&] {
    return row->oil_l || kind_of_lubricant(row->lubricant, knowledge) == LubricantKind::oil;
  };
  const TaskKind kind = meaning.kind ? *meaning.kind : with_oil() ? TaskKind::other : TaskKind::grease;
  // A machine that is laid up is the very one whose shaft must be turned.
  const bool outlasts_lay_up = kind == TaskKind::turn && subject.row.status == Status::laid_up;
  const Status own_status = stored.cells.contains("status") ? row->status : Status::active;
  row->status = outlasts_lay_up ? own_status : std::max(own_status, subject.row.status);
  const Task* own = subject.own_job();
  const bool same_lubricant =
      own != nullptr && (is_oil_work(own->key.kind) ? Puts::oil : Puts::grease) == about(kind).puts;
  if (row->lubricant.empty() && same_lubricant) row->lubricant = own->row.lubricant;
  Assessment assessment = assess_routine(*row, kind, knowledge);
  return Task{{kind, stored.id}, std::move(*row), std::move(assessment), false, meaning.checks_level, meaning.plain};
}

void interpret_point(Subject& subject, const Knowledge& knowledge) {
  const Cells merged = subject.stored.tasks.empty() ? Cells() : point_cells(subject.stored);
  const Cells& cells = subject.stored.tasks.empty() ? subject.stored.row.cells : merged;
  auto row = parse_point(cells);
  if (!row) {
    subject.faults = std::move(row.error());
    return;
  }
  subject.row = std::move(*row);
  if (subject.stored.has_own_job) add_own_job(subject, knowledge);
  for (const StoredRow& stored : subject.stored.tasks) {
    if (!subject.faults.empty()) break;
    auto task = other_task(subject, cells, stored, knowledge);
    if (task) {
      subject.tasks.push_back(std::move(*task));
    } else {
      subject.faults = std::move(task.error());
      subject.faulty_row = stored.id;
    }
  }
  if (!subject.faults.empty()) subject.tasks.clear();
  mark_main_tasks(subject);
}

void interpret_lot(Subject& subject, const Knowledge& knowledge) {
  auto lot = parse_lot(subject.stored.row.cells);
  if (!lot) {
    subject.faults = std::move(lot.error());
    return;
  }
  Point& row = subject.row;
  row.asset = lot->lot;
  row.description = row.bearing = lot->bearing;
  row.area = lot->store;
  row.crew = lot->crew;
  row.last_service = lot->packed;
  row.tags = lot->tags;
  subject.tasks.push_back({{TaskKind::storage}, row, assess(*lot, knowledge)});
  subject.lot = std::move(*lot);
}

}  // namespace

Columns columns_of(SubjectKind kind) { return kind == SubjectKind::lot ? stock_columns() : register_columns(); }

Cells point_cells(const StoredSubject& stored) {
  Cells cells = stored.row.cells;
  for (const StoredRow& task : stored.tasks) {
    const bool with_lubrication =
        !cells.contains("lubrication") && tells_points_lubrication(task.cells, stored.row.cells);
    for (const auto& [column, text] : task.cells) {
      if (level_of(column) == ColumnLevel::place ||
          (with_lubrication && (column == "lubrication" || column == "lubricant")))
        cells.emplace(column, text);
    }
  }
  return cells;
}

Cells StoredRow::cells_at(Time time) const {
  Cells then = cells;
  for (const auto& [until, column, value] : std::views::reverse(earlier)) {
    if (time < until) then[column] = value;
  }
  std::erase_if(then, [](const auto& entry) { return entry.second.empty(); });
  return then;
}

const StoredRow* StoredSubject::find_row(TaskId task) const {
  if (task == 0) return &row;
  const auto found = std::ranges::find(tasks, task, &StoredRow::id);
  return found == tasks.end() ? nullptr : &*found;
}

std::string StoredSubject::name() const {
  return point_name() == default_point ? std::string(asset_name()) : fmt::format("{} {}", asset_name(), point_name());
}

std::vector<Time> StoredSubject::changes() const {
  std::set<Time> times;
  for (const EarlierValue& each : row.earlier) times.insert(each.until);
  for (const StoredRow& task : tasks) {
    for (const EarlierValue& each : task.earlier) times.insert(each.until);
  }
  return {times.begin(), times.end()};
}

std::string Task::why_undated() const {
  if (has_interval()) return "It has no date: at its present duty it uses no life.";

  if (!row.interval_note.empty()) return fmt::format("It has no date: the register says {}.", quote(row.interval_note));
  std::vector<std::string> wanted;
  for (const Fault& lack : assessment.lacks) {
    wanted.push_back(lack.value.empty() ? lack.message : fmt::format("{} is {}", quote(lack.value), lack.message));
  }
  // An interval stands in for all that is missing, so it is offered once, at the end.
  constexpr std::string_view or_interval = ", or an interval";
  for (std::size_t i = 0; i + 1 < wanted.size(); ++i) {
    if (wanted[i].ends_with(or_interval) && wanted.back().ends_with(or_interval))
      wanted[i].resize(wanted[i].size() - or_interval.size());
  }
  if (key.id == 0 && key.kind == TaskKind::replace) {
    return fmt::format("It has no date: it is greased for life. To date its replacement, {}.", join(wanted, "; and "));
  }
  return fmt::format("It has no date: {}.", join(wanted, "; and "));
}

bool Task::is_by_calendar(double hours) const {
  if (for_fatigue || hours == row.interval_h) return false;
  return hours == assessment.calendar_limit.hours || (assessment.model && assessment.model->stopped({}).service > 0);
}

double Task::usual_cycle_h() const {
  const double running = row.hours_per_day / 24;
  double per_hour = row.interval_h ? running / *row.interval_h : 0;
  if (const auto& model = assessment.model) {
    per_hour = running * model->running({}).service + (1 - running) * model->stopped({}).service;
  }
  return std::min({1 / std::max(per_hour, 1e-12), assessment.calendar_limit.hours, 1000 * hours_per_year});
}

const Task* Subject::find_task(TaskKey key) const {
  const auto found = std::ranges::find(tasks, key, &Task::key);
  return found == tasks.end() ? nullptr : &*found;
}

TaskKey Subject::main_task(TaskKind kind) const {
  const auto found = std::ranges::find_if(tasks, [&](const Task& task) {
    return task.key.kind == kind && task.is_main && task.row.status != Status::retired;
  });
  return found == tasks.end() ? TaskKey{kind} : found->key;
}

std::string_view Subject::sump() const {
  const bool oiled =
      std::ranges::any_of(tasks, [](const Task& task) { return is_oil_work(task.key.kind) || task.checks_level; });
  return oiled ? std::string_view(row.sump) : "";
}

const std::string& Subject::designation() const {
  const Task* own = own_job();
  return own != nullptr && own->assessment.bearing && !row.bearing.empty() ? own->assessment.bearing->designation
                                                                           : row.bearing;
}

std::string Subject::bearing_key() const {
  const Task* own = own_job();
  const Bearing* bearing = own != nullptr && own->assessment.bearing ? &*own->assessment.bearing : nullptr;
  const bool listed = bearing != nullptr && !bearing->basic.empty();
  std::string key = upper(listed ? bearing->basic : row.bearing);
  std::erase_if(key, [](char c) { return c == ' ' || c == '-'; });
  return listed && bearing->capped ? key + " capped" : key;
}

Subject interpret(StoredSubject stored, const Knowledge& knowledge) {
  Subject subject{std::move(stored)};
  subject.tasks.reserve(subject.stored.tasks.size() + 1);
  if (subject.stored.kind == SubjectKind::lot) {
    interpret_lot(subject, knowledge);
  } else {
    interpret_point(subject, knowledge);
  }
  return subject;
}

Subject interpret_at(const StoredSubject& stored, Time time, const Knowledge& knowledge) {
  StoredSubject then = stored;
  then.row.cells = stored.row.cells_at(time);
  for (StoredRow& task : then.tasks) task.cells = task.cells_at(time);
  return interpret(std::move(then), knowledge);
}

std::optional<PointMounting> mounting_of(const Subject& subject, const Knowledge& knowledge) {
  if (subject.lot) return std::nullopt;
  return mounting_of(subject.own_job() != nullptr ? subject.own_job()->row : subject.row, knowledge);
}

Faults faults_of_own_job(const Subject& subject) {
  return subject.own_job() != nullptr ? subject.own_job()->assessment.lacks : subject.faults;
}

Assessment assessment_now(const Task& task, const DueStatus& status) {
  Assessment assessment = task.assessment;
  if (!status.interval_h || status.forecast.limit == Limit::fatigue) return assessment;
  const auto shorten = [&](const char* name, double factor, const char* reason) {
    if (factor > 1 - 1e-9) return;
    assessment.factors.push_back({name, factor, reason, Standing::policy});
    assessment.interval_h *= factor;
  };
  shorten("mixing", status.allowance.mixing,
          "for one interval, since the last lubricant is not known to mix with the one before");
  shorten("short_dose", status.allowance.dose,
          "for one interval, since less than the planned amount went in last time");
  shorten("sump", *status.interval_h / assessment.interval_h, "another point of the sump has a shorter interval");
  return assessment;
}

std::string explanation_of(const DueStatus& status, const Task& task, Time now, const Zone& zone) {
  if (status.forecast.due < latest) return reason_for(status, now, zone);
  return task.has_interval() ? reason_for(status, now, zone) + " " + task.why_undated() : task.why_undated();
}

TaskKind own_kind(const Cells& cells, const Knowledge& knowledge) {
  const auto stated = from_name<Lubrication>(cell(cells, "lubrication"));
  if (const auto lubrication = names_a_job(stated) ? stated : lubrication_by_title(cells)) return task_of(*lubrication);
  Point point{.bearing = std::string(cell(cells, "bearing")), .lubrication = stated};
  if (auto whole = parse_point(cells)) point = std::move(*whole);
  const bool sealed = !point.bearing.empty() && knowledge.catalogue.identify(point.bearing).sealed_for_life();
  return task_of(lubrication_of(point, sealed, knowledge).lubrication);
}

}  // namespace zerk
