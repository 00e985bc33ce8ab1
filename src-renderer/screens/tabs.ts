import type { Component } from "svelte";
import type { TabId } from "../state/navigation.svelte.ts";
import BacktestTab from "./backtest/BacktestTab.svelte";
import CompareTab from "./compare/CompareTab.svelte";
import DataTab from "./data/DataTab.svelte";
import HoldingsTab from "./holdings/HoldingsTab.svelte";
import OptimiseTab from "./optimise/OptimiseTab.svelte";
import HistoryTab from "./history/HistoryTab.svelte";
import RebalanceTab from "./rebalance/RebalanceTab.svelte";
import Workbench from "./workbench/Workbench.svelte";

export interface Tab {
  id: TabId;
  label: string;
  screen: Component;
  /** Until the portfolio has data, the frame shows how to add some instead of the screen. */
  needsData?: boolean;
}

/** A portfolio's tabs, in the order of the work. */
export const tabs: Tab[] = [
  { id: "data", label: "Data", screen: DataTab },

  { id: "holdings", label: "Holdings", screen: HoldingsTab },

  { id: "optimise", label: "Optimise", screen: OptimiseTab, needsData: true },

  { id: "compare", label: "Compare", screen: CompareTab, needsData: true },

  { id: "rebalance", label: "Rebalance", screen: RebalanceTab, needsData: true },

  { id: "backtest", label: "Backtest", screen: BacktestTab, needsData: true },

  { id: "history", label: "History", screen: HistoryTab },
];

/** The screen behind the sidebar's "Solver workbench". */
export const workbench: Component = Workbench;
