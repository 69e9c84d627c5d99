//! Runs of letters and digits with no operator between them, such as `aabAB` or `a2b`.

use cosetta_word::{Expr, Letter, Word};

use super::{IDENTITIES, LETTER_IDENTITIES, WordReader};
use crate::error::{Fault, Parsed, Span, excerpt};
use crate::exprs::{self, Product, exponent_too_large, two_readings};
use crate::names::{Piece, Split, list_generators};

/// A power, its base, and the letters before it.
const POWER_BYTES: usize = 6 * size_of::<Expr>();

impl WordReader<'_> {
    /// Reads a run of letters and digits. Its first factor goes through `open`, its last is
    /// returned, and the others go to `before`.
    pub(super) fn run(
        &mut self,
        span: Span,
        before: &mut Product,
        open: impl FnOnce(Expr) -> Expr,
    ) -> Parsed<Expr> {
        let run = span.of(self.text);
        if let Some(index) = self.names.alphabet.index_of(run) {
            return Ok(open(Word::generator(index).into()));
        }
        let mut open = Some(open);
        let mut last = exprs::identity();
        let mut start = 0;
        let mut pieces = self.pieces(span)?.into_iter().peekable();
        while let Some((piece, end)) = pieces.next() {
            self.names.budget.step(0)?;
            let part = Span::new(span.start() + start, span.start() + end);
            start = end;
            let letter = match piece {
                Piece::Name(letter) => letter,
                Piece::Capital(letter) => {
                    self.note_capital(part, letter);
                    letter
                }
                Piece::Digits => {
                    self.names.budget.step(POWER_BYTES)?;
                    self.note_bare_exponent(span);
                    let exponent = part.of(self.text).parse();
                    last = exprs::power(last, exponent.map_err(|_| exponent_too_large(part))?);
                    continue;
                }
            };
            if open.is_none() && pieces.peek().is_some_and(|next| next.0 != Piece::Digits) {
                before.push(std::mem::replace(&mut last, exprs::identity()));
                before.push_letter(letter);
                continue;
            }
            let factor = Word::from(letter).into();
            let factor = match open.take() {
                Some(open) => open(factor),
                None => factor,
            };
            before.push(std::mem::replace(&mut last, factor));
        }
        Ok(match open {
            Some(open) => open(last),
            None => last,
        })
    }

    fn note_capital(&mut self, span: Span, letter: Letter) {
        if !self.is_terse {
            let (capital, name) = (span.of(self.text), self.names.alphabet.name(letter.index()));
            let note = || format!("`{capital}` is not a generator, and was read as `{name}^-1`");
            self.notes.add("capital", span, note);
        }
    }

    /// The only reading of a run that is not itself a name; no pieces for the identity.
    pub(super) fn pieces(&self, span: Span) -> Parsed<Vec<(Piece, usize)>> {
        let run = span.of(self.text);
        match self.names.split(run)? {
            Split::One(pieces) => Ok(pieces),
            Split::Two(readings) => {
                let [first, second] = readings.map(|pieces| self.spell(run, &pieces));
                Err(two_readings(span, run, &first, &second))
            }
            Split::Stuck(_) if IDENTITIES.contains(&run) => Ok(Vec::new()),
            Split::Stuck(_) if let Some(index) = self.dotted(run) => {
                Ok(vec![(Piece::Name(Letter::generator(index)), run.len())])
            }
            Split::Stuck(at) => Err(self.unknown(span, at)),
        }
    }

    /// The generator that GAP and Magma call `G.2`.
    fn dotted(&self, run: &str) -> Option<usize> {
        let (group, number) = run.split_once('.')?;
        let index = number.parse::<usize>().ok()?.checked_sub(1)?;
        let is_group = self.names.alphabet.index_of(group).is_none();
        (is_group && index < self.names.alphabet.len()).then_some(index)
    }

    fn spell(&self, run: &str, pieces: &[(Piece, usize)]) -> String {
        let (mut spelt, mut start) = (String::new(), 0);
        for &(piece, end) in pieces {
            spelt += match piece {
                _ if start == 0 => "",
                Piece::Digits => "^",
                _ => "*",
            };
            spelt += &run[start..end];
            start = end;
        }
        excerpt(&spelt)
    }

    fn unknown(&self, span: Span, stuck: usize) -> Fault {
        let run = span.of(self.text);
        let stray = run[stuck..].chars().next().unwrap_or(' ');
        let message = match stuck {
            0 => format!("`{}` is not a generator", excerpt(run)),
            _ => format!("`{}` is not a product of generators: `{stray}` is not one", excerpt(run)),
        };
        let generators = list_generators(self.names.alphabet);
        let help = match stray {
            '\'' => format!("write an inverse as `a^-1`; {generators}"),
            _ if LETTER_IDENTITIES.contains(&run) => format!("the identity is `1`; {generators}"),
            _ if self.text[..span.start()].trim_end_matches(['{', '(', '-']).ends_with('^') => {
                format!("an exponent must be a number or a word; {generators}")
            }
            _ => generators,
        };
        Fault::new(Span::new(span.start() + stuck, span.end()), message).help(help)
    }
}
