<script lang="ts">
  import type { Formulas } from "../../../../src-solver/workbench/sheet.ts";
  import Button from "../../../components/Button.svelte";
  import Field from "../../../components/Field.svelte";
  import type { OpenProblem } from "../shared/open-problem.svelte.ts";

  interface Props {
    problem: OpenProblem;
    model: Formulas;
    part: "objective" | "constraints";
    label: string;
    help: string;
    placeholder: string;
  }

  let { problem, model, part, label, help, placeholder }: Props = $props();

  /** Characters shown on each side of a fault. */
  const REACH = 18;

  let area = $state<HTMLTextAreaElement>();
  const text = $derived(model[part]);
  const fault = $derived(problem.fault?.part === part && text.trim() !== "" ? problem.fault : undefined);
  const offset = $derived(fault?.offset ?? 0);
  const before = $derived(text.slice(Math.max(0, offset - REACH), offset).replace(/^[^]*\n/, ""));
  const after = $derived(text.slice(offset, offset + REACH).replace(/\n[^]*/, ""));

  function goToFault() {
    area?.focus();
    area?.setSelectionRange(offset, offset + 1);
  }

  function declare(name: string) {
    problem.edit({ variables: [...problem.sheet.variables, { name, lower: null, upper: null, start: null }] });
    area?.focus();
  }
</script>

<div class="stack">
  <Field {label} {help} error={fault?.message}>
    {#snippet children(control)}
      <textarea
        {...control}
        bind:this={area}
        class={["mono", part]}
        spellcheck="false"
        autocapitalize="off"
        {placeholder}
        value={text}
        oninput={({ currentTarget }) => problem.edit({ model: { ...model, [part]: currentTarget.value } }, part)}
      ></textarea>
    {/snippet}
  </Field>
  {#if fault}
    {@const { undeclared } = fault}
    <div class="row">
      <code>{before}<mark>{after[0] ?? " "}</mark>{after.slice(1)}</code>
      <Button size="small" onclick={goToFault}>Go there</Button>
      {#if undeclared}<Button size="small" onclick={() => declare(undeclared)}>Add it as a variable</Button>{/if}
    </div>
  {/if}
</div>

<style>
  textarea {
    min-height: 48px;
    max-height: 220px;
    line-height: 1.5;
    field-sizing: content;
  }
  .constraints {
    min-height: 68px;
  }
  code {
    white-space: pre;
  }
  mark {
    border-bottom: 2px solid var(--negative);
    background: var(--negative-soft);
    color: var(--negative);
  }
</style>
