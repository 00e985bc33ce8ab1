<script lang="ts">
  import NumberField from "../../components/NumberField.svelte";
  import Panel from "../../components/Panel.svelte";
  import TextField from "../../components/TextField.svelte";
  import Choice from "./Choice.svelte";
  import type { DataState } from "./shared/state.svelte.ts";

  let { data }: { data: DataState } = $props();
  const ENDS = [
    { key: "from", label: "From" },
    { key: "to", label: "To" },
  ] as const;
  let mistake = $state<{ key: string; message: string }>();

  function setDate(key: "from" | "to", text: string) {
    const day = new Date(text);
    const valid = text === "" || (/^\d{4}-\d\d-\d\d$/.test(text) && day.toJSON()?.startsWith(text));
    mistake = valid ? undefined : { key, message: "Type a date such as 2020-01-31." };
    if (valid) data.set(key, text || undefined, "Change the dates");
  }
</script>

<Panel title="Dates">
  <div class="halves">
    {#each ENDS as { key, label } (key)}
      <TextField
        {label}
        value={data.settings[key]}
        placeholder={data.survey.value?.dates.at(key === "from" ? 0 : -1)}
        error={mistake?.key === key ? mistake.message : data.errorAt(key) && "No data in this range."}
        onchange={(text) => setDate(key, text.trim())}
      />
    {/each}
    <Choice
      options={[
        { value: "daily", label: "As given" },
        { value: "weekly", label: "Weekly" },
        { value: "monthly", label: "Monthly" },
      ]}
      value={data.settings.frequency}
      onchange={(frequency) => data.set("frequency", frequency, "Change the frequency")}
      label="Frequency"
      help="Weekly and monthly returns run between the last prices of each period. They suit markets that close at different hours."
    />
    <NumberField
      label="Periods a year"
      help="Means and variances are multiplied by this to make them annual. By default it follows from the dates."
      value={data.settings.periodsPerYear}
      placeholder={data.summary.value?.periodsPerYear ?? undefined}
      above={0}
      onchange={(value) => data.set("periodsPerYear", value, "Change the periods a year")}
    />
  </div>
  <Choice
    label="Policy for missing prices"
    help="Either way, a return across a gap counts for all the periods that it spans."
    options={[
      { value: "common", label: "Dates that every asset has", hint: "One late starter shortens it for all." },
      { value: "pairwise", label: "Each pair's own dates", hint: "Uses every price, for histories of unequal length." },
    ]}
    value={data.settings.missing}
    onchange={(missing) => data.set("missing", missing, "Change the policy for missing prices")}
  />
</Panel>

<style>
  .halves {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
