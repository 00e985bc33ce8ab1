import { listed } from "../../src-solver/base/words.ts";
import type { ColumnRole } from "../../src-solver/data/roles.ts";
import { facts } from "./text.ts";

const MOST_NAMED = 12;

/** A line for each role or kind, with what has it. */
export function groupedText(title: string, pairs: [group: string, name: string][]): string {
  const groups = new Map<string, string[]>();
  for (const [group, name] of pairs) (groups.get(group) ?? groups.set(group, []).get(group))?.push(name);
  const lines = [...groups].map(([group, names]): [string, string] => [`  ${group}`, listed(names, MOST_NAMED)]);
  return lines.length === 0 ? "" : `${title}\n${facts(lines)}`;
}

export function rolesText(title: string, columns: ColumnRole[]): string {
  const named = columns.map(({ heading, role }, at): [string, string] => [
    role,
    heading ? `${heading} (${at + 1})` : `column ${at + 1}`,
  ]);
  return groupedText(`${title} (change with --role):`, named);
}
