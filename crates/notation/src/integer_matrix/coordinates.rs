//! Sparse integer matrices: NIST's Matrix Market format, and the SMS format of LinBox.

use dashu_int::IBig;

use super::{ENTRY_BYTES, IntegerMatrix, integer};
use crate::budget::Budget;
use crate::error::{Fault, Parsed, Span, excerpt};
use crate::exprs::big_integer;
use crate::limits::{INTEGER_MATRIX_SIDE, too_many};

/// A line `rows columns M`, lines `row column entry`, and `0 0 0`; `None` for any other text.
pub(super) fn read_sms(text: &str, budget: &Budget) -> Option<Parsed<IntegerMatrix>> {
    let (header, body) = text.trim().split_once('\n')?;
    let [rows, columns, "M"] = header.split_whitespace().take(4).collect::<Vec<_>>()[..] else {
        return None;
    };
    Some(Coordinates::new(text, rows, columns, budget).and_then(|mut matrix| {
        let body = body.strip_suffix("0 0 0").ok_or_else(|| cut_short(text))?;
        body.lines().try_for_each(|line| matrix.add(line, false))?;
        matrix.finish()
    }))
}

fn cut_short(text: &str) -> Fault {
    Fault::new(Span::new(text.len(), text.len()), "the matrix ends before its last entry")
        .help("the file may be cut short")
}

/// The exchange format of NIST's Matrix Market. Anything above its `banner` line is a title.
pub(super) fn read_market(text: &str, banner: Span, budget: &Budget) -> Parsed<IntegerMatrix> {
    let lower = banner.of(text).to_lowercase();
    let unsupported = |what: &str| {
        Fault::new(banner, format!("this Matrix Market file {what}"))
            .help("the first line should be `%%MatrixMarket matrix coordinate integer general`")
    };
    let [_, "matrix", layout @ ("coordinate" | "array"), field, symmetry] =
        lower.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(unsupported("has a damaged first line"));
    };
    let mirror_sign = match (field, symmetry) {
        ("integer" | "real" | "pattern", "general") => None,
        ("integer" | "real" | "pattern", "symmetric") => Some(1),
        ("integer" | "real", "skew-symmetric") => Some(-1),
        _ => return Err(unsupported("does not hold integers")),
    };
    let mut lines = text[banner.end()..]
        .lines()
        .map(str::trim)
        .filter(|it| !it.is_empty() && !it.starts_with(['%', '#']));
    let shape = lines.next().ok_or_else(|| cut_short(text))?;
    let bad_shape = |wanted| Fault::new(Span::within(text, shape), format!("expected {wanted}"));
    let (mut matrix, count) = match (layout, &shape.split_whitespace().collect::<Vec<_>>()[..]) {
        ("coordinate", [rows, columns, count]) => {
            let count = count.parse().map_err(|_| bad_shape("a number of entries"))?;
            (Coordinates::new(text, rows, columns, budget)?, count)
        }
        ("array", [rows, columns]) => (Coordinates::new(text, rows, columns, budget)?, 0),
        ("array", _) => return Err(bad_shape("the numbers of rows and columns")),
        _ => return Err(bad_shape("the numbers of rows, columns and entries")),
    };
    if mirror_sign.is_some() && matrix.rows != matrix.columns {
        return Err(bad_shape("a square shape, as the matrix is symmetric"));
    }
    if layout == "array" {
        for column in 0..if matrix.rows > 0 { matrix.columns } else { 0 } {
            let first = mirror_sign.map_or(0, |sign| column + usize::from(sign < 0));
            for row in first..matrix.rows {
                let line = lines.next().ok_or_else(|| cut_short(text))?;
                matrix.push((row, column), integer(text, line)?, Span::within(text, line))?;
            }
        }
    }
    for _ in 0..count {
        matrix.add(lines.next().ok_or_else(|| cut_short(text))?, field == "pattern")?;
    }
    if let Some(extra) = lines.next() {
        return Err(Fault::new(Span::within(text, extra), "there are more entries than announced"));
    }
    if let Some(sign) = mirror_sign {
        budget.step(matrix.entries.len() * 2 * ENTRY_BYTES)?;
        let off_diagonal = matrix.entries.iter().filter(|entry| entry.0 != entry.1);
        let mirrored: Vec<_> = off_diagonal
            .map(|(row, column, value, at)| (*column, *row, value * sign, *at))
            .collect();
        matrix.entries.extend(mirrored);
    }
    matrix.finish()
}

/// Entries that come with their places, in any order.
struct Coordinates<'t> {
    text: &'t str,
    budget: &'t Budget,
    rows: usize,
    columns: usize,
    entries: Vec<(usize, usize, IBig, Span)>,
}

impl<'t> Coordinates<'t> {
    fn new(text: &'t str, rows: &str, columns: &str, budget: &'t Budget) -> Parsed<Self> {
        let side = |token: &str| {
            let span = Span::within(text, token);
            let side = usize::try_from(big_integer(token, span)?).ok();
            side.filter(|&side| side <= INTEGER_MATRIX_SIDE)
                .ok_or_else(|| too_many(span, "rows or columns", INTEGER_MATRIX_SIDE))
        };
        Ok(Self { text, budget, rows: side(rows)?, columns: side(columns)?, entries: Vec::new() })
    }

    fn add(&mut self, line: &str, is_pattern: bool) -> Parsed<()> {
        let span = Span::within(self.text, line);
        let mut tokens = line.split_whitespace();
        let (row, column, value) = match [(); 4].map(|()| tokens.next()) {
            [None, ..] => return Ok(()),
            [Some(row), Some(column), None, _] if is_pattern => (row, column, IBig::ONE),
            [Some(row), Some(column), Some(value), None] if !is_pattern => {
                (row, column, integer(self.text, value)?)
            }
            _ => return Err(Fault::new(span, "expected a row, a column and an entry")),
        };
        let index = |token: &str, what: &str, count: usize| {
            let number = token.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
            let message = || format!("`{}` is not a {what} from 1 to {count}", excerpt(token));
            number
                .map(|it| it - 1)
                .ok_or_else(|| Fault::new(Span::within(self.text, token), message()))
        };
        let place = (index(row, "row", self.rows)?, index(column, "column", self.columns)?);
        self.push(place, value, span)
    }

    fn push(&mut self, (row, column): (usize, usize), value: IBig, span: Span) -> Parsed<()> {
        // Sorting takes a copy.
        self.budget.step(2 * ENTRY_BYTES)?;
        self.entries.push((row, column, value, span));
        Ok(())
    }

    fn finish(mut self) -> Parsed<IntegerMatrix> {
        self.entries.sort_by_key(|entry| (entry.0, entry.1));
        if let Some([_, (row, column, _, span)]) =
            self.entries.array_windows().find(|[x, y]| (x.0, x.1) == (y.0, y.1))
        {
            let message =
                format!("the entry in row {} and column {} is given twice", row + 1, column + 1);
            return Err(Fault::new(*span, message));
        }
        let non_zero = self.entries.into_iter().filter(|entry| !entry.2.is_zero());
        let entries = non_zero.map(|(row, column, value, _)| (row, column, value)).collect();
        Ok(IntegerMatrix { rows: self.rows, columns: self.columns, entries, notes: Vec::new() })
    }
}
