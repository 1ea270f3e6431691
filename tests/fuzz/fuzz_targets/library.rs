//! A repository to its public API: no panic, and the same result each time.
#![no_main]

use codedown::Visibility;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let visibility = if data.len() % 4 == 0 { Visibility::All } else { Visibility::Public };
    let result = || codedown::__library_of(&text, visibility);
    assert_eq!(result(), result());
});
