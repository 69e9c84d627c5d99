//! Dense integer matrices: rows on lines of their own, or in brackets.

use super::{ENTRY_BYTES, IntegerMatrix, integer};
use crate::budget::Budget;
use crate::error::{Fault, Parsed, Span};

const OPENING: [char; 3] = ['[', '{', '('];
const CLOSING: [char; 3] = [']', '}', ')'];

pub(super) fn read(text: &str, budget: &Budget) -> Parsed<IntegerMatrix> {
    let body = unwrapped(text);
    if body.is_empty() {
        let fault = Fault::new(Span::default(), "the input is empty");
        return Err(fault.help("give a matrix such as `[[2,0],[0,4]]`"));
    }
    let brackets = body.matches(OPENING).count();
    // In a spreadsheet's export, semicolons separate the numbers of a line.
    let semicolon_ends_row = brackets > 0 || !body.contains('\n');
    let mut rows = Rows::default();
    let mut open = Vec::new();
    let (mut rest, mut counted) = (body, 0);
    while let Some(first) = rest.chars().next() {
        let entries = rows.matrix.entries.len();
        budget.step((entries - std::mem::replace(&mut counted, entries)) * ENTRY_BYTES)?;
        let is_delimiter = |c: char| {
            c.is_whitespace()
                || matches!(c, ',' | ';')
                || OPENING.contains(&c)
                || CLOSING.contains(&c)
        };
        let length = match first {
            '"' => rest[1..].find('"').map_or(rest.len(), |inside| inside + 2),
            _ => rest.find(is_delimiter).unwrap_or(rest.len()).max(first.len_utf8()),
        };
        let token;
        (token, rest) = rest.split_at(length);
        let span = Span::within(text, token);
        match first {
            _ if OPENING.contains(&first) && open.len() == 2 => {
                return Err(Fault::new(span, "this is a list of matrices, not one matrix"));
            }
            _ if OPENING.contains(&first) => {
                rows.end_row()?;
                open.push(span);
            }
            _ if CLOSING.contains(&first) => {
                let opening =
                    open.pop().ok_or_else(|| Fault::new(span, "this bracket closes nothing"))?;
                if open.len() == 1 && rows.length == 0 {
                    rows.add_row(opening.to(span))?;
                }
                rows.end_row()?;
            }
            ';' if semicolon_ends_row => rows.end_row()?,
            '\n' if brackets == 0 || brackets == 1 && rows.gap.is_none() => rows.end_row()?,
            ',' | ';' => rows.gap = Some(rows.gap.map_or((first, None), |_| (first, Some(span)))),
            '"' if token == "\"\"" => {}
            _ if first.is_whitespace() => {}
            _ => rows.push(integer(text, token.trim_matches('"'))?, span, brackets > 0)?,
        }
    }
    if let Some(&bracket) = open.last() {
        return Err(Fault::new(bracket, "this bracket is never closed"));
    }
    rows.end_row()?;
    Ok(rows.matrix)
}

/// The lists in `M := Matrix(ZZ, [[1,2],[3,4]]);`. Any other text is returned whole.
fn unwrapped(text: &str) -> &str {
    #[rustfmt::skip]
    const WRAPPERS: [&str; 9] = [
        "", "matrix(", "matrix(zz,", "matrix(integers(),", "matrix(integers,", "mat(", "array(",
        "np.array(", "fmpz_mat(",
    ];
    let text = text.trim();
    let Some(start) = text.find(['[', '{']) else { return text };
    let call = text[..start].rsplit('=').next().unwrap_or_default();
    let call = call.replace(char::is_whitespace, "").to_lowercase();
    let lists = text[start..].trim_end_matches([';', '.', ' ', '\n']);
    let lists = if call.is_empty() { Some(lists) } else { lists.strip_suffix(')') };
    lists.filter(|_| WRAPPERS.contains(&call.as_str())).unwrap_or(text)
}

#[derive(Default)]
struct Rows {
    matrix: IntegerMatrix,
    /// The number of entries so far in the row that is being read, and where they are.
    length: usize,
    row: Span,
    /// The mark since the last entry, and its place if it followed another mark.
    gap: Option<(char, Option<Span>)>,
    /// What stands between the entries of a row: a comma, a semicolon or a space.
    separator: Option<char>,
}

impl Rows {
    fn push(&mut self, value: dashu_int::IBig, span: Span, has_brackets: bool) -> Parsed<()> {
        let (mark, repeated) = self.gap.take().unwrap_or((' ', None));
        let starts_blank = self.length == 0 && mark != ' ' && !has_brackets;
        if repeated.is_some() || starts_blank {
            return Err(
                Fault::new(repeated.unwrap_or(span), "an entry is missing here").help("write `0`")
            );
        }
        if self.length > 0 && *self.separator.get_or_insert(mark) != mark {
            return Err(Fault::new(span, "this entry is not separated as the others are")
                .help("use only commas or only spaces, and no decimal or thousands separators"));
        }
        self.row = if self.length == 0 { span } else { self.row.to(span) };
        if !value.is_zero() {
            self.matrix.entries.push((self.matrix.rows, self.length, value));
        }
        self.length += 1;
        Ok(())
    }

    fn end_row(&mut self) -> Parsed<()> {
        self.gap = None;
        if self.length == 0 { Ok(()) } else { self.add_row(self.row) }
    }

    fn add_row(&mut self, span: Span) -> Parsed<()> {
        let IntegerMatrix { rows, columns, .. } = &mut self.matrix;
        let length = std::mem::take(&mut self.length);
        if *rows > 0 && length != *columns {
            let message =
                format!("row {} has length {length}, but row 1 has length {columns}", *rows + 1);
            return Err(Fault::new(span, message).help("give every row in full, and no header"));
        }
        (*rows, *columns) = (*rows + 1, length);
        Ok(())
    }
}
