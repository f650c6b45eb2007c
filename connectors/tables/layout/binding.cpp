#include "connectors/tables/layout/binding.hpp"

#include <algorithm>

#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t most_listed = 20;

std::string_view without_brackets(std::string_view text) {
  const bool wrapped = (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
  return wrapped ? trim(text.substr(1, text.size() - 2)) : text;
}

/// Whether the row below the headings holds units. A row with a key is always data: its "C" may be a crew, not degrees.
bool is_row_of_units(const Header& header, const HeadingMatcher& matcher) {
  std::size_t units = 0, others = 0;
  for (std::size_t i = 0; i < header.below.cells.size(); ++i) {
    const auto text = without_brackets(header.below[i].text);
    if (marks_nothing(text)) continue;
    const auto match = matcher.match(header.headings[i].text);
    const Column* column = match ? match->column : nullptr;
    if (column != nullptr && column->type == ColumnType::time) {
      if (scan_date(text)) return false;
      units += TimeColumn().take_hint(text) ? 1 : 0;
    } else if (column == matcher.columns().data() || (!is_any_unit(text) && scan_number(text))) {
      return false;
    } else if (is_any_unit(text) && (column == nullptr || column->type == ColumnType::number)) {
      ++units;
    } else {
      ++others;
    }
  }
  // "Weekly" is a unit too, but not among words such as "Check level".
  return units > 0 && units >= others;
}

std::vector<std::string_view> column_names(Columns columns) {
  std::vector<std::string_view> names;
  std::ranges::transform(columns, std::back_inserter(names), &Column::name);
  return names;
}

std::string reading_of(const Field& field) {
  if (field.use == Use::unit) return "The unit of another column";
  if (field.use == Use::method) return "Your own words for the method, shown to the technician";
  constexpr auto jobs = words("", ", greasing", ", oil", ", top-up", ", oil sample", ", check", ", filter");
  constexpr auto ends = words("", ", drive end", ", non-drive end");
  if (field.column == nullptr) return "";
  const std::string label =
      field.use == Use::tick    ? "Marks for " + (field.implied.empty() ? "a job" : "every " + field.implied)
      : field.use == Use::times ? "Times a " + field.implied
      : field.is_interval() && field.numbers->unit == nullptr ? "Interval"
                                                              : label_of(field.column->name).label;
  return fmt::format("{}{}{}", label, jobs[static_cast<std::size_t>(field.job)],
                     ends[static_cast<std::size_t>(field.end)]);
}

ReadBy read_by(const Field& field) {
  if (field.is_free()) return ReadBy::none;
  if (field.fit <= Fit::name) return field.fit == Fit::mapped ? ReadBy::map : ReadBy::name;
  return field.fit == Fit::values ? ReadBy::values : ReadBy::heading;
}

/// "bearing", or "bearing (drive end)" where the file has several.
std::string column_in_words(const Field& field, const Fields& fields) {
  if (field.use == Use::tick || field.use == Use::times) return lower(reading_of(field));
  const std::string reading = reading_of(field);
  const auto same = [&](const Field& other) {
    return other.column == field.column || (other.is_interval() && field.is_interval()) ||
           (other.use == Use::amount && field.use == Use::amount);
  };
  const auto comma = std::ranges::count_if(fields, same) > 1 ? reading.find(',') : std::string::npos;
  const std::string name = field.use == Use::amount && field.implied.empty() ? "the amount"
                           : field.is_interval() && field.numbers->unit == nullptr && field.fit != Fit::mapped
                               ? "the interval"
                               : field.name();
  return comma == std::string::npos ? name : fmt::format("{} ({})", name, reading.substr(comma + 2));
}

}  // namespace

std::string with_unit(const Field& field) {
  return field.unit_below.empty() ? field.heading : fmt::format("{} ({})", field.heading, field.unit_below);
}

void bind_mapped(Fields& fields, const HeadingMatcher& matcher, const TableOptions& options, TableLayout& layout) {
  const auto fault = [&](const std::string& name, const std::string& wanted, const std::string& cause) {
    layout.faults.push_back({.message = fmt::format("{}: {}", map_flag(name, wanted), cause)});
  };
  for (const auto& [name, wanted] : options.map) {
    const Column* column = find_column(matcher.columns(), name);
    if (column == nullptr) {
      const auto names = column_names(matcher.columns());
      const auto guess = closest(name, names);
      fault(name, wanted,
            fmt::format("this table has no column {}; {}", quote(name),
                        guess ? fmt::format("did you mean {}?", *guess) : "it has " + join(names, ", ")));
      continue;
    }
    if (wanted.empty()) continue;
    Fields found;
    const std::string& text = wanted;
    std::ranges::copy_if(fields, std::back_inserter(found), [&](const Field& each) { return each.heading == text; });
    if (found.empty()) {
      std::ranges::copy_if(fields, std::back_inserter(found),
                           [&](auto& each) { return same_heading(each.heading, text); });
    }
    if (found.size() != 1) {
      fault(name, wanted,
            found.empty() ? "the file has no such heading; its headings are " + list_headings(fields)
                          : "the file has that heading more than once; rename one");
      continue;
    }
    const auto match = matcher.as_column(with_unit(found[0]), *column);
    if (match.wrong_unit) {
      fault(name, wanted, fmt::format("{} is not a unit of {}", quote(match.remark), name));
      continue;
    }
    // One heading may serve two columns, as an asset's name does for its description.
    auto field = std::ranges::find(fields, found[0].index, &Field::index);
    if (field->column != nullptr) field = fields.insert(field + 1, {field->index, field->heading, field->unit_below});
    field->bind(match, matcher.columns(), options);
  }
}

bool is_own_heading(const Field& field, const TableOptions& options) {
  return field.is_added_by_zerk() || std::ranges::count(options.own_headings, field.heading) > 0;
}

std::optional<HeadingMatch> listed_match(const Field& field, const HeadingMatcher& matcher,
                                         const TableOptions& options) {
  if (field.column != nullptr || is_own_heading(field, options)) return std::nullopt;
  const auto match = matcher.match(with_unit(field));
  if (!match || options.map.contains(match->column->name)) return std::nullopt;
  // A plant's own "Adopted" must not lift the limit on its intervals.
  return match->column->name == "adopted" && field.heading != "adopted" ? std::nullopt : match;
}

void note_wrong_unit(const Field& field, const HeadingMatch& match, TableLayout& layout) {
  if (match.column->unit == Unit::none) return;
  layout.note(fmt::format("Column {} was not read as {}, since {} is none of its units ({}).", quote(field.heading),
                          match.column->name, quote(match.remark), unit_names(match.column->unit)));
}

Fault tie_between(const Field& one, const Field& other, std::string_view column) {
  return {
      .column = std::string(column),
      .message = fmt::format("two headings fit it, {} (column {}) and {} (column {}); {}", quote(one.heading),
                             column_letters(one.index), quote(other.heading), column_letters(other.index),
                             one.heading == other.heading ? "rename or remove one"
                                                          : "choose one, as with " + map_flag(column, one.heading))};
}

Fields list_fields(Header& header, const HeadingMatcher& matcher) {
  if (!is_row_of_units(header, matcher)) header.below = {};
  Fields fields;
  for (std::size_t i = 0; i < header.headings.cells.size(); ++i) {
    std::string heading = header.headings[i].text;
    std::ranges::replace(heading, '\n', ' ');
    const auto unit = without_brackets(header.below[i].text);
    if (!heading.empty()) fields.push_back({i, heading, std::string(marks_nothing(unit) ? "" : unit)});
  }
  return fields;
}

void bind_fields(Fields& fields, const HeadingMatcher& matcher, const TableOptions& options, TableLayout& layout) {
  bind_mapped(fields, matcher, options, layout);
  std::map<const Column*, std::vector<std::pair<Field*, HeadingMatch>>> claims;
  for (auto& field : fields) {
    const auto match = listed_match(field, matcher, options);
    if (!match) continue;
    match->wrong_unit ? note_wrong_unit(field, *match, layout)
                      : void(claims[match->column].emplace_back(&field, *match));
  }
  for (auto& [column, rivals] : claims) {
    // An export has the plant's own "Status" beside zerk's "status".
    const auto rank = [](const auto& rival) {
      return std::pair(rival.second.fit, rival.first->heading != rival.second.column->name);
    };
    std::ranges::stable_sort(rivals, {}, rank);
    const auto& [field, match] = rivals.front();
    const bool tied = rivals.size() > 1 && rank(rivals[1]) == rank(rivals[0]);
    if (tied && match.fit == Fit::weak && column != matcher.columns().data()) continue;
    field->bind(match, matcher.columns(), options);
    if (tied) layout.faults.push_back(tie_between(*field, *rivals[1].first, column->name));
  }
}

void attach_unit_columns(Fields& fields, TableLayout& layout) {
  for (auto& field : fields) {
    if (!field.numbers || field.unit_index || field.numbers->unit != nullptr || field.column->unit == Unit::none)
      continue;
    const std::string name = squash(field.heading);
    const auto units = std::ranges::find_if(fields, [&](const Field& other) {
      if (!other.is_free()) return false;
      const std::string key = squash(other.heading);
      if (key.starts_with(name) && meaning("unit_heading", key.substr(name.size()))) return true;
      return other.index == field.index + 1 && (meaning("unit_heading", key) || key.ends_with("unit"));
    });
    if (units == fields.end()) continue;
    take_units_from(*units, field, layout);
  }
}

void take_units_from(Field& units, Field& field, TableLayout& layout) {
  field.unit_index = units.index;
  units.use = Use::unit;
  layout.note(fmt::format("Column {} takes its units from {}.", quote(field.heading), quote(units.heading)));
}

void publish_headings(Fields& fields, Columns columns, TableLayout& layout) {
  std::map<std::string, int> uses;
  for (const auto& column : columns) uses[std::string(column.name)] = 1;
  std::vector<std::string> renamed;
  // Sheets that are read together mostly have the same headings.
  const auto is_known = [&, known = layout.headings.size()](const Field& field) {
    return std::ranges::count(std::span(layout.headings).first(known), field.heading, &Heading::text) > 0;
  };
  for (auto& field : fields) {
    // An unknown column is stored under its heading, so a repeated heading gets a number to make it unique.
    if (field.column == nullptr) {
      const std::string typed = field.heading;
      for (int count = ++uses[typed]; count > 1; count = ++uses[field.heading]) {
        field.heading = fmt::format("{} ({})", field.heading, count);
      }
    } else if (field.fit == Fit::values) {
      const bool serves_twice = std::ranges::count(fields, field.index, &Field::index) > 1;
      if (serves_twice) renamed.push_back(fmt::format("{} as {}", quote(field.heading), field.name()));
      if (!is_known(field) && !serves_twice)
        layout.note(fmt::format("Column {} was read as {}, going by values such as {}. If that is wrong, give {}.",
                                quote(field.heading), column_in_words(field, fields), quote(field.sample),
                                map_flag("own", field.heading)));
    } else if (field.fit > Fit::name && !is_known(field) &&
               !squash(field.column->name).starts_with(squash(field.heading))) {
      renamed.push_back(fmt::format("{} as {}", quote(field.heading), column_in_words(field, fields)));
    }
    if (!is_known(field))
      layout.headings.push_back({field.heading, field.column != nullptr ? field.name() : "", read_by(field),
                                 reading_of(field), field.sample});
  }
  if (!renamed.empty()) layout.note(fmt::format("Headings were read so: {}.", join(renamed, ", ")));
}

void note_unknown_headings(const Fields& fields, Columns columns, std::string_view fate, TableLayout& layout) {
  Fields unknown;
  std::ranges::copy_if(fields, std::back_inserter(unknown), [&](const Field& each) {
    return each.is_free() && !each.is_explained && !each.is_added_by_zerk();
  });
  if (unknown.empty()) return;
  layout.note(
      fmt::format("Unknown columns, {}: {}. To use one, give --map COLUMN=HEADING.", fate, list_headings(unknown)));
  auto unused = column_names(columns);
  for (const auto& field : fields) std::erase(unused, field.name());
  for (const auto& field : std::span(unknown).first(std::min(unknown.size(), most_listed))) {
    const auto guess = field.heading.size() > 4 ? closest(field.heading, unused) : std::nullopt;
    if (!guess) continue;
    layout.note(fmt::format("If {} means {}, give {}.", quote(field.heading), *guess, map_flag(*guess, field.heading)));
  }
}

std::string list_headings(const Fields& fields) {
  std::vector<std::string> listed;
  for (const auto& field : std::span(fields).first(std::min(fields.size(), most_listed))) {
    listed.push_back(quote(field.heading));
  }
  if (fields.size() > most_listed) listed.push_back(fmt::format("and {} more", fields.size() - most_listed));
  return join(listed, ", ");
}

std::string map_flag(std::string_view column, std::string_view heading) {
  const bool plain = std::ranges::all_of(heading, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
  return fmt::format("--map {}={}", printable(column), plain ? printable(heading) : quote(heading));
}

Field* field_for(Fields& fields, std::string_view column) {
  const auto found = std::ranges::find_if(
      fields, [&](const Field& each) { return each.column != nullptr && each.column->name == column; });
  return found == fields.end() ? nullptr : &*found;
}

}  // namespace zerk::tables
