// Markdown tables, and the figures and verdicts in their cells.
export const NOTHING = "–";

export function table(header, rows) {
  if (rows.length === 0) return "None of the chosen workloads belongs here.";
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const count = (value) => value?.toLocaleString("en-US") ?? NOTHING;

export function time(outcome) {
  if (outcome?.failure) return "**failed**";
  if (outcome?.over) return `> ${outcome.over} s`;
  return outcome?.seconds === undefined ? NOTHING : `${outcome.seconds.toFixed(2)} s`;
}

/** Time and memory, with the number of runs if it fell short of `runs`. */
export function cost(outcome, runs) {
  const memory = outcome?.megabytes === undefined ? "" : `, ${Math.round(outcome.megabytes)} MB`;
  const fewer = outcome?.runs < runs ? ` (${outcome.runs} of ${runs} runs)` : "";
  return time(outcome) + memory + fewer;
}

export const quotient = (top, bottom) => (top === undefined || bottom === undefined ? undefined : { value: top / bottom });

/** Against a peer that timed out, only an upper bound is known. */
export const timeRatio = (ours, theirs) =>
  theirs?.over && ours?.seconds ? { value: ours.seconds / theirs.over, bound: true } : quotient(ours?.seconds, theirs?.seconds);

export const memoryRatio = (ours, theirs) => quotient(ours?.megabytes, theirs?.megabytes);

export const verdict = (met) => (met ? "met" : "**missed**");

/** A ratio, judged against its target if it has one. A bound above the target decides nothing. */
export function judged(ratio, target) {
  if (ratio === undefined) return NOTHING;
  const { value, bound } = ratio;
  const figure = bound ? `< ${(Math.ceil(value * 100) / 100).toFixed(2)}×` : `${value.toFixed(2)}×`;
  if (target === undefined) return figure;
  return `${figure} ${bound && value > target ? "undecided" : verdict(value <= target)}`;
}
