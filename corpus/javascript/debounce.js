#!/usr/bin/env node
// // # Debounce
// //
// // Calls `action` once the calls have stopped for `wait` ms.
///BEGIN///
function debounce(action, wait) {
  let timer;

  return (...args) => {
    clearTimeout(timer);
    timer = setTimeout(() => action(...args), wait);
  };
}
///END///
///BEGIN///
module.exports = { debounce };
///END///
