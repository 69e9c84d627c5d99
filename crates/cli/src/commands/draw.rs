//! `cosetta draw`.

use std::path::{Path, PathBuf};

use anyhow::Context as _;
use clap::ValueEnum;
use cosetta::DrawOptions;

use crate::context::Context;
use crate::input::InputArgs;
use crate::output;
use crate::report::Report;
use crate::subgroup_args::SubgroupArgs;

/// More would make files that no viewer opens.
const MOST_VERTICES: i64 = 20_000;

/// Draw a Cayley or Schreier graph
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  cosetta draw '<a,b | a^5, b^2, (a*b)^3>' --output a5.svg
  cosetta draw 'a = (1,2,3,4), b = (1,3)' --output colouring.html
  cosetta draw '<a,b | a^2, b^3, (a*b)^5>' --subgroup 'a*b' --format dot")]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    subgroup: SubgroupArgs,
    /// Write to this .svg, .dot or .html file [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The format [default: by the name of the file, else svg]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Draw only a ball around the first vertex if there are more than this
    #[arg(long, value_name = "N", default_value_t = DrawOptions::DEFAULT_MAX_VERTICES as u32,
          value_parser = clap::value_parser!(u32).range(1..=MOST_VERTICES))]
    max_vertices: u32,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// A picture
    Svg,
    /// Input for Graphviz
    #[value(alias = "gv")]
    Dot,
    /// A page that steps through the colouring of the edges
    #[value(alias = "htm")]
    Html,
}

fn format_of(path: &Path) -> anyhow::Result<Format> {
    let format = path.extension().and_then(|ending| Format::from_str(ending.to_str()?, true).ok());
    format.with_context(|| {
        format!(
            "--output: {} does not end in .svg, .dot or .html; rename it or give --format",
            path.display()
        )
    })
}

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let format = match (args.format, &args.output) {
        (Some(format), _) => format,
        (None, Some(path)) => format_of(path)?,
        (None, None) => Format::Svg,
    };
    let input = args.input.read(context)?;
    let options = DrawOptions::default()
        .with_subgroup(args.subgroup.spec(&input, context)?)
        .with_max_vertices(args.max_vertices as usize);
    let picture = cosetta::draw(&input.group, &options, &context.control)?;
    let text = match format {
        Format::Svg => picture.svg(),
        Format::Dot => picture.dot(),
        Format::Html => cosetta::colouring_page(&input.group, &picture, &context.control)?,
    };
    let graph = picture.graph();
    if let Some(radius) = graph.radius() {
        context.note(&format!(
            "only the ball of radius {radius} is drawn, as more would pass {} vertices; raise --max-vertices",
            args.max_vertices
        ));
    }
    graph.caveat().into_iter().for_each(|caveat| context.note(caveat));
    let report = Report::answered()
        .field("vertices", graph.vertex_count())
        .field("radius", graph.radius())
        .field("exact", graph.caveat().is_none());
    Ok(match &args.output {
        Some(path) => {
            output::write_file(path, text.as_bytes())?;
            let path = path.display().to_string();
            report.line(format!("{}, written to {path}", graph.caption())).field("output", path)
        }
        None => report.line(text.trim_end()).field("text", text),
    })
}
