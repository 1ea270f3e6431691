<!-- --
# Clicks

The button counts its own clicks.
-- -->
<!--BEGIN-->
<script>
  let count = 0;
</script>
<button on:click={() => count++}>{count}</button>
<!--END-->
