#include "connectors/tables/rows/lubricant_amount.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubrication.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

using Kind = std::optional<LubricantKind>;

constexpr double grease_g_per_l = 900;
/// Our own choice: more than this is no shot of grease.
constexpr double largest_dose_l = 0.1;

std::string_view kind_word(LubricantKind kind) { return kind == LubricantKind::oil ? "oil" : "grease"; }

Kind kind_stated(std::string_view lubrication) {
  if (lubrication.starts_with("oil")) return LubricantKind::oil;
  return lubrication == "grease" || lubrication == "sealed" ? Kind(LubricantKind::grease) : std::nullopt;
}

Kind kind_of_job(Job job) {
  if (job == Job::grease) return LubricantKind::grease;
  return job == Job::oil || job == Job::top_up || job == Job::sample ? Kind(LubricantKind::oil) : std::nullopt;
}

Kind kind_by_title(const Cells& cells) {
  const TitleMeaning meaning = read_task(cells);
  if (meaning.kind == TaskKind::grease) return LubricantKind::grease;
  return meaning.checks_level || (meaning.kind && is_oil_work(*meaning.kind)) ? Kind(LubricantKind::oil) : std::nullopt;
}

/// An amount with the unit that it has from its cell or its heading.
struct Measure {
  const Statement* said = nullptr;
  double value = 0;
  const WrittenUnit* weight = nullptr;
  const WrittenUnit* volume = nullptr;
  bool unit_is_assumed = false;
  /// Its heading has one unit for grease and one for oil.
  bool has_two_units = false;

  Kind kind() const {
    if (unit_is_assumed || has_two_units || (weight == nullptr && volume == nullptr)) return std::nullopt;
    return weight != nullptr || volume->convert(value) <= largest_dose_l ? LubricantKind::grease : LubricantKind::oil;
  }
  /// Ounces and cubic centimetres serve for both, so a heading outranks them.
  bool is_telling() const { return kind() && (volume == nullptr || (weight == nullptr && volume->factor > 0.1)); }
};

/// The one that tells most comes first.
std::vector<Measure> measures_in(const std::vector<const Statement*>& statements) {
  std::vector<Measure> all;
  for (const Statement* said : statements) {
    if (!said->amount || !said->amount->amount) continue;
    const AmountTerm& term = *said->amount->amount;
    const Field& field = *said->field;
    const auto unit_of = [&](Unit measure) {
      const WrittenUnit* unit = find_unit(measure, term.unit.empty() ? field.implied : term.unit);
      return unit != nullptr || !term.unit.empty() ? unit : find_unit(measure, field.other_unit);
    };
    all.push_back({said, term.value, unit_of(Unit::gram), unit_of(Unit::litre),
                   term.unit.empty() && field.unit_is_assumed, term.unit.empty() && !field.other_unit.empty()});
    // Ounces that are only assumed are those of grease, and never fluid ones.
    if (all.back().unit_is_assumed && all.back().weight != nullptr) all.back().volume = nullptr;
  }
  std::ranges::stable_partition(all, [](const Measure& each) { return each.kind().has_value(); });
  return all;
}

class LubricantSettler {
 public:
  LubricantSettler(TableRow& row, const std::vector<const Statement*>& statements, TableLayout& layout)
      : row_(row), statements_(statements), layout_(layout) {
    const auto measures = measures_in(statements);
    if (!measures.empty()) measure_ = measures.front();
    for (const Measure& other : measures) {
      if (other.said == measure_->said) continue;
      note(other.said->column, other.said->typed,
           fmt::format("the row has two amounts for one job, so the one under {} was taken",
                       quote(measure_->said->field->heading)),
           other.said);
    }
  }

  Kind settle(const RowJob& job, std::string_view method, const Knowledge& knowledge) {
    take_strokes_and_count();
    if (method.empty() && mentions(cell(row_.cells, "lubricant"), Topic::lubricator)) method = "automatic";
    const Kind named = kind_of_lubricant(cell(row_.cells, "lubricant"), knowledge);
    const Kind stated = kind_stated(cell(row_.cells, "lubrication")), titled = kind_by_title(row_.cells);
    const Kind in_words = named ? named : stated ? stated : titled;
    const Kind by_unit = !cell(row_.cells, "strokes").empty() ? LubricantKind::grease
                         : measure_                           ? measure_->kind()
                                                              : std::nullopt;
    const bool unit_tells = !cell(row_.cells, "strokes").empty() || (measure_ && measure_->is_telling());
    Kind by_heading = kind_stated(method);
    for (const Statement* said : statements_) {
      if (!by_heading && said->says_something()) by_heading = kind_of_job(said->job);
    }
    if (!by_heading) by_heading = kind_of_job(job.job);
    const Kind kind = in_words ? in_words : unit_tells || !by_heading ? by_unit : by_heading;

    if (named && titled && named != titled)
      note("lubricant", cell(row_.cells, "lubricant"),
           fmt::format("this is {}, but the task is for {}", kind_word(*named), kind_word(*titled)));
    if (!in_words && by_heading && kind != by_heading)
      note("lubrication", "",
           fmt::format("the headings say {}, but the amount's unit says {}, which was taken", kind_word(*by_heading),
                       kind_word(*kind)));
    const bool has_amount = measure_ && take_amount(kind, knowledge.units);
    if (!is_side_job(job.job) && !read_task(row_.cells).kind)
      state_lubrication(kind, named || (has_amount && !in_words) || unit_tells, method, knowledge);
    return kind;
  }

 private:
  void take_strokes_and_count() {
    for (const Statement* said : statements_) {
      if (!said->amount) continue;
      if (said->amount->strokes) put("strokes", *said->amount->strokes, *said);
      if (said->amount->count && cell(row_.cells, "count").empty()) put("count", *said->amount->count, *said);
    }
  }

  bool take_amount(Kind kind, Units units) {
    const auto& [said, value, weight, volume, unit_is_assumed, has_two_units] = *measure_;
    const bool is_oil = kind ? kind == LubricantKind::oil : volume != nullptr;
    const WrittenUnit* own = is_oil ? volume : weight;
    const WrittenUnit* other = is_oil ? weight : volume;
    if ((own == nullptr && (other == nullptr || unit_is_assumed)) || (has_two_units && !kind)) {
      note(said->column, said->typed,
           fmt::format("{} {}, so it was not taken as a dose or a volume; it is shown to the technician. "
                       "Put the unit in the cell or the heading",
                       quote(said->field->heading), has_two_units ? "has two units" : "has no unit"),
           said);
      row_.cells[said->field->remarks_column()] = said->typed;
      // A figure that was not understood must not erase one that was.
      if (cell(row_.cells, said->column).empty()) row_.cells.erase(said->column);
      return false;
    }
    const double amount = own != nullptr ? own->convert(value)
                          : is_oil       ? other->convert(value) / oil_g_per_l
                                         : other->convert(value) * grease_g_per_l;
    put(is_oil ? "oil_l" : "quantity_g", amount, *said);
    const std::string heading = quote(said->field->heading);
    if (own == nullptr) {
      const bool us = units == Units::us;
      note(said->column, said->typed,
           is_oil ? fmt::format("the row takes oil, but this is a weight, so it was converted at {}",
                                us ? "7.3 lb a gallon" : "0.88 kg a litre")
                  : fmt::format("it was taken as a volume of grease, and converted at {}",
                                us ? "0.94 oz a fluid ounce" : "0.9 g a cm³"),
           said);
    } else if (unit_is_assumed) {
      layout_.note(fmt::format("Column {}: states no unit, so it was read as {}.", heading, own->name));
    } else if (own->converts()) {
      layout_.note(fmt::format("Column {}: {}.", heading, conversion_note(*own, units)));
    }
    return true;
  }

  /// `is_plain` says that the row's other cells show the kind, so that nothing need be stated.
  void state_lubrication(Kind kind, bool is_plain, std::string_view method, const Knowledge& knowledge) {
    const bool is_precise = !method.empty() && method != "grease" && method != "oil" &&
                            (!kind_stated(method) || kind_stated(method) == kind);
    const std::string_view stated = cell(row_.cells, "lubrication");
    const std::string_view bearing = cell(row_.cells, "bearing");
    const bool is_oil_place = bearing.empty() && mentions(cell(row_.cells, "point"), Topic::oil_place);
    const bool gives_work = std::ranges::any_of(statements_, [](const Statement* said) {
      return said->says_something() && said->field != nullptr && (said->field->is_interval() || said->amount);
    });
    if (is_precise && (stated.empty() || stated == "grease" || stated == "oil")) {
      row_.cells["lubrication"] = method;
    } else if (!stated.empty() || (!is_plain && !gives_work && !is_oil_place && kind != LubricantKind::oil)) {
      return;
    } else if (is_plain || (kind == LubricantKind::grease && bearing.empty())) {
      row_.inferred_lubrication = "";
    } else if (kind == LubricantKind::oil) {
      row_.inferred_lubrication = "oil";
    } else {
      row_.inferred_lubrication =
          bearing.empty() || knowledge.catalogue.identify(bearing).sealed_for_life() ? "unknown" : "";
    }
  }

  void put(const std::string& column, double value, const Statement& said) {
    // The cell may have held another kind of amount in an earlier file.
    for (const char* other : {"quantity_g", "oil_l", "strokes"}) row_.cells.emplace(other, "");
    row_.cells[column] = fmt::format("{:.12g}", value);
    row_.retyped[column] = said.typed;
  }

  void note(std::string column, std::string_view value, std::string message, const Statement* said = nullptr) {
    row_.note(std::move(column), value, std::move(message), said != nullptr ? said->field->heading : "");
  }

  TableRow& row_;
  const std::vector<const Statement*>& statements_;
  TableLayout& layout_;
  std::optional<Measure> measure_;
};

}  // namespace

std::optional<LubricantKind> settle_lubricant(TableRow& row, const RowJob& job,
                                              const std::vector<const Statement*>& statements, std::string_view method,
                                              const Knowledge& knowledge, TableLayout& layout) {
  return LubricantSettler(row, statements, layout).settle(job, method, knowledge);
}

}  // namespace zerk::tables
