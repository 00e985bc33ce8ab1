import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";

/** A portfolio with the price data that it stands on: what every computing handler takes. */
export interface DocumentInputs {
  portfolio: Portfolio;
  datasetId: string | null;
}

export function hasData({ portfolio, datasetId }: DocumentInputs): boolean {
  return datasetId !== null || ("assets" in portfolio.data && portfolio.data.assets.length > 0);
}

function fieldsOf(...portfolios: Portfolio[]): (keyof Portfolio)[] {
  return [...new Set(portfolios.flatMap(Object.keys))] as (keyof Portfolio)[];
}

/**
 * `next` as plain data, in which a field that equals the one in `previous` is that very object, so that changes show
 * by identity. The copy goes through JSON because `$state.snapshot` loses a key named "__proto__".
 */
export function sharing(previous: Portfolio, next: Portfolio): Portfolio {
  const entries = fieldsOf(next)
    .filter((field) => next[field] !== undefined)
    .map((field) => {
      if (previous[field] === next[field]) return [field, previous[field]];
      const text = JSON.stringify(next[field]);
      return [field, text === JSON.stringify(previous[field]) ? previous[field] : JSON.parse(text)];
    });
  return Object.fromEntries(entries);
}

export function sameInputs(one: DocumentInputs, other: DocumentInputs, ignored: (keyof Portfolio)[] = []): boolean {
  return (
    one.datasetId === other.datasetId &&
    fieldsOf(one.portfolio, other.portfolio).every(
      (field) => ignored.includes(field) || one.portfolio[field] === other.portfolio[field],
    )
  );
}
