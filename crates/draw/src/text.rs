//! Labels, colours, and the escaping that keeps a user's text as text.

use cosetta_word::{Alphabet, Letter};

/// `text` as character data or a quoted attribute value of HTML or SVG.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\n' | '\t' => escaped.push(character),
            // XML has no way to write these.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// A word as a book prints it: `a²b⁻¹`, with dots between names longer than one character.
pub(crate) fn compact_word(word: &[Letter], alphabet: &Alphabet) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let syllable = |run: &[Letter]| {
        let mut text = alphabet.name(run[0].index()).to_owned();
        text.extend(run[0].is_inverse().then_some('⁻'));
        if run[0].is_inverse() || run.len() > 1 {
            text.extend(run.len().to_string().bytes().map(|d| DIGITS[usize::from(d - b'0')]));
        }
        text
    };
    if word.is_empty() {
        return "1".into();
    }
    let has_long_names = alphabet.names().any(|name| name.chars().count() > 1);
    let syllables: Vec<_> = word.chunk_by(|a, b| a == b).map(syllable).collect();
    syllables.join(if has_long_names { "·" } else { "" })
}

/// The colour of a generator, as `#rrggbb`.
pub(crate) fn colour(generator: usize) -> String {
    /// Okabe and Ito's palette, which colour-blind readers can tell apart, less its yellow.
    const PALETTE: [&str; 7] =
        ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
    /// Steps of this angle round the colour wheel never repeat.
    const GOLDEN_ANGLE: f64 = 2.399_963;
    if let Some(&colour) = PALETTE.get(generator) {
        return colour.into();
    }
    let [red, green, blue] = [0.0, 1.0, 2.0].map(|third| {
        let hue = generator as f64 * GOLDEN_ANGLE + third * std::f64::consts::TAU / 3.0;
        (110.0 + 80.0 * hue.cos()) as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}
