<script lang="ts">
  import Select from "../../components/Select.svelte";
  import { percent } from "../../format.ts";
  import { CHOICES, type ChoiceKey } from "./choices.ts";
  import type { DataState } from "./shared/state.svelte.ts";

  /** One of the estimate's choices. The default is stored as no choice at all. */
  interface Props {
    data: DataState;
    key: ChoiceKey;
    label: string;
    help?: string;
    /** The shrinkage that the chosen estimator fitted. */
    shrinkage?: number;
  }

  let { data, key, label, help, shrinkage }: Props = $props();
  const options = $derived(CHOICES[key]);
  const chosen = $derived(options.find(({ value }) => value === data.settings[key]) ?? options[0]);
</script>

<Select
  {label}
  {help}
  {options}
  value={chosen.value}
  hint={chosen.hint}
  onchange={(value) =>
    data.set(key, value === options[0].value ? undefined : value, `Change the ${label.toLowerCase()}`)}
/>
{#if shrinkage !== undefined && !data.stale}
  <p class="small row spread"><span>Fitted shrinkage</span> <strong class="num">{percent(shrinkage, 1)}</strong></p>
{/if}
