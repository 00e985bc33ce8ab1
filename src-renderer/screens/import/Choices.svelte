<script lang="ts" generics="Value extends string">
  import { untrack } from "svelte";
  import Select from "../../components/Select.svelte";

  /** A select for each column or row of a file, under a line that counts them. Of very many, it shows those sought. */
  interface Props {
    title: string;
    items: { key: number; label: string; value: Value }[];
    names: Record<Value, string>;
    offered: Value[];
    /** At first. */
    open: boolean;
    onchange: (key: number, value: Value) => void;
  }

  let { title, items, names, offered, open: isOpenAtFirst, onchange }: Props = $props();
  const MOST_SHOWN = 36;
  let sought = $state("");
  let open = $state(untrack(() => isOpenAtFirst));

  const counts = $derived(
    offered
      .map((value) => ({ value, count: items.filter((item) => item.value === value).length }))
      .filter(({ count }) => count > 0),
  );
  const shown = $derived.by(() => {
    const found = items.filter(({ label }) => label.toLowerCase().includes(sought.trim().toLowerCase()));
    // The exceptions are what needs checking, so they are never the ones that are cut.
    const [commonest] = counts.toSorted((a, b) => b.count - a.count);
    const isUsual = ({ value }: { value: Value }) => Number(value === commonest.value);
    const kept = found.toSorted((a, b) => isUsual(a) - isUsual(b)).slice(0, MOST_SHOWN);
    return kept.sort((a, b) => a.key - b.key);
  });
  const options = $derived(offered.map((value) => ({ value, label: names[value] })));
</script>

<details bind:open>
  <summary>
    <h3>{title}</h3>
    <span class="small muted">
      {counts.map(({ value, count }) => (count > 1 ? `${names[value]} × ${count}` : names[value])).join(" · ")}
    </span>
  </summary>
  {#if open}
    {#if items.length > MOST_SHOWN}
      <div class="row find">
        <input type="search" aria-label="Find among the {title.toLowerCase()}" placeholder="Find" bind:value={sought} />
        <span class="small muted">{shown.length} of {items.length} shown</span>
      </div>
    {/if}
    <div class="choices" role="group" aria-label={title}>
      {#each shown as { key, label, value } (key)}
        <div class:ignored={value === "ignored"} title={label}>
          <Select {label} {value} {options} onchange={(chosen) => onchange(key, chosen)} />
        </div>
      {/each}
    </div>
  {/if}
</details>

<style>
  summary {
    cursor: pointer;
  }
  h3 {
    display: inline;
    margin-right: var(--space-2);
  }
  .find {
    margin-top: var(--space-2);
  }
  .find input {
    width: 180px;
  }
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(132px, 1fr));
    gap: var(--space-2);
    max-height: 176px;
    margin: var(--space-1) -2px 0;
    padding: 2px;
    overflow-y: auto;
  }
  .choices > div {
    min-width: 0;
  }
  .choices :global(label) {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .ignored :global(select) {
    background-color: var(--surface-sunken);
    color: var(--text-muted);
  }
</style>
