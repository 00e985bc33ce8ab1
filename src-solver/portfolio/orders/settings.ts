import { InputError } from "../../base/notices.ts";
import type { Model } from "../problem/model.ts";

/** The settings that only the choice by optimisation reads. */
const OPTIMISED_ONLY = ["maxOrders", "band", "idleCash", "riskAversion", "fixed"] as const;

/** Refuses a setting that would have no effect. */
export function checkSettings({ portfolio: { orders = {} }, book }: Model): void {
  for (const name of OPTIMISED_ONLY) {
    const value = orders[name];
    if (value === undefined || (typeof value === "object" && Object.keys(value).length === 0)) continue;
    const field = ["orders", name];
    const fixes = [{ label: "Remove this setting", edits: [{ path: field, value: undefined }] }];
    if (orders.rounding === "nearest") {
      const message = `orders.${name} has no meaning with rounding to the nearest lots (orders.rounding), which weighs nothing but the distance from the target. Remove one of the two.`;
      throw new InputError(message, { code: "needs-optimised-orders", field, fixes });
    }
    if (book.total === null) {
      const message = `orders.${name} needs orders in money, but no amount is known. Give the portfolio's value (orders.total), or remove it.`;
      throw new InputError(message, { code: "needs-portfolio-value", field, fixes });
    }
  }
}
