<?php f(); ?>
<?php
/***
The program is left.

***/
///BEGIN/// // begins with line 1 of this file ?>
<p>
<?php ///END///
/***

And entered again.

***/
///BEGIN/// ?>
<?php g();
///END///
