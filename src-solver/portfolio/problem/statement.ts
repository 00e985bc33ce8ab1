// What a holdings file brings to a portfolio: as the account's holdings, or as the members of a benchmark.
import { InputError } from "../../base/notices.ts";
import { sum } from "../../linalg/dense.ts";
import { amountInBase, assetTable } from "./assets.ts";
import { mergedAttributes } from "./attributes.ts";
import { codesInUse, unitOf, unitsOf } from "./currency.ts";
import type { Holdings, Inputs, Portfolio, Statement } from "./schema.ts";

/**
 * The portfolio with these holdings. The file's attributes and rates fill what the portfolio leaves open, and the
 * account's currency becomes the base where several are in use and none is chosen.
 */
export function withStatement({ portfolio, series }: Inputs, statement: Statement): Portfolio {
  const { currency: stated, rates = {}, attributes, ...held } = statement;
  const chosen = portfolio.currency && unitOf(portfolio.currency.base).code;
  // A file that has converted its amounts without saying into what is taken to be in the base.
  const account = stated ? unitOf(stated).code : Object.keys(rates).length > 0 ? chosen : undefined;
  const base = chosen ?? account;
  const next: Portfolio = { ...portfolio, holdings: account ? inCurrency(held, account, base) : held };
  if (attributes) next.attributes = mergedAttributes(attributes, portfolio.attributes);
  const foreign = codesInUse(next, unitsOf({ portfolio: next, series })).filter((code) => code !== base);
  if (base === undefined || account === undefined || foreign.length === 0) return next;

  const inAccount = new Map([[account, 1]]);
  for (const [written, rate] of Object.entries(rates)) inAccount.set(unitOf(written).code, rate / unitOf(written).size);
  const given = new Set(Object.keys(portfolio.currency?.rates ?? {}).map((written) => unitOf(written).code));
  const added = foreign
    .map((code): [string, number] => [code, (inAccount.get(code) ?? NaN) / (inAccount.get(base) ?? NaN)])
    .filter(([code, rate]) => rate > 0 && !given.has(code));
  return { ...next, currency: { base, rates: { ...portfolio.currency?.rates, ...Object.fromEntries(added) } } };
}

/** Marks the amounts as being in `account`, so that they stay right whatever the assets' currencies and the base are. */
export function inCurrency(holdings: Holdings, account: string, base: string | undefined): Holdings {
  const positions = holdings.positions?.map((position) =>
    (position.price ?? position.value) === undefined
      ? position
      : { ...position, currency: position.currency ?? account },
  );
  const { cash, ...rest } = { ...holdings, positions };
  if (account === base || !cash) return { ...holdings, positions };
  return { ...rest, balances: { ...rest.balances, [account]: (rest.balances?.[account] ?? 0) + cash } };
}

/** A fund's weights: those that its file states, or else its positions' shares of their value and the cash. */
export function memberWeights(inputs: Inputs, statement: Statement, source: string): Record<string, number> {
  const { positions = [], cash = 0, balances = {} } = statement;
  if (positions.length > 0 && positions.every(({ weight }) => weight !== undefined)) {
    return Object.fromEntries(positions.map(({ asset, weight = 0 }) => [asset, weight]));
  }
  const field = ["benchmark"];
  const table = assetTable({ ...inputs, portfolio: { ...inputs.portfolio, holdings: undefined } });
  const inMoney = positions.map(({ shares = 0, value, price }) => value ?? (price && shares * price));
  // Amounts that are all in the fund's own currency need no rate.
  const isUniform =
    positions.every(({ currency }, at) => !currency && inMoney[at] !== undefined) && Object.keys(balances).length === 0;
  const inBase = (amount: number, currency = statement.currency): number =>
    isUniform || (!table.base && currency === statement.currency)
      ? amount
      : amountInBase(table, amount, currency, field);
  const values = positions.map(({ asset, shares, currency }, at) => {
    const [amount, price] = [inMoney[at], table.all.get(asset)?.price];
    if (amount !== undefined) return inBase(amount, currency);
    if (shares !== undefined && price) return shares * price;
    const message = `${source}: the weight of ${asset} cannot be worked out. Give every member a weight, or every member a value.`;
    throw new InputError(message, { code: "member-without-value", field, asset });
  });
  const total =
    sum(values) + inBase(cash) + sum(Object.entries(balances).map(([code, amount]) => inBase(amount, code)));
  if (positions.length === 0 || !(total > 0)) {
    const message = `${source}: the members have no value in all, so they have no weights. Give each one's weight.`;
    throw new InputError(message, { code: "benchmark-without-members", field });
  }
  return Object.fromEntries(positions.map(({ asset }, at) => [asset, values[at] / total]));
}
