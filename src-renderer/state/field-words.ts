/** What the window calls the fields that the solver's messages name by their place in the portfolio file. */
const FIELD_WORDS: Record<string, string> = {
  "data.assets": "the list of assets",
  "data.correlation": "the correlations",
  "data.covariance": "the covariances",
  "estimate.assets": "the choice of assets",
  "limits.assets": "the table of limits for each asset",
  "limits.budget": "the budget",
  "limits.groups": "the list of groups",
  "limits.turnover": "the turnover limit",
  "limits.maxAssets": "a limit on the number of holdings",
  "limits.minHolding": "a minimum position",
  "limits.attributes": "the list of limits by attribute",
  "limits.max": "the max weight",
  "limits.active": "the max active weight",
  "limits.trackingError": "the max tracking error",
  "financing.cashRate": "the cash rate",
  "financing.borrowRate": "the borrowing rate",
  "financing.shortFee": "the short fee",
  "risk.measure": "the risk measure",
  "risk.confidence": "the confidence",
  "costs.assets": "the table of costs for each asset",
  "costs.curve": "the cost curve",
  "orders.fee": "the fee per order, under Rebalance",
  "orders.maxOrders": "the limit on orders",
  "orders.band": "the no-trade band",
  "orders.idleCash": "the limit on idle cash",
  "orders.riskAversion": "the risk aversion, under More rules,",
  "orders.fixed": "a fixed order",
  "backtest.window": "the window",
};

const FIELD =
  /(?<![\w"./])(?:data|estimate|limits|costs|currency|benchmark|goal|orders|backtest|financing|risk|benchmark|currency)\.[a-z]\w*/;
const ASIDE = new RegExp(` \\(${FIELD.source}\\)`, "g");

/** A message about the open portfolio, for someone who has never seen its file. */
export function withFieldWords(message: string): string {
  return message.replace(ASIDE, "").replace(new RegExp(FIELD, "g"), (field, at: number) => {
    const words = FIELD_WORDS[field] ?? field;
    return at === 0 ? words.replace(/^the /, "The ") : words;
  });
}
