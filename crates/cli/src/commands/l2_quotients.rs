//! `cosetta l2-quotients`.

use std::ops::ControlFlow;

use anyhow::Context as _;
use cosetta::l2_quotient::{Proof, Quotient, Witness};
use cosetta::matrix::FiniteField;
use cosetta::notation::{write_group, write_word};
use cosetta::word::Alphabet;
use cosetta::{Error, Group, InfiniteImage};
use serde_json::{Map, Value, json};

use crate::context::Context;
use crate::input::{InputArgs, option_bytes};
use crate::printing::words;
use crate::report::{Report, counted};

/// Find the quotients PSL(2,q), or an infinite image in PSL(2) over a number field
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The largest order of a field
    #[arg(long, value_name = "Q", default_value_t = 100)]
    #[arg(value_parser = clap::value_parser!(u32).range(i64::from(LEAST_Q)..=i64::from(FiniteField::MAX_ORDER)))]
    max_q: u32,
    /// Only count, and print no matrices
    #[arg(long)]
    count: bool,
    /// Prove the group infinite by an exact representation in characteristic 0
    #[arg(long, conflicts_with_all = ["max_q", "count"])]
    infinite: bool,
    /// Recheck a witness that --infinite printed, or one in @FILE
    #[arg(long, value_name = "WITNESS", conflicts_with_all = ["max_q", "count", "infinite"])]
    check: Option<String>,
}

const EXAMPLES: &str = "\
Matrices have determinant 1 and satisfy the relators up to sign. In GF(p^k), z is the root of the
Conway polynomial.

Examples:
  cosetta l2-quotients '<a,b | a^2, b^3, (a*b)^7>' --max-q 30
  cosetta l2-quotients '<a,b | a^2, b^3, (a*b)^7>' --infinite";

const LEAST_Q: u32 = 5;
/// The memory of a quotient as a JSON value: its object, and each matrix.
const BYTES_PER_QUOTIENT: usize = 512;
const BYTES_PER_MATRIX: usize = 160;

pub(super) fn run(args: &Args, context: &Context) -> anyhow::Result<Report> {
    let witness = args.check.as_deref().map(read_witness).transpose().context("--check")?;
    let group = args.input.read_group(context)?;
    if let Some(witness) = witness {
        return Ok(match cosetta::check_l2_witness(&group, &witness, &context.control) {
            Err(Error::Witness(refusal)) => Report::answered_no()
                .line(format!("The witness is rejected: {refusal}."))
                .field("verdict", "rejected")
                .field("reason", refusal.to_string()),
            checked => infinite_report(&group, &witness, &checked?),
        });
    }
    if args.infinite {
        let InfiniteImage { witness, proof, .. } =
            cosetta::l2_infinite_image(&group, &context.control)?;
        let input = write_group(&group).trim_end().replace('\'', r"'\''");
        let command = format!("cosetta l2-quotients '{input}' --check '{witness}'");
        let report = infinite_report(&group, &witness, &proof);
        return Ok(report.line(format!("    {command}")).field("recheck", command));
    }
    finite_quotients(&group, args, context)
}

fn read_witness(text: &str) -> anyhow::Result<Witness> {
    Ok(String::from_utf8_lossy(&option_bytes(text)?).trim().parse()?)
}

fn finite_quotients(group: &Group, args: &Args, context: &Context) -> anyhow::Result<Report> {
    let (mut listed, mut memory) = (Vec::new(), context.control.reserve(0)?);
    let mut list = |quotients: Vec<Quotient>| {
        let q = quotients[0].field().order();
        context.emit(&format!("PSL(2,{q}): {}", counted(quotients.len(), "quotient")));
        if args.count {
            return Ok(());
        }
        if context.json {
            let bytes = BYTES_PER_QUOTIENT + BYTES_PER_MATRIX * group.alphabet().len();
            memory.resize(((listed.len() + quotients.len()) * bytes) as u64)?;
            listed.extend(
                quotients.iter().map(|quotient| json!({ "q": q, "matrices": matrices(quotient) })),
            );
            return Ok(());
        }
        quotients.iter().try_for_each(|quotient| {
            context.emit(&format!("  {}", assignments(group.alphabet(), matrices(quotient))));
            context.control.check()
        })
    };
    let mut own_stop = None;
    let result = cosetta::l2_quotients(group, args.max_q, &context.control, |quotients| {
        own_stop = list(quotients).err();
        if own_stop.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    let total: usize = result.counts.iter().map(|&(_, count)| count).sum();
    let counts: Map<String, Value> =
        result.counts.iter().map(|&(q, count)| (q.to_string(), count.into())).collect();
    let last = result.complete_to;
    let searched = (last >= LEAST_Q).then(|| {
        format!("{} PSL(2,q) with q from {LEAST_Q} to {last}", counted(total, "quotient"))
    });
    let report = Report::unless_stopped(own_stop.or(result.cut_short).as_ref(), context)
        .reached(&format!("at q = {}", last + 1))
        .lines(searched)
        .field("complete_to", last)
        .field("counts", counts);
    Ok(if args.count { report } else { report.field("quotients", listed) })
}

fn matrices(quotient: &Quotient) -> Vec<String> {
    let write = |matrix: &[_; 4]| {
        let [a, b, c, d] = matrix.map(|entry| quotient.field().entry(entry));
        format!("[[{a},{b}],[{c},{d}]]")
    };
    quotient.images().iter().map(write).collect()
}

fn assignments(alphabet: &Alphabet, values: Vec<String>) -> String {
    let pairs = alphabet.names().zip(values).map(|(name, value)| format!("{name} = {value}"));
    pairs.collect::<Vec<_>>().join(", ")
}

fn infinite_report(group: &Group, witness: &Witness, proof: &Proof) -> Report {
    let names = Alphabet::new(["A", "B"]).expect("the names differ");
    let images = words(witness.images(), &names);
    let element = write_word(proof.element(), group.alphabet());
    let power = match proof.power() {
        1 => "that element".to_owned(),
        power => format!("its power {power}"),
    };
    let [x, y, z] = witness.traces();
    Report::answered()
        .line("The group is infinite. It maps to PSL(2) over the number field Q(t,u), by")
        .line(format!("  {}", assignments(group.alphabet(), images.clone())))
        .line("  A = [[x,-1],[1,0]], B = [[0,u],[u-z,y]]")
        .line(format!("  x = {x}\n  y = {y}\n  z = {z}"))
        .line(format!("  {} = 0\n  u^2-z*u+1 = 0", witness.polynomial()))
        .line(format!("The relators hold up to sign, and {element} has infinite order."))
        .line(format!(
            "Over all roots t, the traces of {power} sum to {}; finite order would give an integer from -{bound} to {bound}.",
            proof.trace_sum(),
            bound = proof.finite_bound()
        ))
        .field("verdict", "infinite")
        .field("polynomial", witness.polynomial())
        .field("traces", witness.traces().to_vec())
        .field("images", images)
        .field("element", element)
        .field("representation", witness.to_string())
}
