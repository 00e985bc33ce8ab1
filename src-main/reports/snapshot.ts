import manifest from "../../package.json" with { type: "json" };
import { InputError, type Notice } from "../../src-solver/base/notices.ts";
import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import type { Comparison } from "../../src-solver/portfolio/run/compare/types.ts";
import type { ReportSettings } from "./report-settings.ts";

/** Raise this only together with a step in `openSnapshot` that brings the older format up to it. */
export const SNAPSHOT_FORMAT = 1;

/** A solve with all that its report needs, so that the report never has to be computed again. */
export interface Snapshot {
  format: typeof SNAPSHOT_FORMAT;
  /** The version of Pivotfolio that solved it. */
  version: string;
  /** ISO 8601, in UTC. */
  time: string;
  portfolio: Portfolio;
  proposal: Proposal;
  /** Where the portfolio has candidates, stress tests or a projection. */
  comparison?: Comparison;
  /** What the report lacks, and why. */
  omissions?: Notice[];
  /** The report settings at the time. */
  reportSettings?: ReportSettings;
}

export function takeSnapshot(portfolio: Portfolio, proposal: Proposal, time = new Date()): Snapshot {
  return { format: SNAPSHOT_FORMAT, version: manifest.version, time: time.toISOString(), portfolio, proposal };
}

export function openSnapshot(json: string): Snapshot {
  const snapshot: Snapshot = JSON.parse(json);
  if (snapshot.format === SNAPSHOT_FORMAT) return snapshot;
  throw new InputError(
    `This run was saved by Pivotfolio ${snapshot.version} in format ${snapshot.format}, which this version cannot read. ` +
      "Open it with a newer version.",
    { code: "newer-snapshot" },
  );
}
