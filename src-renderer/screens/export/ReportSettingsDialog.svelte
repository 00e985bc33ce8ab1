<script lang="ts">
  import { onMount } from "svelte";
  import type { ReportSettings, SectionId } from "../../../src-main/reports/report-settings.ts";
  import { client, type Result } from "../../client.ts";
  import Button from "../../components/Button.svelte";
  import Checkbox from "../../components/Checkbox.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Field from "../../components/Field.svelte";
  import Segmented from "../../components/Segmented.svelte";
  import TextField from "../../components/TextField.svelte";
  import { pickFiles } from "../../files.ts";
  import { toastError } from "../../state/toasts.svelte.ts";
  import { rasterised } from "./logo.ts";

  let { onclose, onsave }: { onclose: () => void; onsave?: () => void } = $props();

  let settings = $state<ReportSettings>({});
  let choices = $state.raw<Result<"reports.choices">>();
  let fault = $state("");

  const mistake = (key: "firm" | "disclaimer") => {
    const { length } = settings[key]?.trim() ?? "";
    const most = choices!.longest[key];
    return length > most ? `There is room for ${most} characters, not ${length}.` : undefined;
  };

  async function attempt(work: () => Promise<void>) {
    fault = "";
    await work().catch((error: Error) => (fault = error.message));
  }

  onMount(async () => {
    await attempt(async () => void (settings = await client.call("reports.getSettings", {})));
    try {
      choices = await client.call("reports.choices", {});
    } catch (error) {
      toastError(error);
      onclose();
    }
  });

  async function chooseLogo() {
    const [file] = await pickFiles({ accept: ".png,.jpg,.jpeg,.svg,.webp" });
    if (file) settings.logo = await rasterised(file);
  }

  function choose(id: SectionId, shown: boolean) {
    settings.omit = [...(settings.omit ?? []).filter((other) => other !== id), ...(shown ? [] : [id])];
  }

  async function save() {
    await client.call("reports.setSettings", $state.snapshot(settings));
    onsave?.();
    onclose();
  }
</script>

{#if choices}
  <Dialog title="Report settings" {onclose}>
    <div class="top">
      <TextField
        label="Firm"
        value={settings.firm}
        error={mistake("firm")}
        oninput={(text) => (settings.firm = text)}
      />
      <Segmented
        label="Paper"
        value={settings.paper ?? "a4"}
        options={[
          { value: "a4", label: "A4" },
          { value: "letter", label: "Letter" },
        ]}
        onchange={(paper) => (settings.paper = paper)}
      />
    </div>
    <div class="row">
      <Button onclick={() => attempt(chooseLogo)}>{settings.logo ? "Change the logo…" : "Choose a logo…"}</Button>
      {#if settings.logo}
        {@const type = settings.logo.startsWith("/9j/") ? "jpeg" : "png"}
        <img src="data:image/{type};base64,{settings.logo}" alt="The logo" />
        <Button variant="ghost" onclick={() => delete settings.logo}>Remove</Button>
      {:else}
        <span class="small muted">PNG, JPEG or SVG</span>
      {/if}
    </div>
    <Field label="Disclaimer" error={mistake("disclaimer")}>
      {#snippet children(control)}
        <textarea {...control} rows="4" spellcheck="false" bind:value={settings.disclaimer}></textarea>
      {/snippet}
    </Field>
    <fieldset>
      <legend class="small muted">
        Sections, where a portfolio has them. The first page and the warnings always stay.
      </legend>
      {#each choices.sections as { id, label } (id)}
        <Checkbox {label} checked={!settings.omit?.includes(id)} onchange={(shown) => choose(id, shown)} />
      {/each}
    </fieldset>
    {#if fault}<p class="small negative" role="alert">{fault}</p>{/if}
    {#snippet footer()}
      <p class="grow small muted">These hold for every portfolio, and for the command line.</p>
      <Button onclick={onclose}>Cancel</Button>
      <Button variant="primary" disabled={!!(mistake("firm") ?? mistake("disclaimer"))} onclick={() => attempt(save)}>
        Save
      </Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .top {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: var(--space-3);
  }
  /* It is shown on white, as on paper. */
  img {
    max-width: 200px;
    height: 44px;
    padding: 4px 8px;
    border-radius: var(--radius);
    background: white;
    object-fit: contain;
  }
  fieldset {
    columns: 2;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: var(--space-1);
    padding: 0;
  }
  fieldset > :global(span) {
    display: flex;
    break-inside: avoid;
  }
</style>
