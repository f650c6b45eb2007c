#include "scheduler/methods/lubricants.hpp"

#include <algorithm>
#include <unordered_map>

#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/curve.hpp"

namespace zerk {
namespace embedded {
std::string_view lubricants();
std::string_view trade_lubricants();
}  // namespace embedded

namespace {

/// ASCII spaces and punctuation do not count. A decimal point does: grade 1.5 is not grade 15.
bool is_ignored_in_name(unsigned char c) { return c < 128 && c != '.' && std::isalnum(c) == 0; }

std::string lubricant_key(std::string_view name) {
  std::string key = upper(name);
  std::erase_if(key, is_ignored_in_name);
  return key;
}

std::vector<std::string> lubricant_keys(const Lubricant& lubricant) {
  std::vector keys{lubricant_key(lubricant.name), lubricant_key(lubricant.maker + lubricant.name)};
  std::ranges::transform(lubricant.aliases, std::back_inserter(keys), lubricant_key);
  return keys;
}

/// The last cell is left to the caller.
Lubricant read_lubricant(const std::vector<std::string>& cells) {
  auto cell = cells.begin();
  Lubricant lubricant;
  lubricant.name = *cell++;
  lubricant.maker = *cell++;
  lubricant.kind = from_name<LubricantKind>(*cell++).value();
  lubricant.thickener = from_name<Thickener>(*cell++);
  lubricant.base_oil = from_name<BaseOil>(*cell++);
  lubricant.nlgi = parse_number(*cell++);
  lubricant.viscosity_40_mm2_s = parse_number(*cell++);
  lubricant.viscosity_100_mm2_s = parse_number(*cell++);
  lubricant.lowest_c = parse_number(*cell++);
  lubricant.highest_c = parse_number(*cell++);
  lubricant.highest_speed = from_name<Range>(*cell++).value_or(lubricant.highest_speed);
  lubricant.highest_load = from_name<Range>(*cell++).value_or(lubricant.highest_load);
  lubricant.performance_factor = parse_number(*cell++).value_or(lubricant.performance_factor);
  lubricant.special = *cell++ == "yes";
  for (const auto alias : listed_words(*cell++)) lubricant.aliases.emplace_back(alias);
  lubricant.description = *cell;
  return lubricant;
}

struct BuiltInLubricants {
  std::vector<Lubricant> all;
  std::unordered_map<std::string, std::size_t> by_key;
  std::vector<methods::Knot> oil_viscosities;
};

const BuiltInLubricants& built_in_lubricants() {
  static const BuiltInLubricants table = [] {
    BuiltInLubricants read;
    for (const auto& cells : built_in_rows(embedded::lubricants()))
      read.all.emplace_back(read_lubricant(cells)).reference_c = parse_number(cells.back());
    for (const auto& cells : built_in_rows(embedded::trade_lubricants()))
      read.all.emplace_back(read_lubricant(cells)).source = cells.back();
    for (std::size_t index = 0; index < read.all.size(); ++index) {
      const Lubricant& each = read.all[index];
      for (const auto& key : lubricant_keys(each)) read.by_key[key] = index;
      if (is_bare_grade(each))
        read.oil_viscosities.push_back({each.viscosity_40_mm2_s.value(), each.viscosity_100_mm2_s.value()});
    }
    return read;
  }();
  return table;
}

/// What is left of a key that begins with the name. It builds no text, as each row tries each of the plant's own.
std::optional<std::string_view> after_name(std::string_view key, std::string_view name) {
  for (const unsigned char c : name) {
    if (is_ignored_in_name(c)) continue;
    if (!key.starts_with(static_cast<char>(std::toupper(c)))) return std::nullopt;
    key.remove_prefix(1);
  }
  return key;
}

const Lubricant* own_lubricant(const std::string& key, const Knowledge& knowledge) {
  const auto is_key = [&](std::string_view name) { return after_name(key, name) == ""; };
  const auto found = std::ranges::find_if(knowledge.lubricants, [&](const Lubricant& each) {
    const auto after_maker = after_name(key, each.maker);
    return is_key(each.name) || std::ranges::any_of(each.aliases, is_key) ||
           (after_maker && after_name(*after_maker, each.name) == "");
  });
  return found == knowledge.lubricants.end() ? nullptr : &*found;
}

const Lubricant* lubricant_by_key(const std::string& key, const Knowledge& knowledge) {
  if (key.empty()) return nullptr;
  if (const auto* own = own_lubricant(key, knowledge)) return own;
  const auto& table = built_in_lubricants();
  const auto found = table.by_key.find(key);
  if (found == table.by_key.end()) return nullptr;
  const auto& built_in = table.all[found->second];
  const auto* replacement = own_lubricant(lubricant_key(built_in.name), knowledge);
  return replacement ? replacement : &built_in;
}

}  // namespace

std::vector<Lubricant> all_lubricants(const Knowledge& knowledge) {
  auto all = knowledge.lubricants;
  std::ranges::copy_if(built_in_lubricants().all, std::back_inserter(all),
                       [&](const auto& each) { return find_lubricant(each.name, knowledge) == &each; });
  std::erase_if(all, [](const auto& each) { return each.kind == LubricantKind::fill; });
  return all;
}

const Lubricant* find_lubricant(std::string_view name, const Knowledge& knowledge) {
  if (const auto* found = lubricant_by_key(lubricant_key(name), knowledge)) return found;
  const auto slash = name.rfind('/');
  const bool has_pack_size = slash != std::string_view::npos && parse_number(trim(name.substr(slash + 1)));
  return has_pack_size ? lubricant_by_key(lubricant_key(name.substr(0, slash)), knowledge) : nullptr;
}

std::string describe(const Lubricant& lubricant, Units units) {
  std::vector<std::string> parts;
  if (lubricant.nlgi) parts.push_back(fmt::format("NLGI {}", *lubricant.nlgi));
  if (lubricant.thickener) parts.push_back(spaced_name(*lubricant.thickener));
  if (lubricant.base_oil) parts.push_back(spaced_name(*lubricant.base_oil) + " oil");
  // Grades are defined at 40 °C, and US data sheets say so too.
  if (lubricant.viscosity_40_mm2_s)
    parts.push_back(fmt::format("{} {} at 40 °C", *lubricant.viscosity_40_mm2_s, units == Units::us ? "cSt" : "mm²/s"));
  return join(parts, ", ");
}

bool same_lubricant(std::string_view one, std::string_view other, const Knowledge& knowledge) {
  const auto* known = find_lubricant(one, knowledge);
  return known ? known == find_lubricant(other, knowledge) : lubricant_key(one) == lubricant_key(other);
}

double mineral_viscosity_100(double viscosity_40_mm2_s) {
  return methods::log_log(built_in_lubricants().oil_viscosities, viscosity_40_mm2_s);
}

}  // namespace zerk
