//! `cosetta snf`.

use cosetta::smith_normal_form::Matrix;
use cosetta::{NormalFormOptions, UBig};
use serde_json::{Value, json};

use crate::context::Context;
use crate::input::read_integer_matrix;
use crate::printing::strings;
use crate::report::Report;

/// Find the Smith or Hermite normal form of an integer matrix
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  cosetta snf '[[2,4,4],[-6,6,12],[10,-4,-16]]' --transforms")]
pub(crate) struct Args {
    /// A file, - for standard input, or the text itself: rows of numbers, [[2,0],[0,4]] or Matrix Market
    #[arg(allow_hyphen_values = true)]
    input: String,

    /// Also print unimodular U and V with U*A*V = D, or U with U*A = H
    #[arg(long)]
    transforms: bool,

    /// Find the Hermite form H under row operations instead
    #[arg(long)]
    hermite: bool,

    /// Print matrices as their non-zero entries, in Matrix Market coordinates
    #[arg(long)]
    sparse: bool,
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let matrix = read_integer_matrix(&args.input, context)?;
    let options = NormalFormOptions::default().with_transforms(args.transforms);
    // Each matrix to print, with its name and its JSON key.
    let mut matrices = Vec::new();
    let mut report = Report::answered().field("rows", matrix.rows).field("columns", matrix.columns);
    if args.hermite {
        let found = cosetta::hermite(&matrix, &options, &context.control)?;
        report = report.line(format!("rank {}", found.rank)).field("rank", found.rank);
        matrices.push(("H", "hermite", found.form));
        matrices.extend(found.transform.map(|left| ("U", "left", left)));
    } else {
        let found = cosetta::snf(&matrix, &options, &context.control)?;
        let (rank, torsion) = (found.form.rank(), found.form.torsion());
        report = report
            .line(format!("rank {rank}"))
            .line(format!("invariant factors: {}", factor_list(rank, torsion)))
            .field("rank", rank)
            .field("torsion", strings(torsion));
        if let Some((left, right)) = found.transforms {
            matrices.extend([("U", "left", left), ("V", "right", right)]);
        }
    }
    for (name, key, matrix) in matrices {
        if !args.sparse {
            require_room(name, &matrix, context)?;
        }
        report = match (context.json, args.sparse) {
            (true, true) => report.field(key, sparse_json(&matrix)),
            (true, false) => {
                let rows = (0..matrix.row_count()).map(|row| strings(&matrix.dense_row(row)));
                report.field(key, rows.collect::<Vec<_>>())
            }
            (false, true) => report.line(matrix_market(name, &matrix)),
            (false, false) => report.line(format!("{name} = {matrix}")),
        };
    }
    Ok(report)
}

/// `1 (3 times), 2, 6`.
fn factor_list(rank: usize, torsion: &[UBig]) -> String {
    let one = UBig::ONE;
    let ones = Some((&one, rank - torsion.len())).filter(|&(_, count)| count > 0);
    let runs =
        ones.into_iter().chain(torsion.chunk_by(|a, b| a == b).map(|run| (&run[0], run.len())));
    let show = |(factor, count): (&UBig, usize)| match count {
        1 => factor.to_string(),
        _ => format!("{factor} ({count} times)"),
    };
    if rank == 0 { "none".into() } else { runs.map(show).collect::<Vec<_>>().join(", ") }
}

fn require_room(name: &str, matrix: &Matrix, context: &Context) -> anyhow::Result<()> {
    /// A JSON value with its digits, and a few characters of text.
    const JSON_BYTES: u64 = 128;
    const TEXT_BYTES: u64 = 8;

    let cells = matrix.row_count() as u64 * matrix.column_count() as u64;
    let bytes = cells.saturating_mul(if context.json { JSON_BYTES } else { TEXT_BYTES });
    context.control.reserve(bytes).map(drop).map_err(|stop| {
        context.note(&format!("{name} is too large to print in full; try --sparse"));
        stop.into()
    })
}

/// The non-zero entries with their rows and columns, counted from 1.
fn coordinates(matrix: &Matrix) -> impl Iterator<Item = (usize, usize, String)> {
    (0..matrix.row_count()).flat_map(|row| {
        matrix.row(row).map(move |(column, value)| (row + 1, column + 1, value.to_string()))
    })
}

fn sparse_json(matrix: &Matrix) -> Value {
    let entries: Vec<_> = coordinates(matrix).collect();
    json!({ "rows": matrix.row_count(), "columns": matrix.column_count(), "entries": entries })
}

fn matrix_market(name: &str, matrix: &Matrix) -> String {
    let header = format!(
        "%%MatrixMarket matrix coordinate integer general\n% {name}\n{} {} {}",
        matrix.row_count(),
        matrix.column_count(),
        matrix.entry_count()
    );
    let lines = coordinates(matrix).map(|(row, column, value)| format!("\n{row} {column} {value}"));
    std::iter::once(header).chain(lines).collect()
}
