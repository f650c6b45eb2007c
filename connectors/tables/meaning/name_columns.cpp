#include "connectors/tables/meaning/name_columns.hpp"

#include <algorithm>

namespace zerk::tables {
namespace {

/// Each code has one name, and some code is in several rows.
bool goes_with(const SheetEvidence& sheet, const Field& codes, const Field& names) {
  std::map<std::string_view, std::string_view> name_by_code;
  std::set<std::string_view> all_names;
  bool repeats = false;
  for (const RawRow& row : sheet.sample) {
    const std::string &code = row[codes.index].text, &name = row[names.index].text;
    const bool goes_on = (code.empty() || is_ditto(code)) && (name.empty() || is_ditto(name));
    repeats = repeats || goes_on;
    if (code.empty() || name.empty() || is_ditto(code) || is_ditto(name)) continue;
    const auto [known, is_new] = name_by_code.emplace(code, name);
    if (known->second != name) return false;
    repeats = repeats || !is_new;
    all_names.insert(name);
  }
  return repeats && all_names.size() > 1;
}

}  // namespace

void claim_codes_of_machines(SheetEvidence& sheet) {
  const auto named = std::ranges::find_if(
      sheet.claims, [](const Claim& claim) { return claim.is_for("asset") && claim.match.fit <= Fit::words; });
  if (named == sheet.claims.end() || named->evidence->values.look_like("tag") || !sheet.options.stored_columns.empty())
    return;
  const Evidence& names = *named->evidence;
  for (Evidence& each : sheet.columns) {
    const bool may_be = each.words.has("id") || (each.words.ideas.empty() && each.values.look_like("tag"));
    if (&each == &names || !may_be || !sheet.is_open(each)) continue;
    const bool has_other_use = std::ranges::any_of(sheet.claims, [&](const Claim& claim) {
      return claim.evidence == &each && !claim.is_for("area") && !claim.is_for("asset");
    });
    if (has_other_use || !goes_with(sheet, each.field, names.field)) continue;
    each.is_machines_code = true;
    if (auto claim = sheet.maker.claim(each, "asset", Fit::words))
      sheet.claims.insert(sheet.claims.begin(), std::move(*claim));
    return;
  }
}

void prefer_tag_to_name(SheetEvidence& sheet) {
  std::vector<Claim*> rivals;
  for (Claim& claim : sheet.claims) {
    if (claim.is_for("asset")) rivals.push_back(&claim);
  }
  const auto is_tag = [&](const Claim* claim) {
    const Evidence& evidence = *claim->evidence;
    const bool was_own = std::ranges::count(sheet.options.stored_columns, evidence.field.heading) > 0;
    // Under a bare "No." or "ID", a number that differs in each row may be the row's, and not the machine's.
    const bool names_machine = evidence.words.has("tag") || evidence.words.has("asset") ||
                               evidence.words.has("motor") ||
                               (!evidence.words.has("area") && evidence.values.variety() < evidence.values.size());
    return evidence.is_machines_code || (!was_own && names_machine && evidence.values.look_like("tag"));
  };
  if (rivals.size() < 2 || std::ranges::none_of(rivals, is_tag)) return;
  std::vector<Claim> descriptions;
  for (Claim* rival : rivals) {
    if (is_tag(rival) || rival->evidence->values.look_like("tag")) continue;
    rival->match.fit = Fit::values;
    if (auto claim = sheet.maker.claim(*rival->evidence, "description", Fit::words))
      descriptions.push_back(std::move(*claim));
  }
  std::ranges::move(descriptions, back_inserter(sheet.claims));
}

void prefer_names_to_numbers(SheetEvidence& sheet) {
  const auto is_number = [](const Claim& claim) {
    return claim.is_for("point") && claim.evidence->values.look_like("number");
  };
  const bool has_name = std::ranges::any_of(sheet.claims, [&](const Claim& claim) {
    return claim.is_for("point") && !is_number(claim) && !claim.evidence->values.empty() &&
           claim.match.fit <= Fit::words;
  });
  if (has_name && sheet.options.stored_columns.empty())
    std::erase_if(sheet.claims, [&](const Claim& claim) { return is_number(claim) && claim.match.fit >= Fit::weak; });
}

void find_point(SheetEvidence& sheet) {
  const auto is = [](std::string_view column) {
    return [column](const Evidence& each) { return each.field.is(column); };
  };
  const auto asset = std::ranges::find_if(sheet.columns, is("asset"));
  if (asset == sheet.columns.end() || std::ranges::any_of(sheet.columns, is("point")) ||
      !sheet.options.stored_columns.empty())
    return;
  const auto next = std::find_if_not(asset + 1, sheet.columns.end(), is("description"));
  if (next == sheet.columns.end() || !sheet.is_open(*next)) return;
  if (!next->values.look_like("text") || next->values.look_like("figure") ||
      next->values.variety() <= asset->values.variety())
    return;
  if (const auto claim = sheet.maker.claim(*next, "point", Fit::values)) claim->bind(sheet.matcher, sheet.options);
}

void describe_plant_items(SheetEvidence& sheet) {
  const bool is_plant = std::ranges::any_of(
      sheet.columns, [](const Evidence& each) { return each.field.is("asset") && each.words.has("area"); });
  for (Evidence& each : sheet.columns) {
    if (!is_plant || !each.field.is("area") || !each.words.has("name") ||
        field_for(sheet.fields, "description") != nullptr)
      continue;
    if (const auto claim = sheet.maker.claim(each, "description", Fit::words))
      claim->bind(sheet.matcher, sheet.options);
  }
}

}  // namespace zerk::tables
