//! From a file's bytes to its text.

use super::check_size;
use crate::table::{Place, Problem};
use alloc::{borrow::Cow, format};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text, in the encoding that a byte-order mark names, or else the first that fits of UTF-16,
/// UTF-8, the one that an XML declaration names, and Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Problem> {
    check_size(bytes.len())?;
    let (encoding, mark): (&Encoding, usize) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let line_of =
        |c: char| Place::line(text.split(c).next().unwrap_or_default().split('\n').count());
    if text.contains('\0') {
        return Err(Place::default()
            .problem("this is not a text file: save it as CSV or as plain text, in UTF-8"));
    }
    if is_damaged {
        return Err(line_of(char::REPLACEMENT_CHARACTER).problem(format!(
            "the file is {}, but here it has bytes that are not: save it again, in UTF-8",
            encoding.name()
        )));
    }
    Ok(text)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Every table has ASCII in it, and in UTF-16 each such character has a zero beside it.
    let zeros = |parity: usize| {
        bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > even => UTF_16LE,
        (1.., _) => UTF_16BE,
        _ => declared(bytes)
            .filter(|_| str::from_utf8(bytes).is_err())
            .unwrap_or(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }),
    }
}

/// The encoding in `<?xml version="1.0" encoding="…"?>`, unless that is the UTF-8 which did not fit.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration: &[u8] = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let label: &[u8] = declaration.split(|&byte| byte == b'"' || byte == b'\'').nth(3)?;
    Encoding::for_label(label)
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}
