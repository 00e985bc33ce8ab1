<script lang="ts">
  import type { FilePreview } from "../../../src-solver/data/preview/preview.ts";
  import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
  import Select from "../../components/Select.svelte";
  import type { Snippet } from "svelte";
  import type { RowKind } from "../../../src-solver/data/roles.ts";
  import Button from "../../components/Button.svelte";
  import Choices from "./Choices.svelte";
  import { rowKey } from "./role-memory.svelte.ts";
  import { KIND_NAMES, OFFERED, ROLE_NAMES, withRole } from "./roles.ts";
  import { settingsOf, type TableKind } from "./settings.ts";

  /** What was recognised in a file, each thing correctable. */
  interface Props {
    kind: TableKind;
    file: FilePreview;
    /** The user's corrections so far. */
    options: AnyOptions;
    onchange: (options: AnyOptions) => void;
    /** Whether some of them are remembered from an earlier file. */
    isRemembered: boolean;
    onreset: () => void;
    children?: Snippet;
  }

  let { kind, file, options, onchange, isRemembered, onreset, children }: Props = $props();
  /** A table of many assets opens with its columns counted on one line. */
  const MOST_OPEN = 24;
  const settings = $derived(settingsOf(kind, file, options));
  const columns = $derived(
    file.columns.map(({ heading, role }, key) => ({ key, label: heading || `Column ${key + 1}`, value: role })),
  );
  const rows = $derived(
    file.rows.map(({ row, label, kind }) => ({ key: row, label: `${row}: ${label || "(no name)"}`, value: kind })),
  );

  /** A row is known by its label where that is its own, so that the choice holds for the next file too. */
  function setKind(row: number, kind: RowKind) {
    const label = file.rows.find((each) => each.row === row)?.label;
    const isOwn = label && file.rows.filter((each) => each.label === label).length === 1;
    onchange({ rows: { [isOwn ? label : rowKey(row)]: kind } });
  }
</script>

<div class="settings" role="group" aria-label="How the file is read">
  {#each settings as { label, value, choices } (label)}
    <Select
      {label}
      {value}
      options={choices.map((choice, index) => ({ value: index, label: choice.label }))}
      onchange={(index) => onchange(choices[index].options)}
    />
  {/each}
  {@render children?.()}
</div>
{#if columns.length > 0}
  <Choices
    title="Columns"
    items={columns}
    names={ROLE_NAMES}
    offered={OFFERED[kind].roles}
    open={columns.length <= MOST_OPEN}
    onchange={(column, role) => onchange(withRole(kind, options, column, role))}
  />
{/if}
{#if rows.length > 0}
  <Choices
    title="Rows"
    items={rows}
    names={KIND_NAMES}
    offered={Object.keys(KIND_NAMES) as RowKind[]}
    open={false}
    onchange={setKind}
  />
{/if}
{#if Object.keys(options).length > 0}
  <div class="row">
    <Button size="small" onclick={onreset}>Reset my choices</Button>
    {#if isRemembered}<span class="small muted">Read as you chose for the last file with these headings.</span>{/if}
  </div>
{/if}

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
    gap: var(--space-2) var(--space-3);
  }
</style>
