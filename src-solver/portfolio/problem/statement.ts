// What a holdings file brings to a portfolio: as the account's holdings, or as the members of a benchmark.
import { InputError } from "../../base/notices.ts";
import { sum } from "../../linalg/dense.ts";
import { amountInBase, assetTable } from "./assets.ts";
import { attributeIn, mergedAttributes } from "./attributes.ts";
import { codesInUse, unitOf, unitsOf } from "./currency.ts";
import type { Holdings, Inputs, Portfolio, Position, Statement } from "./schema.ts";

/** Takes off what binary arithmetic adds when a price is converted and converted back. */
const PRICE_DIGITS = 12;

/**
 * The portfolio with these holdings. The file's attributes and rates fill what the portfolio leaves open, and the
 * account's currency becomes the base where none is chosen.
 */
export function withStatement({ portfolio, series }: Inputs, statement: Statement): Portfolio {
  const { currency, rates = {}, attributes, ...held } = statement;
  const next: Portfolio = { ...portfolio, holdings: held };
  if (attributes) next.attributes = mergedAttributes(attributes, portfolio.attributes);
  const chosen = portfolio.currency && unitOf(portfolio.currency.base).code;
  const account = currency ? unitOf(currency).code : unnamedAccount(statement, chosen);
  if (account === undefined) return { ...next, holdings: cashIn(held, chosen) };

  const base = chosen ?? account;
  const inAccount = new Map([[account, 1]]);
  for (const [written, rate] of Object.entries(rates)) inAccount.set(unitOf(written).code, rate / unitOf(written).size);
  const positions = held.positions?.map((position) => {
    const { code } = unitOf(String(attributeIn(attributes?.[position.asset], "currency") ?? account));
    return marked(position, account, code, inAccount.get(code));
  });
  const { cash, balances = {} } = held;
  const byCurrency = cash ? { ...balances, [account]: (balances[account] ?? 0) + cash } : balances;
  next.holdings = cashIn({ positions, balances: byCurrency }, base);

  const given = new Set(Object.keys(portfolio.currency?.rates ?? {}).map((written) => unitOf(written).code));
  const added = codesInUse(next, unitsOf({ portfolio: next, series }))
    .map((code): [string, number] => [code, (inAccount.get(code) ?? NaN) / (inAccount.get(base) ?? NaN)])
    .filter(([code, rate]) => code !== base && rate > 0 && !given.has(code));
  if (added.length === 0) return { ...next, currency: portfolio.currency ?? { base } };
  return { ...next, currency: { base, rates: { ...portfolio.currency?.rates, ...Object.fromEntries(added) } } };
}

/** The balance in the base is plain cash. */
function cashIn({ balances = {}, ...holdings }: Holdings, base = ""): Holdings {
  const { [base]: own, ...foreign } = balances;
  const cash = own === undefined ? {} : { cash: (holdings.cash ?? 0) + own };
  return { ...holdings, ...cash, ...(Object.keys(foreign).length > 0 && { balances: foreign }) };
}

/** A file that has brought several currencies into one without naming it is taken to be in the base. */
function unnamedAccount(
  { rates, attributes = {}, positions = [], cash }: Statement,
  base: string | undefined,
): string | undefined {
  const traded = Object.values(attributes).flatMap((row) => attributeIn(row, "currency") ?? []);
  const isMixed = !!rates || new Set(traded.map((written) => unitOf(String(written)).code)).size > 1;
  const hasMoney = !!cash || positions.some((position) => !position.currency && (position.price ?? position.value));
  if (!isMixed || !hasMoney) return undefined;
  if (base !== undefined) return base;
  const message =
    "The holdings are in several currencies, and the file does not say in which one it values them. Make that one the base currency (currency.base) first.";
  throw new InputError(message, { code: "no-base-currency", field: ["currency"] });
}

/** Names the currency of a position's amounts. A price goes back into the one that it trades in, where `rate` allows. */
function marked(position: Position, account: string, traded: string, rate: number | undefined): Position {
  const { price, value, currency } = position;
  if (currency || (price ?? value) === undefined) return position;
  if (price === undefined || rate === undefined || rate === 1) return { ...position, currency: account };
  const local = (amount: number): number => Number((amount / rate).toPrecision(PRICE_DIGITS));
  return { ...position, price: local(price), value: value && local(value), currency: traded };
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
