//! Takes the time of day out of an archive. Pandoc 2 writes it whatever date it is given.

const END_SIGNATURE: &[u8] = b"PK\x05\x06";
const ENTRY_SIGNATURE: &[u8] = b"PK\x01\x02";
const HEADER_SIGNATURE: &[u8] = b"PK\x03\x04";
/// Midnight on 1 January 1980, as a DOS time and date.
const EARLIEST: [u8; 4] = [0, 0, 0x21, 0];

/// Gives each entry the earliest date. No checksum covers it. `None` if this is not a zip archive.
pub(super) fn clear_dates(zip: &mut [u8]) -> Option<()> {
    let end = memchr::memmem::rfind(zip, END_SIGNATURE)?;
    let mut entry = number::<4>(zip, end + 16)?;
    while zip.get(entry..)?.starts_with(ENTRY_SIGNATURE) {
        let header = number::<4>(zip, entry + 42)
            .filter(|&at| zip.get(at..).is_some_and(|rest| rest.starts_with(HEADER_SIGNATURE)))?;
        for at in [entry + 12, header + 10] {
            zip.get_mut(at..at + EARLIEST.len())?.copy_from_slice(&EARLIEST);
        }
        // The fixed part, then the name, the extra field and the comment.
        entry += 46
            + number::<2>(zip, entry + 28)?
            + number::<2>(zip, entry + 30)?
            + number::<2>(zip, entry + 32)?;
    }
    Some(())
}

fn number<const BYTES: usize>(zip: &[u8], at: usize) -> Option<usize> {
    Some(
        zip.get(at..at + BYTES)?
            .iter()
            .rev()
            .fold(0, |number, &byte| number << 8 | usize::from(byte)),
    )
}
