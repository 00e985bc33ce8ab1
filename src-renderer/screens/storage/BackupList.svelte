<script lang="ts">
  import type { Backup } from "../../../src-main/store/backups.ts";
  import Button from "../../components/Button.svelte";
  import { dateTime, number } from "../../format.ts";
  import ScrollingTable from "./ScrollingTable.svelte";

  interface Props {
    backups: Backup[];
    disabled: boolean;
    onrestore: (backup: Backup) => void;
  }

  let { backups, disabled, onrestore }: Props = $props();

  const REASONS = {
    automatic: "Automatic",
    manual: "Made by you",
    "before-upgrade": "Before an upgrade",
    "before-restore": "Before a restore",
  };
</script>

<ScrollingTable label="Backups">
  {#snippet head()}<th>Made</th><th>Kind</th><th class="num">Size</th>{/snippet}
  {#each backups as backup (backup.name)}
    <tr>
      <th scope="row">{dateTime(backup.madeAt)}</th>
      <td>{REASONS[backup.reason]}</td>
      <td class="num">{number(backup.bytes / 1e6, 1)} MB</td>
      <td class="num"><Button size="small" {disabled} onclick={() => onrestore(backup)}>Restore</Button></td>
    </tr>
  {/each}
</ScrollingTable>
