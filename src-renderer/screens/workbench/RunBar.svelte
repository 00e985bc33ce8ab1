<script lang="ts">
  import Play from "@lucide/svelte/icons/play";
  import Button from "../../components/Button.svelte";
  import Checkbox from "../../components/Checkbox.svelte";
  import Notice from "../../components/Notice.svelte";
  import NumberField from "../../components/NumberField.svelte";
  import Panel from "../../components/Panel.svelte";
  import Progress from "../../components/Progress.svelte";
  import Select from "../../components/Select.svelte";
  import { toastError } from "../../state/toasts.svelte.ts";
  import type { OpenProblem } from "./shared/open-problem.svelte.ts";
  import { METHODS, TASKS } from "./shared/words.ts";

  let { problem }: { problem: OpenProblem } = $props();

  const optionsOf = <Key extends string>(terms: Record<Key, { label: string }>) =>
    (Object.keys(terms) as Key[]).map((value) => ({ value, label: terms[value].label }));

  const { sheet, solving, inspecting } = $derived(problem);
  const isNonlinear = $derived(
    !!inspecting.value && "kind" in inspecting.value && inspecting.value.kind === "nonlinear",
  );
  const hasChoice = $derived(sheet.task === "solve");
  const methods = $derived(optionsOf(METHODS).filter(({ value }) => !isNonlinear || value.startsWith("nlp-")));
  const method = $derived(
    !hasChoice
      ? "pivoting"
      : (methods.find(({ value }) => value === sheet.method)?.value ?? (isNonlinear ? "nlp-lagrange" : "pivoting")),
  );
</script>

<Panel>
  <div class="controls">
    <Select
      label="Task"
      help={TASKS[sheet.task].help}
      value={sheet.task}
      options={optionsOf(TASKS)}
      onchange={(task) => problem.edit({ task })}
    />
    <Select
      label="Method"
      help={hasChoice ? METHODS[method].help : "Only the Solve task has a choice of methods."}
      value={method}
      options={hasChoice ? methods : optionsOf(METHODS)}
      disabled={!hasChoice}
      onchange={(chosen) => problem.edit({ method: chosen })}
    />
    <NumberField
      label="Time limit"
      unit="s"
      above={0}
      placeholder={30}
      value={sheet.timeLimit}
      onchange={(seconds) => problem.edit({ timeLimit: seconds ?? null })}
    />
    <div class="row buttons">
      <Button
        variant="primary"
        icon={Play}
        disabled={!!problem.fault}
        onclick={() => problem.solve(false).catch(toastError)}
      >
        Run
      </Button>
      <Button disabled={!!problem.fault || !hasChoice} onclick={() => problem.solve(true).catch(toastError)}>
        Compare methods
      </Button>
      <Checkbox
        label="Strict"
        help="A method that cannot finish by itself stops, where another would otherwise take over."
        checked={sheet.strict}
        disabled={!hasChoice}
        onchange={(strict) => problem.edit({ strict })}
      />
    </div>
  </div>
  {#if solving.slow}
    <Progress
      phase={solving.progress?.phase ?? "Solving"}
      fraction={solving.progress?.fraction}
      cancelLabel={solving.best ? "Stop and keep the best" : undefined}
      oncancel={() => problem.stop()}
    />
  {:else if solving.error && !problem.fault}
    <Notice kind="error" message={solving.error.message} />
  {:else if solving.cancelled}
    <Notice kind="info" message="The run was cancelled." />
  {/if}
</Panel>

<style>
  .controls {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-2);
  }
  .controls > :global(.field) {
    flex: 1 1 120px;
    max-width: 220px;
  }
  .controls > :global(.field:nth-child(3)) {
    flex: 0 0 76px;
  }
  .buttons {
    align-self: end;
  }
</style>
