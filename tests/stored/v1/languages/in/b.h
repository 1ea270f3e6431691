/*md
Prose.

*/
///BEGIN///
code
///END///
