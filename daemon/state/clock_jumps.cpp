#include "daemon/state/clock_jumps.hpp"

#include "storage/records/meta.hpp"

namespace zerk {

std::optional<Span> last_clock_jump(const Database& db) {
  const Span jump{meta_time(db, "clock_jumped_from"), meta_time(db, "clock_jumped_to")};
  return jump.empty() ? std::nullopt : std::optional(jump);
}

void set_clock_jump(Database& db, std::optional<Span> jump) {
  set_meta(db, "clock_jumped_from", unix_ms(jump.value_or(Span()).from));
  set_meta(db, "clock_jumped_to", unix_ms(jump.value_or(Span()).to));
}

Time trusted_time(const Database& db, Time now) {
  const auto jump = last_clock_jump(db);
  return jump && now < jump->to + jump_doubted_for ? std::min(now, jump->from) : now;
}

}  // namespace zerk
