<?php
/***
# A greeting

The template leaves PHP with `?>`, and the marker below enters it again.
***/
///BEGIN/// // begins with line 1 of this file
$name = htmlspecialchars($_GET['name'] ?? 'world');
?>
<p>Hello, <?= $name ?>!</p>
<?php ///END///
