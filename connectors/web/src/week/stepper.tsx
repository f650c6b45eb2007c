import { place } from "../app/router";
import { addDays, mondayOf, today } from "../format/days";
import { Stepper } from "../ui/stepper";

export function WeekStepper({ monday }: { monday: string }) {
  const { crew } = place.value.params;
  const present = mondayOf(today());
  return (
    <Stepper
      noun="week"
      previous={{ week: addDays(monday, -7), crew }}
      next={{ week: addDays(monday, 7), crew }}
      present={!!place.value.params.week && monday !== present && ["Today", { crew }]}
    />
  );
}
