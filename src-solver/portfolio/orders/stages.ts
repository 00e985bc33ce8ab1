/** Today, at the optimiser's target, and once the orders are filled. */
export type ByStage<T> = Record<"before" | "target" | "after", T>;

export function byStage<T, U>(values: ByStage<T>, map: (value: T) => U): ByStage<U> {
  return { before: map(values.before), target: map(values.target), after: map(values.after) };
}
