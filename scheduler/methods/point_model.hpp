#pragma once

#include "scheduler/methods/fatigue.hpp"
#include "scheduler/methods/rules.hpp"

namespace zerk::methods {

struct PointModel final : WearModel {
  UsualDuty usual;
  Rule rule;
  double doses_held = 1;       ///< By an automatic lubricator.
  double limit_h = unlimited;  ///< The row's `interval_h`.
  double stopped_rate = 0;
  std::optional<FatigueRule> fatigue;

  Steps steps(const Duty& duty) const {
    Steps steps = steps_of(rule, duty);
    if (doses_held != 1) steps.apply(Effect::reservoir, doses_held);
    steps.limit(Effect::interval_h, limit_h);
    return steps;
  }

  WearRates running(const Conditions& conditions) const override {
    const Duty duty = usual.with(conditions);
    return {1 / std::max(steps(duty).hours, std::min(shortest_interval_h, limit_h)),
            fatigue ? 1 / std::max(fatigue->life_h(duty), shortest_interval_h) : 0};
  }

  WearRates stopped(const Conditions&) const override { return {stopped_rate, 0}; }
};

}  // namespace zerk::methods
