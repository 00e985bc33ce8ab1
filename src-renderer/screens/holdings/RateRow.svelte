<script lang="ts">
  import ArrowLeftRight from "@lucide/svelte/icons/arrow-left-right";
  import type { CurrencyLine, CurrencyView } from "../../../src-solver/portfolio/problem/currency-view.ts";
  import type { ExchangeRate } from "../../../src-solver/portfolio/problem/schema.ts";
  import Button from "../../components/Button.svelte";
  import NumberField from "../../components/NumberField.svelte";
  import Select from "../../components/Select.svelte";
  import { editable, money, number, someOf } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { ownValue } from "../../state/paths.ts";

  /** One currency's rate, with a converted price by which to judge it. */
  let { line, view }: { line: CurrencyLine; view: CurrencyView } = $props();
  const doc = useDocument();
  const [NONE, FIXED] = ["none", "fixed"];

  let typing = $state(false);
  const { code, rate, today, example } = $derived(line);
  const quoted = $derived(typeof rate === "object" && !typing ? rate : undefined);
  const source = $derived(quoted ? `=${quoted.series}` : typing || rate !== undefined ? FIXED : NONE);
  const options = $derived([
    { value: NONE, label: "None" },
    { value: FIXED, label: "A fixed rate" },
    ...view.series.map((name) => ({ value: `=${name}`, label: name })),
  ]);

  function set(value: ExchangeRate | undefined) {
    typing = false;
    const rates = { ...doc.portfolio.currency?.rates, [line.key]: value };
    doc.set(["currency"], { base: view.base, rates }, `Change the rate of ${code}`);
  }

  const setSeries = (series: string, invert = false) => set(invert ? { series, invert } : { series });

  function choose(choice: string) {
    const series = choice.slice(1);
    if (choice === FIXED) typing = true;
    else if (choice === NONE) set(undefined);
    else setSeries(series, ownValue(view.inverted, code)?.includes(series));
  }
</script>

<tr>
  <th scope="row">{code}</th>
  <td class="truncate muted" title={someOf(line.assets, 30)}>{someOf(line.assets, 3) || "No asset"}</td>
  <td><Select label="Rate of {code}" hideLabel value={source} {options} onchange={choose} /></td>
  <td>
    {#if quoted}
      <Button
        size="small"
        icon={ArrowLeftRight}
        title="Turn it round"
        onclick={() => setSeries(quoted.series, !quoted.invert)}
      >
        {quoted.invert ? `${code} per ${view.base}` : `${view.base} per ${code}`}
      </Button>
    {:else if source === FIXED}
      <NumberField
        label="{view.base} per {code}"
        inline
        above={0}
        value={typeof rate === "number" ? rate : undefined}
        onchange={set}
      />
    {/if}
  </td>
  <td class="num">{today === undefined ? "–" : `1 ${code} = ${editable(today, undefined, 5)} ${view.base}`}</td>
  <td class="num truncate">
    {example
      ? `${example.asset}: ${number(example.localPrice)} ${example.unit} = ${money(example.price, view.base)}`
      : "–"}
  </td>
  <td class="num">
    {#if line.isProposed && quoted}
      <Button
        size="small"
        variant="primary"
        aria-label="Confirm the rate of {code}"
        onclick={() => setSeries(quoted.series, quoted.invert)}
      >
        Confirm
      </Button>
    {/if}
  </td>
</tr>

<style>
  td,
  th {
    height: 40px;
  }
</style>
