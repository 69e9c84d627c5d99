//! An account of how a presentation was found, in the user's generators.

use cosetta_word::Word;
use dashu_int::UBig;
use hashbrown::{HashMap, HashSet};

use crate::group::involutions::Involutions;
use crate::improve::spelling::spelling;
use crate::prove::rule::{Part, Reason, Rule};
use crate::prove::{Proof, Stage};

/// One step towards a presentation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Work begins on a group of the chain, the smallest first.
    #[non_exhaustive]
    Stage {
        /// The group's generators.
        generators: Vec<Word>,
        /// The generators of the subgroup whose cosets are the graph's nodes.
        subgroup: Vec<Word>,
        /// The number of those cosets.
        index: u64,
    },
    /// A relator is taken.
    #[non_exhaustive]
    Relator {
        /// The relator.
        word: Word,
        /// How many edges it coloured, if it came from a colouring.
        coloured: Option<u64>,
        /// Whether it was later shown to follow from the others of its stage, and left out.
        dropped: bool,
        /// What it became, if the others of its stage shortened it.
        shortened: Option<Word>,
    },
    /// A group is alternating or symmetric, and takes Carmichael's presentation.
    #[non_exhaustive]
    Alternating {
        /// The number of points.
        degree: usize,
        /// Whether it is the symmetric group.
        is_symmetric: bool,
    },
    /// A group is PSL(2,p), and takes Sunday's presentation.
    #[non_exhaustive]
    Projective {
        /// The prime p.
        prime: usize,
    },
    /// A group is PSL(2,q) or PGL(2,q), and takes Todd's presentation.
    #[non_exhaustive]
    LinearFractional {
        /// The prime power q.
        field: u32,
        /// Whether it is PGL(2,q) and not PSL(2,q), which for even q are the same.
        is_general: bool,
    },
    /// A group is put together from a quotient, and a normal subgroup that is a direct power. Any
    /// steps of this kind for those two come before.
    #[non_exhaustive]
    Extension {
        /// The order of each direct factor.
        factor_order: UBig,
        /// The number of factors.
        copies: usize,
        /// The order of the quotient.
        quotient_order: UBig,
    },
}

pub(crate) fn steps(proof: &Proof, rank: usize) -> Vec<Step> {
    let involutions = Involutions::among(rank, &proof.top.relators);
    let mut generators: Vec<Word> = (0..rank).map(Word::generator).collect();
    let mut stages = Vec::new();
    for stage in proof.stages() {
        let extra = stage.closing.extra.iter().map(|word| word.substitute(&generators));
        let letters: Vec<Word> = generators.iter().cloned().chain(extra).collect();
        let subgroup: Vec<Word> =
            stage.closing.subgroup.iter().map(|word| word.substitute(&letters)).collect();
        let spelt = |word: &Word| {
            spelling(&word.substitute(&generators).cyclically_reduced(), &involutions)
        };
        let relator = |((word, coloured), last): (&(Word, Option<u64>), Option<Word>)| {
            let (word, last) = (spelt(word), last.as_ref().map(spelt));
            Step::Relator {
                coloured: *coloured,
                dropped: last.is_none(),
                shortened: last.filter(|last| last.len() < word.len()),
                word,
            }
        };
        let mut steps = vec![Step::Stage {
            generators: generators.clone(),
            subgroup: subgroup.clone(),
            index: stage.closing.index,
        }];
        steps.extend(stage.history.iter().zip(last_forms(stage)).map(relator));
        stages.push(steps);
        generators = subgroup;
    }
    let mut steps = Vec::new();
    proof.rule.iter().for_each(|rule| list_rules(rule, &mut steps));
    // A stage of index 1 only renames generators, and has no graph worth the name.
    let is_shown =
        |step: &Step| proof.rule.is_none() || !matches!(step, Step::Stage { index: 1, .. });
    steps.extend(stages.into_iter().rev().flatten().filter(is_shown));
    steps
}

fn list_rules(rule: &Rule, steps: &mut Vec<Step>) {
    let step = match &rule.reason {
        Reason::Carmichael { theorem, .. } => {
            Step::Alternating { degree: theorem.degree, is_symmetric: theorem.is_symmetric }
        }
        Reason::Sunday { theorem, .. } => Step::Projective { prime: theorem.prime() },
        Reason::Bruhat { theorem, .. } => {
            let field = theorem.size().expect("the search made these numbers");
            Step::LinearFractional {
                field,
                is_general: field % 2 == 1 && theorem.period == field - 1,
            }
        }
        Reason::Extension(extension) => {
            for part in [&extension.quotient, &extension.factor] {
                match part {
                    Part::Stages(proof) => proof.rule.iter().for_each(|it| list_rules(it, steps)),
                    Part::Rule(rule) => list_rules(rule, steps),
                }
            }
            Step::Extension {
                factor_order: extension.factor_order.clone(),
                copies: extension.conjugators.len(),
                quotient_order: extension.quotient_order.clone(),
            }
        }
    };
    steps.push(step);
}

/// For each relator of the stage's history, the one that it ended as, or `None` if it was dropped.
/// Of several that end as the same, the one that changed least counts as kept.
fn last_forms(stage: &Stage) -> Vec<Option<Word>> {
    let mut ends: HashMap<Word, Word> = HashMap::new();
    for rewriting in stage.rewritings.iter().rev() {
        let new = rewriting.uses.last().map(Word::canonical_relator).unwrap_or_default();
        ends.insert(rewriting.old.canonical_relator(), ends.get(&new).cloned().unwrap_or(new));
    }
    let mut unclaimed: HashSet<Word> = stage.relators.iter().map(Word::canonical_relator).collect();
    let firsts: Vec<Word> =
        stage.history.iter().map(|(word, _)| word.canonical_relator()).collect();
    let mut forms: Vec<_> = firsts.iter().map(|first| unclaimed.take(first)).collect();
    for (form, first) in forms.iter_mut().zip(&firsts).filter(|(form, _)| form.is_none()) {
        *form = ends.get(first).and_then(|end| unclaimed.take(end));
    }
    // A supplied relator stays even if it repeats another.
    for (form, first) in forms.iter_mut().zip(firsts) {
        let mut kept = stage.relators[..stage.kept].iter();
        if form.is_none() && kept.any(|relator| relator.canonical_relator() == first) {
            *form = Some(first);
        }
    }
    forms
}
