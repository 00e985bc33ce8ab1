<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import Plus from "@lucide/svelte/icons/plus";
  import type { Snippet } from "svelte";
  import type { CandidateSettings } from "../../../src-solver/portfolio/problem/schema.ts";
  import type { Candidate } from "../../../src-solver/portfolio/run/compare/types.ts";
  import Badge from "../../components/Badge.svelte";
  import Button from "../../components/Button.svelte";
  import Help from "../../components/Help.svelte";
  import Menu from "../../components/Menu.svelte";
  import Notice from "../../components/Notice.svelte";
  import Panel from "../../components/Panel.svelte";
  import Select from "../../components/Select.svelte";
  import type { MenuItem } from "../../components/types.ts";
  import { number } from "../../format.ts";
  import type { Comparison } from "../../state/comparison.svelte.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { navigation } from "../../state/navigation.svelte.ts";
  import CandidateDialog from "./CandidateDialog.svelte";
  import {
    freeName,
    hasRoom,
    isOwn,
    pin,
    putCandidate,
    setTarget,
    takenNames,
    weightsByName,
    STANDING_NAMES,
  } from "../../state/candidates.ts";
  import { allocationRows, figureRows, type Row } from "./rows.ts";
  import Swatch from "./Swatch.svelte";

  let { comparison, stale, exporting }: { comparison: Comparison; stale: boolean; exporting: Snippet } = $props();
  const doc = useDocument();

  let editing = $state.raw<{ start: CandidateSettings; old?: string }>();
  /** An attribute's name, or null for the assets. */
  let by = $state<string | null>();

  const { candidates, groupings } = $derived(comparison);
  const grouping = $derived(
    by === undefined ? Math.min(0, groupings.length - 1) : groupings.findIndex(({ name }) => name === by),
  );
  const target = $derived(doc.portfolio.orders?.target ?? STANDING_NAMES.proposed);
  const proposed = $derived(candidates.find(({ kind }) => kind === "proposed"));

  function add(rest: Omit<CandidateSettings, "name">) {
    editing = { start: { name: freeName("Candidate", takenNames(doc.portfolio)), ...rest } };
  }

  function edit(old: string) {
    const start = doc.portfolio.candidates?.find(({ name }) => name === old);
    if (start) editing = { start, old };
  }

  function itemsFor(candidate: Candidate): MenuItem[] {
    const { name, weights } = candidate;
    const trade = () => (setTarget(doc, name), navigation.show("rebalance"));
    const copy = () => add({ weights: weightsByName(comparison.assets, weights!) });
    return [
      { label: "Make orders to this", disabled: !weights, run: trade },
      { label: "Copy to a new candidate…", disabled: !weights || !hasRoom(doc.portfolio), run: copy },
      ...(isOwn(candidate)
        ? [
            { label: "Edit or rename…", separated: true, run: () => edit(name) },
            { label: "Remove", danger: true, run: () => putCandidate(doc, null, name) },
          ]
        : []),
    ];
  }
</script>

{#snippet lines(rows: Row[])}
  {#each rows as { label, help, text }, at (at)}
    <tr>
      <th scope="row">
        <span class="head">
          <span class="truncate">{label}</span>{#if help}<Help text={help} />{/if}
        </span>
      </th>
      {#each candidates as candidate (candidate.name)}<td class="num">{text(candidate)}</td>{/each}
    </tr>
  {/each}
{/snippet}

<Panel title="Side by side" help="Every candidate is measured on the same estimates, in absolute terms." flush {stale}>
  {#snippet actions()}
    <Menu
      icon={Plus}
      variant="default"
      size="small"
      disabled={!hasRoom(doc.portfolio)}
      items={[
        { label: "Pin the proposal", disabled: !proposed || stale, run: () => pin(doc, proposed!.weights!) },
        { label: "Type or paste weights…", run: () => add({ weights: {} }) },
        { label: "Solve for a goal…", run: () => add({ goal: { type: "max-sharpe" } }) },
      ]}
    >
      Add a candidate
    </Menu>
    {@render exporting()}
  {/snippet}
  <div class="scroll">
    <table class="table" aria-label="The candidates side by side">
      <thead>
        <tr>
          <td></td>
          {#each candidates as candidate (candidate.name)}
            <th scope="col" class="num candidate" aria-label={candidate.name}>
              <Menu size="small" icon={ChevronDown} label="Actions for {candidate.name}" items={itemsFor(candidate)}>
                <Swatch {candidate} among={candidates} />
              </Menu>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {@render lines(figureRows(comparison))}
        <tr>
          <th scope="row">Limits</th>
          {#each candidates as { name, weights, breaches } (name)}
            <td class="num">
              {#if breaches.length > 0}
                <Badge kind="warning">Breaks {number(breaches.length, 0)}</Badge>
              {:else}{weights ? "Met" : "–"}{/if}
            </td>
          {/each}
        </tr>
        {#if target !== STANDING_NAMES.proposed}
          <tr>
            <th scope="row">Orders</th>
            {#each candidates as { name } (name)}
              <td class="num">
                {#if name === target}<Badge kind="info">Target</Badge>{/if}
              </td>
            {/each}
          </tr>
        {/if}
      </tbody>
      <tbody>
        <tr class="part">
          <th scope="rowgroup" colspan={candidates.length + 1}>
            <span class="row">
              Allocation by
              {#if groupings.length > 0}
                <Select
                  label="Allocation by"
                  hideLabel
                  value={groupings[grouping]?.name ?? null}
                  options={[
                    ...groupings.map(({ name }) => ({ value: name, label: name })),
                    { value: null, label: "asset" },
                  ]}
                  onchange={(name) => (by = name)}
                />
              {:else}asset{/if}
            </span>
          </th>
        </tr>
        {@render lines(allocationRows(comparison, grouping))}
      </tbody>
    </table>
  </div>
  {#if comparison.omitted.length > 0}
    <div class="stack notes">
      {#each comparison.omitted as omitted (omitted.name)}
        <Notice message={omitted.message}>
          {#snippet actions()}
            {#if isOwn(omitted)}
              <Button size="small" onclick={() => edit(omitted.name)}>Edit…</Button>
              <Button size="small" onclick={() => putCandidate(doc, null, omitted.name)}>Remove</Button>
            {/if}
          {/snippet}
        </Notice>
      {/each}
    </div>
  {/if}
</Panel>
{#if editing}<CandidateDialog {...editing} onclose={() => (editing = undefined)} />{/if}

<style>
  .scroll {
    overflow-x: auto;
  }
  .head {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    max-width: 220px;
    vertical-align: middle;
  }
  .table thead .candidate {
    padding-inline: 0 var(--space-1);
  }
  .candidate > :global(button) {
    flex-direction: row-reverse;
    color: var(--text);
    font-size: var(--text-normal);
    font-weight: 600;
  }
  th[scope="row"] {
    position: sticky;
    left: 0;
    background: var(--surface);
    white-space: nowrap;
  }
  .table .part th {
    background: var(--surface-sunken);
    font-weight: 600;
  }
  .notes {
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
