// The lubricants that zerk knows and the plant uses, and those that planners enter.
#include "daemon/api/lists.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "scheduler/methods/lubrication.hpp"
#include "storage/lists/reports.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_entered = 500;

/// Where zerk has its figures from.
enum class KnownBy : std::uint8_t { nothing, name, app, settings, built_in };
constexpr auto names_of(KnownBy) { return words("nothing", "name", "app", "settings", "built_in"); }

constexpr std::array lubricant_fields{
    ListField{"name"},
    ListField{"maker"},
    ListField{"points", FieldType::whole},
    choice_field<KnownBy>("known_by"),
    choice_field<LubricantKind>("kind"),
    choice_field<Thickener>("thickener"),
    choice_field<BaseOil>("base_oil"),
    ListField{"nlgi", FieldType::number},
    ListField{"viscosity_40_mm2_s", FieldType::number},
    ListField{"viscosity_100_mm2_s", FieldType::number},
    ListField{"lowest_c", FieldType::number},
    ListField{"highest_c", FieldType::number},
    ListField{"source"},
};

ListRow lubricant_row(const Lubricant& each, std::int64_t points, KnownBy known_by, std::optional<LubricantKind> kind) {
  const auto word = [](auto value) { return value ? list_word(*value) : ListValue(); };
  return {each.name,
          each.maker,
          points,
          list_word(known_by),
          word(kind),
          word(each.thickener),
          word(each.base_oil),
          list_value(each.nlgi),
          list_value(each.viscosity_40_mm2_s),
          list_value(each.viscosity_100_mm2_s),
          list_value(each.lowest_c),
          list_value(each.highest_c),
          each.source};
}

KnownBy known_by(const Lubricant& lubricant, const Knowledge& knowledge) {
  if (std::ranges::count(knowledge.lubricants, lubricant.name, &Lubricant::name) == 0) return KnownBy::built_in;
  return lubricant.entered ? KnownBy::app : KnownBy::settings;
}

/// Those that most points use come first.
Answer list_lubricants(const ApiCall& call) {
  const Knowledge& knowledge = call.rules().knowledge;
  std::map<std::string, std::int64_t> points;
  std::vector<ListRow> rows;
  for (const LubricantUse& use : call.host.query(lubricants_in_use)) {
    if (const Lubricant* known = find_lubricant(use.name, knowledge)) {
      points[known->name] += use.points;
      continue;
    }
    const auto kind = use.kind ? use.kind : kind_of_lubricant(use.name, knowledge);
    const auto read = kind ? lubricant_by_name(use.name, *kind) : std::nullopt;
    rows.push_back(
        lubricant_row(read.value_or(Lubricant{use.name}), use.points, read ? KnownBy::name : KnownBy::nothing, kind));
  }
  for (const Lubricant& each : all_lubricants(knowledge))
    rows.push_back(lubricant_row(each, points[each.name], known_by(each, knowledge), each.kind));
  std::ranges::stable_sort(rows, std::greater(), [](const ListRow& row) { return std::get<std::int64_t>(row[2]); });
  return list_answer(call, lubricant_fields, std::move(rows));
}

/// As a table of the settings file. JSON's texts and numbers are TOML's too.
std::string lubricant_table(const json::object& figures) {
  std::string table = "[[lubricant]]\n";
  for (const auto& [key, value] : figures) {
    if (value.is_null() || value == "" || key == "points" || key == "known_by" || key == "source") continue;
    table += fmt::format("{} = {}\n", std::string_view(key), json_text(value));
  }
  return table + "\n";
}

/// The tables of all that were entered, but for the one that is listed under this name.
std::string other_entered(const Knowledge& knowledge, std::string_view name) {
  std::string tables;
  for (const Lubricant& each : knowledge.lubricants) {
    if (each.entered && each.name != name)
      tables += lubricant_table(row_json(lubricant_fields, lubricant_row(each, 0, KnownBy::app, each.kind)));
  }
  return tables;
}

Answer enter_lubricant(const ApiCall& call) {
  const std::string name(trim(call.text("name")));
  if (const auto fit = check_texts({name, call.text("maker")}); !fit) return pass_on(fit);
  const auto entered = call.host.edit_entered([&](const SiteRules& rules) -> Result<Entered> {
    const Lubricant* known = find_lubricant(name, rules.knowledge);
    if (known != nullptr && known_by(*known, rules.knowledge) == KnownBy::settings)
      return refuse(Error::Kind::conflict, "{} is in the settings file: change it there", quote(known->name));
    if (known == nullptr && rules.knowledge.lubricants.size() >= most_entered)
      return refuse("there are {} of the plant's own lubricants already: remove some first", most_entered);
    // Under its listed name, it takes the listed one's place however the register spells it.
    json::object figures = call.given;
    if (known != nullptr) figures["name"] = known->name;
    return Entered{other_entered(rules.knowledge, known != nullptr ? known->name : name) + lubricant_table(figures),
                   rules.entered.settings};
  });
  return entered.map([&] { return json_answer(json::object{{"name", name}}); });
}

Answer remove_lubricant(const ApiCall& call) {
  const std::string name = call.text("name");
  const auto removed = call.host.edit_entered([&](const SiteRules& rules) -> Result<Entered> {
    const Lubricant* known = find_lubricant(name, rules.knowledge);
    if (known == nullptr || !known->entered)
      return refuse(Error::Kind::not_found, "no lubricant {} has been entered", quote(name));
    return Entered{other_entered(rules.knowledge, known->name), rules.entered.settings};
  });
  return removed.map([&] { return json_answer(json::object{{"name", name}}); });
}

}  // namespace

void add_lubricant_routes(ApiRoutes& routes) {
  routes.add("list_lubricants", list_lubricants);
  routes.add("enter_lubricant", enter_lubricant);
  routes.add("remove_lubricant", remove_lubricant);
}

}  // namespace zerk
