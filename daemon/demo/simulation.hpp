#pragma once

#include <vector>

#include "scheduler/core/reading.hpp"
#include "scheduler/register/lot.hpp"

namespace zerk {

/// What the sample plant's sensors read at any moment. The same moment always gives the same readings.
class Simulation {
 public:
  /// Its stories are timed to be under way at `today`.
  explicit Simulation(Time today) : today_(today) {}

  void add_point(const Point& point, double extra_c, std::string story);
  void add_store(const Lot& lot);
  /// Their texts last as long as the simulation.
  std::vector<Reading> readings_at(Time time) const;

 private:
  struct SensedPoint {
    Point row;
    double extra_c = 0;
    std::string story;
  };
  void read_point(const SensedPoint& point, Time time, std::vector<Reading>& readings) const;

  Time today_;
  std::vector<SensedPoint> points_;
  std::vector<Lot> stores_;
};

}  // namespace zerk
