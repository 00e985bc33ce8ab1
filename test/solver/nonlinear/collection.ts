import { readFileSync } from "node:fs";

const numbers = (field) => field.split(" ").map((entry) => (entry === "-" ? null : Number(entry)));

/** The problems of hock-schittkowski.txt, each with its known local minima, the least first. */
export const collection = readFileSync(new URL("hock-schittkowski.txt", import.meta.url), "utf8")
  .split("\n")
  .filter((line) => /^\d/.test(line))
  .map((line) => {
    const fields = line.split(" | ");
    const [[number], start, lower, upper, minima] = fields.slice(0, 5).map(numbers);
    const spread = (bounds) => (bounds.length === 1 ? start.map(() => bounds[0]) : bounds);
    const problem = {
      variables: start.map((_, j) => `x${j + 1}`),
      minimize: fields[5],
      constraints: fields[6]?.split("; ") ?? [],
      lower: spread(lower),
      upper: spread(upper),
      start,
    };
    return { number, problem, minima };
  });

/** Which of the minima the answer has reached and shown to be one, or −1. */
export function minimumReached({ status, objective }, minima) {
  if (status !== "local" && status !== "optimal") return -1;
  return minima.findIndex((value) => Math.abs(objective - value) <= 1e-6 * Math.max(1, Math.abs(value)));
}
