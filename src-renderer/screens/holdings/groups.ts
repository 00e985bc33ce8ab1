import type { Group, Portfolio } from "../../../src-solver/portfolio/problem/schema.ts";

function membersOf(group: Group): string[] {
  return group.assets ?? Object.keys(group.weights ?? {});
}

/** The names of each asset's groups. */
export function groupsByAsset(portfolio: Portfolio): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const group of portfolio.limits?.groups ?? []) {
    for (const asset of membersOf(group)) names.set(asset, [...(names.get(asset) ?? []), group.name]);
  }
  return names;
}

/** The groups that a typed list such as "Tech, Large" names. A known name may itself have a comma in it. */
export function groupNames(portfolio: Portfolio, text: string): string[] {
  const known = portfolio.limits?.groups?.map(({ name }) => name) ?? [];
  const find = (name: string): string | undefined => known.find((each) => each.toLowerCase() === name.toLowerCase());
  const parts = text.split(/[,;]/).map((part) => part.trim());
  const names = new Set<string>();
  for (let first = 0; first < parts.length;) {
    let end = parts.length;
    while (end > first + 1 && !find(parts.slice(first, end).join(", "))) end--;
    const name = parts.slice(first, end).join(", ");
    if (name) names.add(find(name) ?? name);
    first = end;
  }
  return [...names];
}

/** Makes the asset a member of just these groups. A new name starts a group; one left with no member or limit goes. */
export function setGroups(draft: Portfolio, asset: string, names: string[]): void {
  const before = draft.limits?.groups ?? [];
  const fresh = names.filter((name) => !before.some((group) => group.name === name));
  const groups = [...before, ...fresh.map((name): Group => ({ name, assets: [] }))].flatMap((group) => {
    const wanted = names.includes(group.name);
    if (membersOf(group).includes(asset) === wanted) return [group];
    const members = wanted ? [...membersOf(group), asset] : membersOf(group).filter((member) => member !== asset);
    if (members.length === 0 && group.min === undefined && group.max === undefined) return [];
    const weights = group.weights && new Map(Object.entries(group.weights));
    return [
      weights
        ? { ...group, weights: Object.fromEntries(members.map((member) => [member, weights.get(member) ?? 1])) }
        : { ...group, assets: members },
    ];
  });
  if (groups.length > 0) draft.limits = { ...draft.limits, groups };
  else delete draft.limits?.groups;
}

/** A name with no data has no place in a group once its position is gone. Its groups pass to its new name, if any. */
export function passOnGroups(draft: Portfolio, from: string, to?: string): void {
  const groups = groupsByAsset(draft);
  const names = groups.get(from);
  if (!names) return;
  if (to !== undefined) setGroups(draft, to, [...(groups.get(to) ?? []), ...names]);
  setGroups(draft, from, []);
}
