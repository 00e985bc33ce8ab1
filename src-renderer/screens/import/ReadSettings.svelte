<script lang="ts">
  import type { FilePreview } from "../../../src-solver/data/preview/preview.ts";
  import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
  import Select from "../../components/Select.svelte";
  import type { Snippet } from "svelte";
  import { settingsOf, type TableKind } from "./settings.ts";

  /** What was recognised in a file, each thing correctable. */
  interface Props {
    kind: TableKind;
    file: FilePreview;
    /** The user's corrections so far. */
    options: AnyOptions;
    onchange: (options: AnyOptions) => void;
    children?: Snippet;
  }

  let { kind, file, options, onchange, children }: Props = $props();
  const settings = $derived(settingsOf(kind, file, options));
</script>

<div role="group" aria-label="How the file is read">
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

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
    gap: var(--space-2) var(--space-3);
  }
</style>
