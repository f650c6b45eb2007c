#include "scheduler/register/task_title.hpp"

#include "scheduler/core/text.hpp"
#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("a title gives a kind that restarts other tasks only where it is clear") {
  const std::vector<std::pair<TaskKind, std::string_view>> titles{
      {TaskKind::oil_change,
       "Change oil|Oil change|Change gear oil|Change oil (VG 220)|Change oil - reducer|Change oil in gearbox|"
       "Change oil and filter|Replace filter and oil|Drain and refill|Vidange|Cambio de aceite|Ölwechsel"},
      {TaskKind::replace, "Replace bearing|Bearing replacement|Change the fan bearings|Replace bearing 6309"},
      {TaskKind::oil_sample, "Oil sample|Take sample|Oil analysis|Analysis|Analyse d'huile"},
      {TaskKind::top_up, "Top up|Top-up oil|Check and top up oil"},
      {TaskKind::filter, "Change oil filter|Replace air and oil filters|Change breather"},
      {TaskKind::check, "Vibration analysis|Thermography analysis|Check hopper level|Inspect and replace breather"},
      {TaskKind::grease, "Grease|Regrease bearing|Clean and grease"},
      {TaskKind::turn, "Turn shaft|Rotate by hand"},
      {TaskKind::other,
       "Replace bearing isolator|Replace probe on bearing|Drain oil drip tray|Replace oil ring|Replace oil mist nozzle|"
       "Change oil absorbent pads|Replace oil pump|Empty grease trap|Do not grease|Turn off heater|Sample cooling "
       "water"},
  };
  for (const auto& [kind, list] : titles) {
    for (const std::string_view title : split(list, '|')) {
      INFO(title);
      CHECK(name_of(read_title(title).kind.value()) == name_of(kind));
    }
  }
}

TEST_CASE("only a check of the oil's level is included in a top-up") {
  for (const char* title : {"Check level", "Check oil level", "Level check", "Inspect sight glass"})
    CHECK(read_title(title).checks_level);
  for (const char* title : {"Check hopper level", "Check tank 3 acid level", "Check coolant level", "Check for leaks"})
    CHECK_FALSE(read_title(title).checks_level);
}

}  // namespace zerk::test
