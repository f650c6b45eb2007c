#pragma once

#include "daemon/plant/plant.hpp"

namespace zerk {

/// One subject's past, from the plant's store.
class SubjectHistory final : public History {
 public:
  SubjectHistory(Plant& plant, const Tracked& tracked) : plant_(plant), tracked_(tracked) {}

  Time rolled_up_until() override { return tracked_.rolled_up_until; }
  Span extent() override;
  Channels readings(Span span) override;
  Channels readings_of(Signal signal, Span span) override;
  std::vector<Summary> summaries(Span span) override { return plant_.summaries(tracked_.id, span); }
  void keep(const Summary& summary) override { plant_.keep_summary(tracked_.id, summary); }

  NewestReadings newest() const;

 private:
  Plant& plant_;
  const Tracked& tracked_;
};

}  // namespace zerk
