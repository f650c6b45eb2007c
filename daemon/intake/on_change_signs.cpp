#include "daemon/intake/on_change_signs.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {

std::string OnChangeSigns::advice(std::string_view source) {
  return fmt::format(
      "The source {} seems to give a value a new time only when it changes. If so, set on_change = true in its "
      "settings. "
      "Otherwise a steady value lapses, and the register's duty counts in its place.",
      quote(source));
}

void OnChangeSigns::see(const Reading& reading, Time received) {
  constexpr std::size_t most_tags = 2000;
  ++values_;
  if (!reading.value) return;
  const Time time = reading.repeated_at.value_or(reading.time);
  const auto known = tags_.find(reading.name);
  if (known == tags_.end()) {
    if (tags_.size() < most_tags) tags_.try_emplace(std::string(reading.name), Tag{*reading.value, time});
    return;
  }
  Tag& tag = known->second;
  if (time == tag.time && time + reading.hold < received)
    most_lapsed_repeats_ = std::max(most_lapsed_repeats_, ++tag.lapsed_repeats);
  if (time <= tag.time) return;
  ++(tag.value == *reading.value ? repeats_ : changes_);
  tag = {*reading.value, time, tag.reports + 1};
}

std::optional<bool> OnChangeSigns::verdict() const {
  constexpr std::int64_t several = 5;
  if (most_lapsed_repeats_ >= several) return true;
  // A gateway that sends only changes still sends everything once after each start.
  if (repeats_ * 20 > changes_) return repeats_ >= several ? std::optional(false) : std::nullopt;
  if (tags_.empty()) return std::nullopt;
  const auto [rarest, busiest] = std::ranges::minmax_element(tags_, {}, [](auto& tag) { return tag.second.reports; });
  if (keep_alives_ >= 2 || busiest->second.reports >= several * rarest->second.reports) return true;
  return std::nullopt;
}

}  // namespace zerk
