// The ways in which answers have widened since 0.1.0. Each can surprise a program, so each is listed by name.
// Inputs need no entry: taking more, such as any text for a choice, breaks no program.

const newTasks = ["top_up", "check", "filter", "clean", "turn", "other", "repair"];

export const mayGainValue = (name, value) => name === "task" && newTasks.includes(value);

const scheduleRows = [
  /^gives (described )?GET \/schedule 200\.items\[\]$/,
  /^gives .*\.schedule\[\]$/,
  /^gives (zerk plan|zerk schedule|view v_schedule)\[\]$/,
  /^gives topic state\/\+\/\+(\.\w+)?$/,
];

// A task with no date, and a lot of unknown age. No earlier release could store either.
export const mayBecomeNull = (key, name) =>
  (["interval_h", "due"].includes(name) && scheduleRows.some((place) => place.test(key))) ||
  (name === "packed" && /^gives (described )?GET \/lots 200\.items\[\]$/.test(key));
