<!-- --
# A greeting

It takes one property, `name`.
-- -->
<!--BEGIN-->
<script setup>
defineProps(["name"]);
</script>
<template><p>Hello, {{ name }}!</p></template>
<!--END-->
