<script lang="ts" module>
  import { SvelteMap } from "svelte/reactivity";

  /** A note outlives a visit to another tab, but belongs to one rebalancing: booking it or newer prices end it. */
  const notes = new SvelteMap<string, string>();
</script>

<script lang="ts">
  import Bookmark from "@lucide/svelte/icons/bookmark";
  import Check from "@lucide/svelte/icons/check";
  import ReceiptText from "@lucide/svelte/icons/receipt-text";
  import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
  import { client } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import JobStatus from "../../components/JobStatus.svelte";
  import Notice from "../../components/Notice.svelte";
  import Panel from "../../components/Panel.svelte";
  import { counted } from "../../format.ts";
  import { useDocument } from "../../state/document.svelte.ts";
  import { Job } from "../../state/job.svelte.ts";
  import { navigation } from "../../state/navigation.svelte.ts";
  import { toast, toastError } from "../../state/toasts.svelte.ts";
  import { repriced } from "../holdings/positions.ts";
  import { saveRun } from "../proposal/save-run.ts";
  import NoteField, { noteFits } from "../proposal/NoteField.svelte";
  import { Exporter, ORDER_LISTS } from "../export/exporting.svelte.ts";
  import ExportMenu from "../export/ExportMenu.svelte";
  import ExportStatus from "../export/ExportStatus.svelte";
  import Compliance from "../proposal/Compliance.svelte";
  import Headlines from "../proposal/Headlines.svelte";
  import OrderSettings from "./OrderSettings.svelte";
  import TargetNotice from "./TargetNotice.svelte";
  import OrdersGrid from "../proposal/OrdersGrid.svelte";
  import Outcome from "../proposal/Outcome.svelte";
  import { propose, requestFor, type Shown } from "../proposal/proposing.ts";

  const doc = useDocument();
  const job = new Job<Shown>();
  const noteKey = $derived(`${doc.id} ${doc.datasetId}`);
  const note = $derived(notes.get(noteKey) ?? "");
  let applying = $state(false);

  // A search's passing answers get no orders.
  const request = $derived(doc.solver.job.running ? null : requestFor(doc));
  const shown = $derived(doc.solver.failure && (!request || job.error) ? null : job.value);
  const stale = $derived(!request || job.running || job.cancelled || !!job.error || shown?.portfolio !== doc.portfolio);
  const unready = $derived(stale || !noteFits(note));
  const cancelled = $derived(job.cancelled || (!request && doc.solver.job.cancelled));
  const shownAtField = $derived(doc.solver.job.error?.field?.[0] === "orders" && !doc.solver.job.error.fixes);
  const exporter = new Exporter((format, options) =>
    client.call("history.keepAndExport", { ...shown!, note, format }, options),
  );

  function makeOrders(asked: typeof request) {
    if (asked) void job.run((options) => propose(doc, asked, options));
  }

  $effect(() => makeOrders(request));

  function setPrices(prices: Map<string, number | undefined>, { assets, total }: Proposal) {
    const worth = (name: string) => (assets.find(({ asset }) => asset === name)?.weight.before ?? 0) * (total ?? 0);
    doc.edit("Change an order price", (draft) => {
      const positions = ((draft.holdings ??= {}).positions ??= []);
      for (const [asset, price] of prices) {
        let index = positions.findIndex((position) => position.asset === asset);
        if (index < 0) index = positions.push({ asset }) - 1;
        if (price !== undefined) positions[index] = repriced(positions[index], price, worth(asset));
        else delete positions[index].price;
        if (Object.keys(positions[index]).length === 1) positions.splice(index, 1);
      }
    });
  }

  function fix(quantities: Map<string, number | undefined>) {
    const entries = [...new Map([...Object.entries(doc.portfolio.orders?.fixed ?? {}), ...quantities])];
    const fixed = entries.filter(([, quantity]) => quantity !== undefined);
    doc.set(["orders", "fixed"], fixed.length > 0 ? Object.fromEntries(fixed) : undefined, "Fix an order");
  }

  async function apply(solve: Shown) {
    const { portfolio, datasetId, proposal } = solve;
    applying = true;
    try {
      const booked = await client.call("orders.apply", { portfolio, datasetId, proposal });
      if (doc.portfolio !== portfolio) return;
      doc.replace("Apply the orders", { portfolio: booked, datasetId });
      const applied = doc.inputs;
      const run = () =>
        doc.inputs === applied ? doc.undo() : doc.replace("Take back the orders", { portfolio, datasetId });
      toast(`Booked ${counted(proposal.orders.length, "order")} to the holdings.`, {
        kind: "success",
        action: { label: "Undo", run },
      });
      await client.call("history.keep", { ...solve, note, applied: true });
      notes.delete(noteKey);
    } catch (error) {
      toastError(error);
    } finally {
      applying = false;
    }
  }
</script>

<div class="page">
  <OrderSettings />
  <TargetNotice />
  {#if !shownAtField}<JobStatus job={doc.solver.job} phase="Solving" />{/if}
  {#if request && !(doc.solver.failure && job.error)}<JobStatus {job} phase="Choosing the orders" />{/if}
  {#if cancelled}
    <Notice kind="info" message="Cancelled before the orders were made.">
      {#snippet actions()}
        <Button size="small" onclick={() => (request ? makeOrders(request) : doc.solver.solve())}>Try again</Button>
      {/snippet}
    </Notice>
  {/if}

  {#if doc.solver.failure && (!request || job.error)}
    {@const { message, fixes } = job.error && request ? job.error : doc.solver.failure}
    <Notice kind="error" {message} {fixes} />
    <EmptyState icon={ReceiptText} title="No portfolio to trade to">
      Orders follow once the goal and the limits can be met.
      {#snippet actions()}<Button onclick={() => navigation.show("optimise")}>Open Optimise</Button>{/snippet}
    </EmptyState>
  {:else if shown}
    {@const { proposal } = shown}
    <Compliance {proposal} {stale} />
    <Panel {stale}>
      <div class="row spread summary">
        <Headlines {proposal} />
        <div class="row">
          <Button
            icon={Check}
            disabled={unready || applying || proposal.orders.length === 0}
            onclick={() => apply(shown)}
          >
            Apply to holdings
          </Button>
          <ExportMenu {exporter} lists={ORDER_LISTS} disabled={unready} />
        </div>
      </div>
    </Panel>
    <ExportStatus {exporter} />
    <Panel
      title="Orders"
      help="One net order per asset; sales are negative. Untick an order or type over its shares, and the rest are chosen again round it. Type over a price to trade at another than the data's last close."
      flush
      {stale}
    >
      {#snippet actions()}
        {#if doc.portfolio.orders?.fixed}
          <Button onclick={() => doc.set(["orders", "fixed"], undefined, "Free the fixed orders")}>
            Free fixed orders
          </Button>
        {/if}
        <NoteField
          placeholder="A note for the report and the history"
          value={note}
          oninput={(text) => notes.set(noteKey, text)}
        />
        <Button icon={Bookmark} disabled={unready} onclick={() => saveRun(doc, note)}>Save run</Button>
      {/snippet}
      <OrdersGrid {proposal} onprices={(prices) => setPrices(prices, proposal)} onfix={proposal.choice && fix} />
    </Panel>
    <Outcome {proposal} {stale} />
  {/if}
</div>

<style>
  .summary {
    gap: var(--space-3);
  }
</style>
