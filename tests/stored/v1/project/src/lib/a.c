// // # A
int hidden;
///BEGIN///
int shown;
///END///
