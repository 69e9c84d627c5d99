//! `cargo xtask sweep`: how the cost of a command grows along families of groups.

mod families;

use std::time::Duration;

use self::families::{FAMILIES, Family};
use crate::page::{Args, Section, in_mebibytes, memory_cell, rounded};
use crate::plot;
use crate::product::{Measured, Product, best_of};

/// A family ends at its first member that takes longer.
const LIMIT: Duration = Duration::from_secs(10);

/// One member of a family, with no run if it reached the limit.
struct Point {
    parameter: usize,
    order: f64,
    run: Option<Measured>,
}

type Cost = fn(&Measured) -> Option<f64>;

const COSTS: [(&str, &str, Cost); 2] = [
    ("time", "seconds", |run| Some(run.seconds)),
    ("memory", "peak MiB", |run| run.peak_bytes.map(in_mebibytes)),
];

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let selected = |family: &&Family| args.selects(&format!("{}/{}", family.command, family.name));
    let families: Vec<_> = FAMILIES.iter().filter(selected).collect();
    anyhow::ensure!(!families.is_empty(), "no family has that in its name");
    let product = Product::new(args.binary.as_deref())?;
    let mut section = Section::default();
    for families in families.chunk_by(|a, b| a.command == b.command) {
        let climbed = families.iter().map(|family| Ok((family.name, climb(family, &product)?)));
        describe(&mut section, families[0].command, &climbed.collect::<anyhow::Result<Vec<_>>>()?);
    }
    args.publish("sweep", &section)
}

/// Runs the members in turn, and checks each order against the formula.
fn climb(family: &Family, product: &Product) -> anyhow::Result<Vec<Point>> {
    let Family { command, name, .. } = family;
    eprintln!("{command}/{name}");
    let mut points = Vec::new();
    for &parameter in family.parameters {
        let member = (family.member)(parameter);
        let run = best_of(|| product.ask(command, &member.input, &[], LIMIT))?;
        if let Some(Measured { answer, .. }) = &run {
            let found = answer["order"].as_str().map_or(answer["index"].to_string(), String::from);
            anyhow::ensure!(
                found == member.order.to_string(),
                "{name} at {parameter}: {found} is wrong"
            );
        }
        let is_last = run.is_none();
        points.push(Point { parameter, order: member.order.to_f64().value(), run });
        if is_last {
            break;
        }
    }
    Ok(points)
}

fn describe(section: &mut Section, command: &str, families: &[(&str, Vec<Point>)]) {
    section.paragraph(&format!("### Growth of `{command}`"));
    for (kind, unit, cost) in COSTS {
        let place = |point: &Point| Some((point.order, cost(point.run.as_ref()?)?));
        let curve = |points: &[Point]| points.iter().filter_map(place).collect();
        let curves: Vec<_> = families.iter().map(|(name, points)| (*name, curve(points))).collect();
        let title = format!("{command}: {unit} against the order of the group");
        section.plot(&format!("sweep-{command}-{kind}"), &title, plot::curves(&title, &curves));
    }
    let mut rows = Vec::new();
    for (name, points) in families {
        for (position, point) in points.iter().enumerate() {
            let run = point.run.as_ref();
            let slope = points[..position].last().and_then(|before| slope(before, point));
            rows.push(vec![
                (*name).to_owned(),
                point.parameter.to_string(),
                format!("{:.1e}", point.order),
                run.map_or(format!("> {}", LIMIT.as_secs()), |run| rounded(run.seconds)),
                memory_cell(run.and_then(|run| run.peak_bytes)),
                slope.map(|slope| format!("{slope:.2}")).unwrap_or_default(),
            ]);
        }
    }
    section.table(&["family", "n or p", "order", "seconds", "MiB", "slope"], 1, &rows);
}

/// The power of the order as which the time grows between two members.
fn slope(before: &Point, after: &Point) -> Option<f64> {
    let growth = after.run.as_ref()?.seconds / before.run.as_ref()?.seconds;
    Some(growth.log(after.order / before.order))
}
