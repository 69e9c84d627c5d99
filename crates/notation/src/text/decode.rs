//! Bytes to text: byte-order marks, UTF-16, UTF-32, Windows-1252 and line ends.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;
use crate::budget::Budget;
use crate::limits::check_size;

/// Bytes that are inspected to tell an encoding that has no byte-order mark.
const SAMPLE_BYTES: usize = 4096;

const SAVE_AS_TEXT: &str = "save it as plain text";
/// The first bytes of files that get mistaken for text, what they are, and the fix.
const SIGNATURES: [(&[u8], &str, &str); 6] = [
    (b"\x1f\x8b", "gzip-compressed", "unpack it first, or pipe it in with `zcat FILE |`"),
    (b"\xfd7zXZ", "xz-compressed", "unpack it first, or pipe it in with `xzcat FILE |`"),
    (b"PK\x03\x04", "a zip archive or an office document", SAVE_AS_TEXT),
    (b"\xd0\xcf\x11\xe0", "an office document", SAVE_AS_TEXT),
    (b"%PDF-", "a PDF document", "copy the group out of it as text"),
    (b"{\\rtf", "rich text (RTF)", SAVE_AS_TEXT),
];

/// The text that `bytes` hold, and a note if the encoding had to be assumed.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    budget: &Budget,
) -> Result<(Cow<'a, str>, Option<String>), Error> {
    check_size(bytes.len())?;
    // The bytes, and a copy each for decoding, for plain line ends and for telling the dialect.
    budget.step(4 * bytes.len())?;
    if let Some((_, what, fix)) = SIGNATURES.iter().find(|(magic, ..)| bytes.starts_with(magic)) {
        return Err(Error::new(format!("the input is {what}, not plain text")).with_help(*fix));
    }
    let mut note = None;
    let text = if let Some(rest) = bytes.strip_prefix(b"\xff\xfe\0\0") {
        utf32(rest, u32::from_le_bytes)?
    } else if let Some(rest) = bytes.strip_prefix(b"\0\0\xfe\xff") {
        utf32(rest, u32::from_be_bytes)?
    } else if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        strictly(encoding, &bytes[mark..])?
    } else if let Some(encoding) = unmarked_utf16(bytes) {
        strictly(encoding, bytes)?
    } else if let Ok(text) = str::from_utf8(bytes) {
        Cow::Borrowed(text)
    } else {
        note = Some("the input is not UTF-8, and was read as Latin-1 (Windows-1252)".to_owned());
        WINDOWS_1252.decode_without_bom_handling(bytes).0
    };
    if text.trim_end_matches('\0').contains('\0') {
        return Err(Error::new("the input is binary data, not text")
            .with_help("a binary MeatAxe file becomes text with `zpr`"));
    }
    Ok((text, note))
}

/// `text` with every line ended by a line feed alone, and no end-of-file padding.
pub(super) fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    const OTHER_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let text = text.trim_end_matches(['\0', '\x1a']);
    if !text.contains('\r') && (text.is_ascii() || !text.contains(OTHER_ENDS)) {
        return Cow::Borrowed(text);
    }
    // Converting CRLF a second time leaves CR CR LF.
    Cow::Owned(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(OTHER_ENDS, "\n"))
}

/// Group notation is mostly ASCII, so in UTF-16 most characters have one zero byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(SAMPLE_BYTES)].as_chunks::<2>();
    let mostly_zero = |side: usize| {
        let is_ascii = |pair: &&[u8; 2]| pair[side] == 0 && pair[1 - side] != 0;
        2 * pairs.iter().filter(is_ascii).count() > pairs.len()
    };
    [(0, UTF_16BE), (1, UTF_16LE)].into_iter().find(|&(side, _)| mostly_zero(side)).map(|it| it.1)
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>, Error> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.ok_or_else(|| damaged(encoding.name()))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>, Error> {
    let (units, rest) = bytes.as_chunks::<4>();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.filter(|_| rest.is_empty()).map(Cow::Owned).ok_or_else(|| damaged("UTF-32"))
}

fn damaged(encoding: &str) -> Error {
    Error::new(format!("the input starts as {encoding} but is cut short or changes its encoding"))
        .with_help("save it again as UTF-8")
}
