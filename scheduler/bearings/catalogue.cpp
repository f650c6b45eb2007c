#include "scheduler/bearings/catalogue.hpp"

#include <algorithm>

#include "scheduler/bearings/built_in.hpp"
#include "scheduler/bearings/catalogue_file.hpp"
#include "scheduler/bearings/suffixes.hpp"
#include "scheduler/bearings/typed_text.hpp"
#include "scheduler/bearings/variants.hpp"

namespace zerk {
namespace bearings {
namespace {

/// The row with the whole of this designation. Keys alone can mislead: 6220-2RS and 62202-RS have the same one.
const Entry* written_so(const Shelf& shelf, const Parts& typed) {
  const auto* entry = shelf.exactly(typed.key);
  return entry && entry->parts.basic_key == typed.basic_key ? entry : nullptr;
}

const Entry* choose_variant(const Shelf* own, const Parts& typed) {
  const auto& shelf = built_in_shelf_with(typed.basic_key);
  const auto* built_in = written_so(shelf, typed);
  if (!built_in) built_in = likest(shelf.variants(typed.basic_key), typed);
  if (!own) return built_in;
  if (const auto* entry = written_so(*own, typed)) return entry;
  const auto variants = own->variants(typed.basic_key);
  Shelf::Entries covering;
  std::ranges::copy_if(variants, std::back_inserter(covering), [&](auto* each) { return covers(*each, typed.found); });
  if (!covering.empty()) return likest(covering, typed);
  if (!built_in) return likest(variants, typed);
  const auto* replacement = written_so(*own, built_in->parts);
  return replacement ? replacement : built_in;
}

/// An inch tapered bearing's cup is often cut to the digits in which it differs from the cone, as in LM11949/10, or
/// parted from it by a dash or a space.
std::string with_cup_in_full(std::string_view text) {
  const auto slash = text.find('/') == std::string_view::npos ? text.find_last_of("- ") : text.find('/');
  if (slash == std::string_view::npos) return {};
  const auto cone = key_of(text.substr(0, slash));
  const auto cup = key_of(text.substr(slash + 1));
  return key_of(cone + "/" + cone.substr(0, cone.size() - std::min(cone.size(), cup.size())) + cup);
}

/// For text outside the series: the row whose designation it is, or begins with before a gap and known suffixes.
const Entry* outside_series(const Shelf& shelf, Parts& typed) {
  const std::string_view text = typed.text;
  for (std::size_t end = text.size(); end > 0; --end) {
    if (end < text.size() && (!is_gap(text[end]) || is_gap(text[end - 1]))) continue;
    const auto* entry = shelf.exactly(key_of(text.substr(0, end)));
    if (!entry) entry = shelf.exactly(with_cup_in_full(text.substr(0, end)));
    if (!entry || !entry->parts.series.empty()) continue;
    Identification found{.basic = entry->row.designation, .type = entry->row.type, .maker = typed.found.maker};
    found.features = entry->parts.found.features;
    read_suffixes(text.substr(end), found);
    if (!found.features.unknown_suffixes.empty()) continue;
    typed.found = std::move(found);
    return entry;
  }
  return nullptr;
}

}  // namespace
}  // namespace bearings

Faults Catalogue::add(std::string_view csv_text) {
  auto file = bearings::read_catalogue_file(csv_text);
  const bearings::Shelf added(file.entries);
  if (own_) {
    std::ranges::copy_if(own_->entries(), std::back_inserter(file.entries),
                         [&](const auto& earlier) { return !added.exactly(earlier.parts.key); });
  }
  own_ = std::make_shared<const bearings::Shelf>(std::move(file.entries));
  return std::move(file.faults);
}

Identification Catalogue::identify(std::string_view as_typed) const {
  auto typed = bearings::take_apart(as_typed);
  const bearings::Entry* entry = nullptr;
  if (!typed.series.empty() && !typed.names_two) {
    entry = bearings::choose_variant(own_.get(), typed);
  } else {
    if (own_) entry = bearings::outside_series(*own_, typed);
    if (!entry) entry = bearings::outside_series(bearings::built_in_shelf(), typed);
  }
  if (entry) bearings::take_figures(*entry, typed);
  return std::move(typed.found);
}

std::vector<CatalogueRow> Catalogue::rows() const {
  std::vector<CatalogueRow> all;
  for (const auto& entry : bearings::built_in_shelf().entries()) {
    if (!own_ || !own_->exactly(entry.parts.key)) all.push_back(entry.row);
  }
  if (own_) std::ranges::transform(own_->entries(), std::back_inserter(all), &bearings::Entry::row);
  return all;
}

}  // namespace zerk
