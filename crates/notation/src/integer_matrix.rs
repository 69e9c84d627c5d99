//! Integer matrices: rows of numbers, nested lists, Matrix Market and SMS coordinates.

use dashu_int::IBig;

use crate::error::{Fault, Parsed, Span, excerpt};
use crate::exprs::big_integer;
use crate::limits::{INTEGER_MATRIX_SIDE, too_many};

pub(crate) const MATRIX_MARKET: &str = "%%matrixmarket";

/// An integer matrix as it was read: its shape and its non-zero entries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct IntegerMatrix {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// Row, column and value, counted from 0 and sorted by place. No place comes twice.
    pub entries: Vec<(usize, usize, IBig)>,
    /// What the reader assumed, to be shown to the user.
    pub notes: Vec<String>,
}

/// A number, of which spreadsheets and numerical programs may write `3` as `3.0` or `3.00e+00`.
fn integer(text: &str, token: &str) -> Parsed<IBig> {
    let span = Span::within(text, token);
    if !token.contains(['.', 'e', 'E']) {
        return big_integer(token, span);
    }
    let (mantissa, exponent) = token.split_once(['e', 'E']).unwrap_or((token, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // `1.000` may be a thousand, and a double holds only 15 digits for certain.
    let is_sure = (fraction.len() != 3 || mantissa != token) && whole.len() <= 15;
    let fraction = fraction.trim_end_matches('0');
    match exponent.parse::<usize>() {
        Ok(shift) if is_sure && fraction.len() <= shift && shift < 15 => {
            big_integer(&format!("{whole}{fraction:0<shift$}"), span)
        }
        _ => Err(Fault::new(span, format!("`{}` is not plainly an integer", excerpt(token)))
            .help("write integers in full, with no decimal point or thousands separator")),
    }
}

/// Rows on lines of their own or in brackets, with spaces, commas or semicolons between numbers.
pub(crate) fn read_rows(text: &str) -> Parsed<IntegerMatrix> {
    if let Some(header) = text.lines().find(|line| !line.trim().is_empty())
        && let [rows, columns, "M"] = header.split_whitespace().collect::<Vec<_>>()[..]
    {
        let body = &text[Span::within(text, header).end()..];
        let body = body.trim_end().strip_suffix("0 0 0").ok_or_else(|| cut_short(text))?;
        let mut matrix = Coordinates::new(text, rows, columns)?;
        body.lines().try_for_each(|line| matrix.add(line, false))?;
        return matrix.finish();
    }
    let body = bracketed_part(text);
    let has_brackets = body.starts_with(['[', '{', '(']);
    // In a spreadsheet's export, semicolons separate the numbers of a line.
    let semicolon_ends_row = has_brackets || body.lines().all(|line| line.contains([' ', ',']));
    let line_ends_row =
        !has_brackets || !body.contains(';') && body.matches(['[', '{', '(']).count() == 1;
    let mut rows = Rows { matrix: IntegerMatrix::default(), length: 0, start: Span::default() };
    let mut open = Vec::new();
    let mut after_comma = true;
    let mut rest = body;
    while let Some(first) = rest.chars().next() {
        let is_delimiter = |c: char| c.is_whitespace() || "[]{}(),;\"".contains(c);
        let length = rest.find(is_delimiter).unwrap_or(rest.len()).max(first.len_utf8());
        let (token, after) = rest.split_at(length);
        let span = Span::within(text, token);
        match first {
            '[' | '{' | '(' => {
                rows.end_row()?;
                open.push(span);
            }
            ']' | '}' | ')' => {
                open.pop().ok_or_else(|| Fault::new(span, "this bracket closes nothing"))?;
                rows.end_row()?;
            }
            ';' if semicolon_ends_row => rows.end_row()?,
            '\n' if line_ends_row && !(has_brackets && after_comma) => rows.end_row()?,
            ',' | ';' => {
                let has_more = after.trim_start_matches([',', ';', ' ', '\t']);
                let has_more = has_more.starts_with(|c: char| c.is_ascii_digit() || c == '-');
                if after_comma && has_more && (rows.length > 0 || !has_brackets) {
                    return Err(Fault::new(span, "an entry is missing here").help("write `0`"));
                }
                after_comma = true;
                // Empty cells at the end of a line are skipped at once, which keeps this linear.
                if !has_more && !has_brackets {
                    rest = after.trim_start_matches([',', ';', ' ', '\t']);
                    continue;
                }
            }
            _ if is_delimiter(first) => {}
            _ => {
                rows.push(integer(text, token)?, span);
                after_comma = false;
            }
        }
        after_comma |= first == '\n' && !has_brackets;
        rest = after;
    }
    if let Some(&bracket) = open.last() {
        return Err(Fault::new(bracket, "this bracket is never closed"));
    }
    rows.end_row()?;
    Ok(rows.matrix)
}

/// The lists in `M := Matrix(ZZ, [[1,2],[3,4]]);`. Any other text is returned whole.
fn bracketed_part(text: &str) -> &str {
    const WRAPPERS: [&str; 9] = [
        "",
        "matrix(",
        "matrix(zz,",
        "matrix(integers(),",
        "matrix(integers,",
        "mat(",
        "array(",
        "np.array(",
        "fmpz_mat(",
    ];
    let text = text.trim();
    let Some(start) = text.find(['[', '{']) else { return text };
    let call = text[..start].rsplit('=').next().unwrap_or_default();
    let call = call.replace(char::is_whitespace, "").to_lowercase();
    let lists = text[start..].trim_end_matches([';', '.', ' ', '\n']);
    let lists = if call.is_empty() { Some(lists) } else { lists.strip_suffix(')') };
    lists.filter(|_| WRAPPERS.contains(&call.as_str())).unwrap_or(text)
}

struct Rows {
    matrix: IntegerMatrix,
    /// The numbers so far in the row that is being read.
    length: usize,
    start: Span,
}

impl Rows {
    fn push(&mut self, value: IBig, span: Span) {
        self.start = if self.length == 0 { span } else { self.start.to(span) };
        if !value.is_zero() {
            self.matrix.entries.push((self.matrix.rows, self.length, value));
        }
        self.length += 1;
    }

    fn end_row(&mut self) -> Parsed<()> {
        let IntegerMatrix { rows, columns, .. } = &mut self.matrix;
        let length = std::mem::take(&mut self.length);
        if length == 0 {
            return Ok(());
        }
        if *rows > 0 && length != *columns {
            let message =
                format!("row {} has length {length}, but row 1 has length {columns}", *rows + 1);
            return Err(
                Fault::new(self.start, message).help("give every row in full, and no header")
            );
        }
        (*rows, *columns) = (*rows + 1, length);
        Ok(())
    }
}

fn cut_short(text: &str) -> Fault {
    Fault::new(Span::new(text.len(), text.len()), "the matrix ends before its last entry")
        .help("the file may be cut short")
}

/// The exchange format of NIST's Matrix Market. `text` starts with its banner.
pub(crate) fn read_market(text: &str) -> Parsed<IntegerMatrix> {
    let banner = text.trim_start().lines().next().unwrap_or(text);
    let lower = banner.to_lowercase();
    let unsupported = |what: &str| {
        Fault::new(Span::within(text, banner), format!("this Matrix Market file {what}"))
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
    let mut lines =
        text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with(['%', '#']));
    let shape = lines.next().ok_or_else(|| cut_short(text))?;
    let bad_shape = |wanted| Fault::new(Span::within(text, shape), format!("expected {wanted}"));
    let (mut matrix, count) = match (layout, &shape.split_whitespace().collect::<Vec<_>>()[..]) {
        ("coordinate", [rows, columns, count]) => {
            let count = count.parse().map_err(|_| bad_shape("a number of entries"))?;
            (Coordinates::new(text, rows, columns)?, count)
        }
        ("array", [rows, columns]) => (Coordinates::new(text, rows, columns)?, 0),
        ("array", _) => return Err(bad_shape("the numbers of rows and columns")),
        _ => return Err(bad_shape("the numbers of rows, columns and entries")),
    };
    if mirror_sign.is_some() && matrix.rows != matrix.columns {
        return Err(bad_shape("a square shape, as the matrix is symmetric"));
    }
    if layout == "array" {
        for column in 0..matrix.columns {
            let first = mirror_sign.map_or(0, |sign| column + usize::from(sign < 0));
            for row in first..matrix.rows {
                let line = lines.next().ok_or_else(|| cut_short(text))?;
                matrix.entries.push((row, column, integer(text, line)?, Span::within(text, line)));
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
    rows: usize,
    columns: usize,
    entries: Vec<(usize, usize, IBig, Span)>,
}

impl<'t> Coordinates<'t> {
    fn new(text: &'t str, rows: &str, columns: &str) -> Parsed<Self> {
        let side = |token: &str| {
            let span = Span::within(text, token);
            let side = usize::try_from(big_integer(token, span)?).ok();
            side.filter(|&side| side <= INTEGER_MATRIX_SIDE)
                .ok_or_else(|| too_many(span, "rows or columns", INTEGER_MATRIX_SIDE))
        };
        Ok(Self { text, rows: side(rows)?, columns: side(columns)?, entries: Vec::new() })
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
        self.entries.push((place.0, place.1, value, span));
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
