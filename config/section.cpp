#include "config/section.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::array<std::pair<std::string_view, double>, 6> hours_per_unit{
    {{"ms", 1 / 3.6e6}, {"s", 1 / 3600.0}, {"min", 1 / 60.0}, {"m", 1 / 60.0}, {"h", 1}, {"d", 24}}};

std::optional<std::string> scalar_text(const toml::node& node) {
  if (node.is_string()) return node.value<std::string>();
  if (node.is_boolean()) return *node.value<bool>() ? "true" : "false";
  if (node.is_number()) return fmt::format("{}", node.value<double>().value_or(0));
  if (const auto date = node.is_date() ? node.value<toml::date>() : std::nullopt)
    return fmt::format("{:04}-{:02}-{:02}", date->year, date->month, date->day);
  return std::nullopt;
}

}  // namespace

std::optional<Duration> parse_duration(std::string_view text) {
  for (const auto& [unit, hours] : hours_per_unit) {
    if (!text.ends_with(unit)) continue;
    if (const auto count = parse_number(trim(text.substr(0, text.size() - unit.size())))) {
      return from_hours(*count * hours);
    }
  }
  return std::nullopt;
}

struct SettingsDocument {
  toml::table root;
  toml::table absent;
  std::filesystem::path folder;
  std::vector<SettingsFault> faults;
  /// For each table that was opened: its dotted name, and the keys asked of it.
  std::map<const toml::table*, std::pair<std::string, std::set<std::string, std::less<>>>> asked;
};

struct Section::Table {
  std::shared_ptr<SettingsDocument> document;
  const toml::table* values;
  std::string prefix;

  const toml::node* ask(std::string_view key) const {
    auto& [name, keys] = document->asked[values];
    name = prefix;
    keys.emplace(key);
    return values->get(key);
  }

  Section child(std::string_view key, const toml::table* table) const {
    return Section(std::make_shared<Table>(Table{document, table, fmt::format("{}{}.", prefix, printable(key))}));
  }
};

Section Section::parse(std::string_view toml, const std::filesystem::path& folder) {
  auto document = std::make_shared<SettingsDocument>();
  document->folder = folder;
  try {
    document->root = toml::parse(toml);
  } catch (const toml::parse_error& error) {
    document->faults.push_back({error.source().begin.line, std::string(error.description())});
  }
  return Section(std::make_shared<Table>(Table{document, &document->root, ""}));
}

Section Section::table(std::string_view key) const {
  const auto* node = table_->ask(key);
  if (node != nullptr && !node->is_table()) fault(key, fmt::format("must be a table: write [{}]", key));
  return table_->child(key, node != nullptr && node->is_table() ? node->as_table() : &table_->document->absent);
}

std::vector<Section> Section::tables(std::string_view key) const {
  std::vector<Section> sections;
  const auto* node = table_->ask(key);
  if (node != nullptr && node->is_array_of_tables()) {
    for (const auto& each : *node->as_array()) sections.push_back(table_->child(key, each.as_table()));
  } else if (node != nullptr) {
    fault(key, fmt::format("must be a list of tables: write [[{}{}]]", table_->prefix, key));
  }
  return sections;
}

std::vector<std::string> Section::keys() const {
  std::vector<std::string> names;
  for (const auto& entry : *table_->values) names.emplace_back(entry.first.str());
  return names;
}

std::string Section::excerpt(const std::vector<std::string_view>& keys) const {
  toml::table part;
  for (const auto key : keys) {
    if (const auto* node = table_->values->get(key)) part.insert(key, *node);
  }
  std::ostringstream text;
  text << part;
  return text.str();
}

void Section::pass_over(const std::vector<std::string_view>& keys) const {
  for (const auto key : keys) table_->ask(key);
}

std::size_t Section::faults_so_far() const { return table_->document->faults.size(); }

bool Section::has(std::string_view key) const { return table_->values->contains(key); }

std::optional<std::string> Section::text(std::string_view key) const {
  const auto* node = table_->ask(key);
  if (node == nullptr) return std::nullopt;
  if (!node->is_string()) fault(key, "must be text in quotes");
  return node->value_exact<std::string>();
}

std::optional<std::vector<std::string>> Section::texts(std::string_view key) const {
  const auto* node = table_->ask(key);
  if (node == nullptr) return std::nullopt;
  if (const auto single = scalar_text(*node)) return std::vector{*single};
  std::vector<std::string> list;
  if (const auto* array = node->as_array()) {
    for (const auto& each : *array) {
      if (const auto value = scalar_text(each)) list.push_back(*value);
    }
    if (list.size() == array->size()) return list;
  }
  fault(key, R"(must be a list such as ["a", "b"])");
  return std::nullopt;
}

std::optional<bool> Section::flag(std::string_view key) const {
  const auto* node = table_->ask(key);
  if (node == nullptr) return std::nullopt;
  if (!node->is_boolean()) fault(key, "must be true or false");
  return node->value_exact<bool>();
}

std::optional<double> Section::number(std::string_view key, double lowest, double highest) const {
  const auto* node = table_->ask(key);
  if (node == nullptr) return std::nullopt;
  const auto value = node->is_number() ? node->value<double>() : std::nullopt;
  if (value && *value >= lowest && *value <= highest) return value;
  fault(key, fmt::format("must be a number from {} to {}", lowest, highest));
  return std::nullopt;
}

std::optional<std::int64_t> Section::whole(std::string_view key, std::int64_t lowest, std::int64_t highest) const {
  const auto* node = table_->ask(key);
  if (node == nullptr) return std::nullopt;
  const auto value = node->value_exact<std::int64_t>();
  if (value && *value >= lowest && *value <= highest) return value;
  fault(key, fmt::format("must be a whole number from {} to {}", lowest, highest));
  return std::nullopt;
}

std::optional<Duration> Section::duration(std::string_view key, Duration shortest, Duration longest) const {
  const auto* node = table_->ask(key);
  if (node == nullptr) return std::nullopt;
  const auto value = parse_duration(node->value_exact<std::string>().value_or(""));
  if (!value) {
    fault(key, R"(must be a length of time in quotes, such as "30s", "15min", "1h" or "35d")");
  } else if (*value < shortest) {
    fault(key, fmt::format("must be at least {}s", rounded(in_hours(shortest) * 3600, 3)));
  } else if (*value > longest) {
    fault(key, "must be at most " + describe_hours(in_hours(longest)));
  } else {
    return value;
  }
  return std::nullopt;
}

std::optional<std::filesystem::path> Section::path(std::string_view key) const {
  const auto name = text(key);
  if (!name) return std::nullopt;
  // Under systemd, LoadCredential= puts files that only root may read into this folder.
  if (const char* credentials = std::getenv("CREDENTIALS_DIRECTORY")) {
    std::error_code ignored;
    auto credential = std::filesystem::path(credentials) / *name;
    if (std::filesystem::is_regular_file(credential, ignored)) return credential;
  }
  return table_->document->folder / *name;
}

std::optional<std::string> Section::file(std::string_view key) const {
  const auto name = path(key);
  if (!name) return std::nullopt;
  const std::ifstream in(*name, std::ios::binary);
  std::error_code ignored;
  if (!in || std::filesystem::is_directory(*name, ignored)) {
    fault(key, fmt::format("cannot read {}: {}", name->string(), std::strerror(in ? EISDIR : errno)));
    return std::nullopt;
  }
  std::ostringstream content;
  content << in.rdbuf();
  return content.str();
}

std::optional<std::string> Section::secret(std::string_view key) const {
  const std::string file_key = fmt::format("{}_file", key);
  auto given = text(key);
  const auto filed = file(file_key);
  if (given && filed) fault(file_key, fmt::format("give either this or {}, not both", key));
  if (filed) return filed->substr(0, filed->find_first_of("\r\n"));
  return given;
}

std::optional<std::string> Section::listed(std::string_view key, const std::vector<std::string_view>& choices) const {
  auto name = text(key);
  if (!name || std::ranges::find(choices, *name) != choices.end()) return name;
  const auto guess = closest(*name, choices);
  fault(key, fmt::format("{} is not one of {}{}", quote(*name), join(choices, ", "),
                         guess ? fmt::format("; did you mean {}?", *guess) : ""));
  return std::nullopt;
}

void Section::fault(std::string_view key, std::string_view message) const {
  const auto* node = table_->values->get(key);
  const auto line = (node != nullptr ? node : table_->values)->source().begin.line;
  table_->document->faults.push_back({line, fmt::format("{}{}: {}", table_->prefix, printable(key), message)});
}

std::vector<SettingsFault> Section::faults() const {
  auto all = table_->document->faults;
  for (const auto& [values, asked] : table_->document->asked) {
    const auto& [prefix, known] = asked;
    const std::vector<std::string_view> choices(known.begin(), known.end());
    for (const auto& [key, node] : *values) {
      if (known.contains(key.str())) continue;
      const auto guess = closest(key.str(), choices);
      all.push_back({key.source().begin.line,
                     fmt::format("{}{}: no such setting; {}", prefix, printable(key.str()),
                                 guess ? fmt::format("did you mean {}?", *guess) : "here are " + join(choices, ", "))});
    }
  }
  std::ranges::stable_sort(all, {}, &SettingsFault::line);
  return all;
}

}  // namespace zerk
