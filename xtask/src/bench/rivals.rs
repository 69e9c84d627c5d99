//! Putting a case to a peer. Each answer comes back in the form of [`super::answers`].

use std::time::Duration;

use anyhow::Context;
use cosetta_notation::Group;
use cosetta_word::Word;
use serde_json::{Value, json};

use super::answers::layer_summary;
use super::case::{Case, Words};
use crate::peers::kbmag::Kbmag;
use crate::peers::{Peers, spell};
use crate::process::Finished;
use crate::product::Measured;

/// What a script prints before its answer and the nanoseconds that it took.
const MARKER: &str = "RESULT ";
/// ACE's workspace, in entries. It is touched only as it is used.
const ACE_WORKSPACE: &str = "400M";

/// The peer's answer, or none if it ran out of time.
pub(super) fn ask(
    peers: &Peers,
    peer: &str,
    case: &Case,
    limit: Duration,
) -> anyhow::Result<Option<Measured>> {
    let (program, strategy) = peer.split_once(' ').unwrap_or((peer, ""));
    match program {
        "ACE" => read(peers.ace(&ace_commands(case, strategy)?, limit)?, ace_answer),
        "ANUPQ" => read(peers.anupq(&anupq_choices(case)?, limit)?, anupq_answer),
        "nq" => read(peers.nq(&nq_presentation(case)?, case.option("--class")?, limit)?, nq_answer),
        "kbprog" | "autgroup" => {
            let Words { rank, relators, .. } = case.words()?;
            Kbmag::new(peers, rank, &relators, "shortlex", limit)?.race(program, strategy)
        }
        "GAP" => read_timed(peers.gap(&gap_script(case)?, limit)?),
        _ => read_timed(peers.python(&python_script(case, program, strategy)?, limit)?),
    }
}

fn read(
    finished: Finished,
    parse: impl Fn(&str) -> Option<Value>,
) -> anyhow::Result<Option<Measured>> {
    let Finished { status: Some(_), stdout, stderr, seconds, peak_bytes } = finished else {
        return Ok(None);
    };
    let answer = parse(&stdout).with_context(|| format!("no answer in:\n{stdout}{stderr}"))?;
    Ok(Some(Measured { answer, seconds, peak_bytes }))
}

/// Reads the output of a script that timed itself, so as to leave out its interpreter's start.
fn read_timed(finished: Finished) -> anyhow::Result<Option<Measured>> {
    let parse = |output: &str| serde_json::from_str(output.split_once(MARKER)?.1).ok();
    let Some(measured) = read(finished, parse)? else { return Ok(None) };
    let (answer, nanoseconds) = serde_json::from_value(measured.answer)?;
    Ok(Some(Measured {
        answer,
        seconds: Duration::from_nanos(nanoseconds).as_secs_f64(),
        ..measured
    }))
}

fn ace_commands(case: &Case, strategy: &str) -> anyhow::Result<String> {
    let Words { rank, relators, subgroup } = case.words()?;
    Ok(ace_script(rank, &relators, &subgroup, strategy))
}

pub(crate) fn ace_script(
    rank: usize,
    relators: &[Word],
    subgroup: &[Word],
    strategy: &str,
) -> String {
    let (relators, subgroup) = (spell::products(relators, ""), spell::products(subgroup, ""));
    format!(
        "group:{rank};\nrelators:{relators};\ngenerators:{subgroup};\nworkspace:{ACE_WORKSPACE};\n{strategy};\nend;\n"
    )
}

pub(crate) fn ace_index(output: &str) -> Option<u64> {
    output.split_once("INDEX = ")?.1.split_whitespace().next()?.parse().ok()
}

fn ace_answer(output: &str) -> Option<Value> {
    Some(json!({ "index": ace_index(output)? }))
}

fn anupq_choices(case: &Case) -> anyhow::Result<String> {
    let Words { rank, relators, .. } = case.words()?;
    let (prime, class) = (case.option("--prime")?, case.option("--class")?);
    let (generators, exponent) =
        (spell::generators(rank, "x"), case.option("--exponent").unwrap_or("0"));
    let relations = match spell::products(&relators, "x") {
        none if none.is_empty() => none,
        some => format!("relations {{{some}}}"),
    };
    Ok(format!(
        "1\nprime {prime} class {class} generators {{{generators}}} {relations} exponent {exponent} output 1;\n0\n"
    ))
}

/// The program prints the order of each quotient as a power of the prime.
fn anupq_answer(output: &str) -> Option<Value> {
    let exponent =
        |line: &str| line.split_once("has order ")?.1.split_once('^')?.1.trim().parse().ok();
    let exponents: Vec<u64> = [0].into_iter().chain(output.lines().filter_map(exponent)).collect();
    let ranks: Vec<_> =
        exponents.windows(2).map(|pair| pair[1] - pair[0]).filter(|&rank| rank > 0).collect();
    output.contains("Exiting").then(|| json!({ "ranks": ranks }))
}

fn nq_presentation(case: &Case) -> anyhow::Result<String> {
    let Words { rank, relators, .. } = case.words()?;
    Ok(format!("< {} | {} >\n", spell::generators(rank, "x"), spell::products(&relators, "x")))
}

/// The program prints the relative orders of the generators of each layer, with 0 for infinity.
fn nq_answer(output: &str) -> Option<Value> {
    let layer = |text: &str| {
        let orders = text.split_whitespace().filter(|word| *word != "#");
        let (free, finite): (Vec<u64>, Vec<u64>) =
            orders.map_while(|word| word.parse::<u64>().ok()).partition(|&order| order == 0);
        layer_summary(free.len() as u64, finite.into_iter().map(Into::into))
    };
    let layers: Vec<_> = output.split("with the following exponents:").skip(1).map(layer).collect();
    (!layers.is_empty()).then(|| json!({ "layers": layers }))
}

fn gap_script(case: &Case) -> anyhow::Result<String> {
    const SIZES: &str = r#"["generators", Length(GeneratorsOfGroup(P))],
        ["relators", Length(RelatorsOfFpGroup(P))], ["length", Sum(RelatorsOfFpGroup(P), Length)]"#;
    const ORDER: &str = r#"["order", String(Size(G))]"#;
    const ABELIAN: &str = r#"["free_rank", Number(A, IsZero)],
        ["torsion_order", String(Product(Filtered(A, IsPosInt)))]"#;
    let setup = if let Group::Permutations(_, generators) = case.group()? {
        let generators: Vec<_> = generators.iter().map(ToString::to_string).collect();
        format!("given := [{}];; G := GroupWithGenerators(given);;", generators.join(", "))
    } else {
        let Words { rank, relators, subgroup } = case.words()?;
        spell::gap_group(rank, &relators, &subgroup)
    };
    let (timed, untimed, pairs) = match &*case.command {
        "present" => (
            "P := Range(IsomorphismFpGroupByGenerators(G, given));;".to_owned(),
            "",
            format!("{ORDER}, {SIZES}"),
        ),
        "subgroup" => (
            r#"T := PresentationSubgroup(G, H, "h", 0);; TzGoGo(T);; P := FpGroupPresentation(T);;"#.to_owned(),
            "A := AbelianInvariants(P);;",
            format!(r#"["index", Index(G, H)], {ABELIAN}, {SIZES}"#),
        ),
        "express" => (
            format!("w := PreImagesRepresentative(EpimorphismFromFreeGroup(G), {});;", case.option("--element")?),
            "",
            r#"["length", Length(w)]"#.to_owned(),
        ),
        "growth" => ("S := GrowthFunctionOfGroup(G);;".to_owned(), "", r#"["spheres", List(S, String)]"#.to_owned()),
        "identify" => ("StructureDescription(G);;".to_owned(), "", ORDER.to_owned()),
        "order" => ("Size(G);;".to_owned(), "", ORDER.to_owned()),
        "quotients" => (
            format!("Q := GQuotients(G, {});;", case.option("--onto")?),
            "",
            r#"["count", Length(Q)]"#.to_owned(),
        ),
        "abelian" => ("A := AbelianInvariantsSubgroupFpGroup(G, H);;".to_owned(), "", ABELIAN.to_owned()),
        "l2-quotients" => (
            format!(
                "C := List(Filtered([5..{}], IsPrimePowerInt), q -> [q, Length(GQuotients(G, PSL(2, q)))]);;",
                case.option("--max-q")?
            ),
            "",
            r#"["counts", Filtered(C, pair -> pair[2] > 0)]"#.to_owned(),
        ),
        command => anyhow::bail!("there is no GAP script for {command}"),
    };
    Ok(format!(
        r#"{setup}
        start := NanosecondsSinceEpoch();; {timed} taken := NanosecondsSinceEpoch() - start;;
        {untimed}
        Show := x -> PrintString([x]){{[2..Length(PrintString([x])) - 1]}};;
        members := List([{pairs}], pair -> Concatenation(Show(pair[1]), ":", Show(pair[2])));;
        Print("{MARKER}[{{", JoinStringsWithSeparator(members), "}},", taken, "]\n");"#
    ))
}

fn python_script(case: &Case, program: &str, strategy: &str) -> anyhow::Result<String> {
    let (setup, timed, answer) = match program {
        "FLINT" => (
            format!("import flint\nmatrix = flint.fmpz_mat({})", case.text()),
            "form = matrix.snf()\ndiagonal = [abs(form[i, i]) for i in range(min(form.nrows(), form.ncols()))]".to_owned(),
            "{'rank': sum(d != 0 for d in diagonal), 'torsion': [str(d) for d in diagonal if d > 1]}".to_owned(),
        ),
        "low_index" => {
            // Its strategy is the number of relators that prune the search; the rest filter.
            let Words { rank, mut relators, .. } = case.words()?;
            relators.sort_by_key(|relator| relator.len());
            let (short, long) = relators.split_at_checked(strategy.parse()?).context("too few relators")?;
            let (short, long) = (spell::signed_lists(short), spell::signed_lists(long));
            let most = case.option("--max-index")?;
            (
                "import low_index".to_owned(),
                format!("degrees = [len(rep[0]) for rep in low_index.permutation_reps({rank}, {short}, {long}, {most})]"),
                format!("{{'classes_by_index': [degrees.count(n + 1) for n in range({most})]}}"),
            )
        }
        "libsemigroups" => (
            libsemigroups_setup(case, strategy)?,
            "index = enumeration.number_of_classes()".to_owned(),
            "{'index': index}".to_owned(),
        ),
        _ => anyhow::bail!("{program} is not a known peer"),
    };
    Ok(format!(
        "import json, time\n{setup}\nstart = time.perf_counter_ns()\n{timed}\n\
         taken = time.perf_counter_ns() - start\nprint('{MARKER}', json.dumps([{answer}, taken]))\n"
    ))
}

/// The group as a monoid whose letters are the codes of ours.
fn libsemigroups_setup(case: &Case, strategy: &str) -> anyhow::Result<String> {
    let Words { rank, relators, subgroup } = case.words()?;
    let (relators, subgroup) = (spell::signed_lists(&relators), spell::signed_lists(&subgroup));
    Ok(format!(
        "import libsemigroups_pybind11 as semigroups
quiet = semigroups.ReportGuard(False)
codes = lambda word: [2 * abs(letter) - 1 - (letter > 0) for letter in word]
letters = list(range(2 * {rank}))
monoid = semigroups.Presentation(letters)
monoid.contains_empty_word(True)
semigroups.presentation.add_inverse_rules(monoid, [letter ^ 1 for letter in letters])
for word in {relators}: semigroups.presentation.add_rule(monoid, codes(word), [])
enumeration = semigroups.ToddCoxeter(semigroups.congruence_kind.onesided, monoid)
enumeration.strategy(semigroups.ToddCoxeter.options.strategy.{strategy})
for word in {subgroup}: enumeration.add_generating_pair(codes(word), [])"
    ))
}
