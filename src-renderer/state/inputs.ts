import type { Portfolio } from "../../src-solver/portfolio/schema.ts";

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

/** `next`, with each field that equals the one in `previous` being that very object, so that changes show by identity. */
export function sharing(previous: Portfolio, next: Portfolio): Portfolio {
  const entries = fieldsOf(next).map((field) => {
    const same = previous[field] === next[field] || JSON.stringify(previous[field]) === JSON.stringify(next[field]);
    return [field, same ? previous[field] : next[field]];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function sameInputs(one: DocumentInputs, other: DocumentInputs, ignored: (keyof Portfolio)[] = []): boolean {
  return (
    one.datasetId === other.datasetId &&
    fieldsOf(one.portfolio, other.portfolio).every(
      (field) => ignored.includes(field) || one.portfolio[field] === other.portfolio[field],
    )
  );
}
