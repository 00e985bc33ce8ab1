<script lang="ts">
  import Frame from "./Frame.svelte";
  import Toasts from "./Toasts.svelte";
  import StorageGate from "../screens/storage/StorageGate.svelte";
</script>

<StorageGate><Frame /></StorageGate>
<Toasts />
