#include "config/knowledge_settings.hpp"

#include <algorithm>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"

namespace zerk {
namespace {

std::map<BearingType, Method> read_default_methods(const Section& section) {
  std::map<BearingType, Method> methods;
  for (const std::string_view name : all_names<BearingType>) {
    const auto method = section.choice<Method>(name);
    const BearingType type = from_name<BearingType>(name).value();
    if (method == Method::fixed || method == Method::gear || (method == Method::fyh && type != BearingType::insert)) {
      section.fault(name, "must be skf, classic or snr, or fyh for insert");
    } else if (method) {
      methods[type] = *method;
    }
  }
  return methods;
}

MethodPolicy read_method_policy(const Section& section) {
  MethodPolicy policy;
  const auto read = [](const Section& from, std::string_view key, double& value, double lowest, double highest) {
    value = from.number(key, lowest, highest).value_or(value);
  };
  const auto read_each = [&](std::string_view key, BySeverity& figures, double lowest, double highest) {
    const Section table = section.table(key);
    for (std::size_t index = 0; index < figures.values.size(); ++index) {
      read(table, all_names<Severity>[index], figures.values[index], lowest, highest);
    }
    if (!std::ranges::is_sorted(figures.values, std::greater())) {
      section.fault(key, "a worse level must not have a higher figure than a milder one");
    }
  };
  read(section, "assumed_temp_c", policy.assumed_temp_c, -40, 150);
  read(section, "assumed_ball_load_ratio", policy.assumed_ball_load_ratio, 2, 100);
  read(section, "assumed_roller_load_ratio", policy.assumed_roller_load_ratio, 2, 100);
  read(section, "assumed_store_temp_c", policy.assumed_store_temp_c, -40, 60);
  read(section, "assumed_store_humidity_pct", policy.assumed_store_humidity_pct, 0, 100);
  policy.default_methods = read_default_methods(section.table("default_methods"));
  read(section, "grease_calendar_limit_h", policy.grease_calendar_limit_h, 24, 100'000);
  read_each("contamination_factors", policy.contamination_factors, 0.01, 1);
  read_each("vibration_factors", policy.vibration_factors, 0.01, 1);
  policy.clear_out_every = static_cast<int>(section.whole("clear_out_every", 0, 100).value_or(policy.clear_out_every));
  read(section, "after_purge_factor", policy.after_purge_factor, 0.01, 1);
  read_each("oil_months_by_contamination", policy.oil_months_by_contamination, 0.1, 12);
  read(section, "oil_sample_months", policy.oil_sample_months, 0.1, 60);
  policy.fatigue_life = section.choice<FatigueLife>("fatigue_life").value_or(policy.fatigue_life);
  read(section, "reliability_pct", policy.reliability_pct, 90, 99.95);
  return policy;
}

std::string read_entry_name(const Section& section) {
  std::string name(trim(section.text("name").value_or("")));
  if (name.empty()) section.fault("name", "a name is needed, as the register writes it");
  return name;
}

void read_viscosities(const Section& section, Lubricant& lubricant) {
  lubricant.viscosity_40_mm2_s = section.number("viscosity_40_mm2_s", 2, 100'000);
  lubricant.viscosity_100_mm2_s = section.number("viscosity_100_mm2_s", 1, 10'000);
  if (lubricant.viscosity_100_mm2_s && lubricant.viscosity_100_mm2_s >= lubricant.viscosity_40_mm2_s) {
    section.fault("viscosity_100_mm2_s", "needs a higher viscosity_40_mm2_s beside it");
  }
}

void read_temperatures(const Section& section, Lubricant& lubricant) {
  lubricant.lowest_c = section.number("lowest_c", -100, 400);
  lubricant.highest_c = section.number("highest_c", -100, 400);
  if (lubricant.highest_c && lubricant.lowest_c >= lubricant.highest_c)
    section.fault("highest_c", "must be above lowest_c");
  lubricant.reference_c = section.number("reference_c", 40, 200);
}

Lubricant read_own_lubricant(const Section& section) {
  Lubricant lubricant{read_entry_name(section), section.text("maker").value_or("")};
  lubricant.kind = section.choice<LubricantKind>("kind").value_or(lubricant.kind);
  lubricant.thickener = section.choice<Thickener>("thickener");
  if (lubricant.thickener && lubricant.kind == LubricantKind::oil) section.fault("thickener", "an oil has none");
  lubricant.base_oil = section.choice<BaseOil>("base_oil");
  lubricant.nlgi = section.number("nlgi", 0, 6);
  read_viscosities(section, lubricant);
  read_temperatures(section, lubricant);
  lubricant.highest_speed = section.choice<Range>("highest_speed").value_or(lubricant.highest_speed);
  lubricant.highest_load = section.choice<Range>("highest_load").value_or(lubricant.highest_load);
  lubricant.performance_factor = section.number("performance_factor", 0.1, 10).value_or(lubricant.performance_factor);
  lubricant.description = section.text("description").value_or("");
  lubricant.aliases = section.texts("aliases").value_or(std::vector<std::string>());
  return lubricant;
}

void add_own_lubricant(const Section& section, Knowledge& knowledge) {
  Lubricant lubricant = read_own_lubricant(section);
  const auto check_unused = [&](std::string_view key, const std::string& name) {
    const auto is_it = [&](const Lubricant& own) { return &own == find_lubricant(name, knowledge); };
    if (std::ranges::any_of(knowledge.lubricants, is_it))
      section.fault(key, quote(name) + " names an earlier lubricant");
  };
  check_unused("name", lubricant.name);
  for (const auto& alias : lubricant.aliases) check_unused("aliases", alias);
  knowledge.lubricants.push_back(std::move(lubricant));
}

void add_gun(const Section& section, std::vector<Gun>& guns) {
  Gun gun{read_entry_name(section), section.number("grams_per_stroke", 0.01, 100).value_or(1),
          section.flag("default").value_or(false)};
  if (!section.has("grams_per_stroke")) section.fault("grams_per_stroke", "is needed: weigh ten strokes, and divide");
  for (const Gun& earlier : guns) {
    if (lower(earlier.name) == lower(gun.name)) section.fault("name", quote(gun.name) + " names an earlier gun");
    if (earlier.is_default && gun.is_default) section.fault("default", "only one gun can be the default");
  }
  guns.push_back(std::move(gun));
}

}  // namespace

Result<void> set_entered_lubricants(Knowledge& knowledge, std::string_view toml) {
  const Section top = Section::parse(toml, {});
  std::erase_if(knowledge.lubricants, [](const Lubricant& each) { return each.entered; });
  for (const Section& section : top.tables("lubricant")) {
    Lubricant lubricant = read_own_lubricant(section);
    lubricant.entered = true;
    // The app does not ask for these, so a listed lubricant keeps its own.
    if (const Lubricant* listed = find_lubricant(lubricant.name, {})) {
      lubricant.reference_c = listed->reference_c;
      lubricant.highest_speed = listed->highest_speed;
      lubricant.highest_load = listed->highest_load;
      lubricant.performance_factor = listed->performance_factor;
    }
    knowledge.lubricants.push_back(std::move(lubricant));
  }
  if (const auto faults = top.faults(); !faults.empty()) return refuse("{}", faults.front().message);
  return {};
}

Knowledge read_knowledge(const Section& top) {
  Knowledge knowledge{.policy = read_method_policy(top.table("policy"))};
  for (const Section& section : top.tables("lubricant")) add_own_lubricant(section, knowledge);
  for (const Section& section : top.tables("gun")) add_gun(section, knowledge.guns);
  knowledge.units = top.choice<Units>("units").value_or(knowledge.units);
  const Section bearings = top.table("bearings");
  knowledge.catalogue.set_numbering(bearings.choice<Numbering>("numbering").value_or(Numbering::iso));
  if (const auto text = bearings.file("file")) {
    for (const Fault& fault : knowledge.catalogue.add(*text)) bearings.fault("file", describe(fault));
  }
  return knowledge;
}

}  // namespace zerk
