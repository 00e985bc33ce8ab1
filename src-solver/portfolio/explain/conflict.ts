import type { Control } from "../../base/control.ts";
import { boundSource, withLocks } from "../problem/bounds.ts";
import type { LimitSet } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import type { Side } from "../problem/row-limits.ts";
import type { Probe } from "./probes.ts";

/** One limit that can be lifted. */
export type Member =
  | { id: string; kind: "bound"; asset: number; side: Side }
  | { id: string; kind: "row"; row: number }
  | { id: "maxAssets" | "minHolding"; kind: "names" }
  | { id: "trackingError"; kind: "tracking" };

export interface Conflict {
  members: Member[];
  /** False where a probe was undecided, so that a member may be spare. */
  minimal: boolean;
}

/** Every limit, in the order in which they are tried for spare: those that a user is least likely to blame come first. */
export function membersOf(model: Model, withNames: boolean): Member[] {
  const bounds = (side: Side): Member[] =>
    model.assets.map((_, asset) => ({ id: boundSource(model, asset, side).id, kind: "bound", asset, side }));
  const [budget, ...rows] = model.rows.map(({ id }, row): Member => ({ id, kind: "row", row }));
  const names: Member[] = [];
  if (withNames && model.minHolding > 0) names.push({ id: "minHolding", kind: "names" });
  if (withNames && model.maxAssets < Infinity) names.push({ id: "maxAssets", kind: "names" });
  const tracking: Member[] = model.maxTrackingError < Infinity ? [{ id: "trackingError", kind: "tracking" }] : [];
  return [budget, ...bounds("min"), ...bounds("max"), ...rows, ...tracking, ...names];
}

/** The limits with all but `members` lifted. */
export function only(limits: LimitSet, members: Iterable<Member>): LimitSet {
  const stated = withLocks(limits, limits.locks);
  const kept: LimitSet = {
    lower: new Float64Array(stated.lower.length).fill(-Infinity),
    upper: new Float64Array(stated.upper.length).fill(Infinity),
    rows: limits.rows.map((row) => ({ ...row, min: -Infinity, max: Infinity })),
    bands: [],
    locks: null,
    maxAssets: Infinity,
    minHolding: 0,
    maxTrackingError: Infinity,
  };
  for (const member of members) {
    if (member.kind === "row") kept.rows[member.row] = limits.rows[member.row];
    else if (member.kind === "names") kept[member.id] = limits[member.id];
    else if (member.kind === "tracking") kept.maxTrackingError = limits.maxTrackingError;
    else if (member.side === "min") kept.lower[member.asset] = stated.lower[member.asset];
    else kept.upper[member.asset] = stated.upper[member.asset];
  }
  return kept;
}

/**
 * A deletion filter: from members that cannot hold together, it lifts every one without which they still cannot.
 * Runs of `run` members are lifted at once and halved where that lifts too much.
 */
export function findConflict(
  model: Model,
  members: Member[],
  probe: Probe,
  withGoal: boolean,
  control: Control,
  run = Infinity,
): Conflict {
  const kept = new Set(members);
  const needed = new Set<string>();
  const likeness = likenessOf(model, kept, withGoal);
  let minimal = true;
  const filter = (all: Member[]): void => {
    const trial = all.filter((member) => !needed.has(likeness(member)));
    if (trial.length === 0) return;
    if (control.expired()) return void (minimal = false);
    if (trial.length <= run) {
      for (const member of trial) kept.delete(member);
      const holds = probe(only(model, kept), withGoal);
      if (holds === false) return;
      for (const member of trial) kept.add(member);
      if (trial.length === 1) {
        needed.add(likeness(trial[0]));
        return void (minimal &&= holds === true);
      }
    }
    filter(trial.slice(0, trial.length >> 1));
    filter(trial.slice(trial.length >> 1));
  };
  for (const family of familiesOf(members)) filter(family);
  return { members: members.filter((member) => kept.has(member)), minimal };
}

/** Neighbouring members of one kind. */
function familiesOf(members: Member[]): Member[][] {
  const families: Member[][] = [];
  const kindOf = (member?: Member): string | undefined => (member?.kind === "bound" ? member.side : member?.kind);
  members.forEach((member, index) => {
    if (kindOf(member) === kindOf(members[index - 1])) families.at(-1)!.push(member);
    else families.push([member]);
  });
  return families;
}

/** Assets that no limit tells apart can trade places, so if the bound of one is needed, so are those of the rest. */
function likenessOf(model: Model, kept: Set<Member>, withGoal: boolean): (member: Member) => string {
  if (withGoal || model.maxTrackingError < Infinity)
    return (member) => (member.kind === "bound" ? `${member.side} ${member.asset}` : member.id);
  const { lower, upper } = withLocks(model, model.locks);
  const sides = new Map(
    [...kept].flatMap((member) => (member.kind === "bound" ? [[`${member.side}${member.asset}`, member]] : [])),
  );
  const shapes = model.assets.map((_, asset) =>
    [
      lower[asset],
      upper[asset],
      ...model.rows.map(({ total }) => total.slope?.[asset] ?? total.kinks!.at[asset]),
    ].join(),
  );
  return (member) => {
    if (member.kind !== "bound") return member.id;
    const opposite = sides.get(`${member.side === "min" ? "max" : "min"}${member.asset}`);
    return `${member.side} ${opposite !== undefined && kept.has(opposite)} ${shapes[member.asset]}`;
  };
}
