//! Turning the search's proof into the stored form.

use cosetta_word::{Alphabet, Letter, Word};
use dashu_int::UBig;
use hashbrown::HashMap;

use super::{
    Certificate, Extension, FORMAT, Lemma, Letters, Move, Part, Reason, Rule, Stabiliser, Stage,
    Tree,
};
use crate::prove as proof;

impl Certificate {
    pub(crate) fn new(
        alphabet: &Alphabet,
        definitions: Option<&[Word]>,
        order: &UBig,
        proof: &proof::Proof,
    ) -> Self {
        let mut certificate = Self {
            format: FORMAT.into(),
            version: 0,
            order: order.to_string(),
            generators: alphabet.names().map(String::from).collect(),
            definitions: definitions.map(list),
            stages: proof.stages().map(stage).collect(),
            program: list(&proof.lines()),
            rule: proof.rule.as_deref().map(rule),
            digest: String::new(),
        };
        // The checker makes the definitions of the names for itself.
        certificate.stages[0].relators.drain(..proof.names);
        certificate.version = certificate.least_version();
        certificate.digest = certificate.expected_digest();
        certificate
    }
}

fn rule(rule: &proof::rule::Rule) -> Box<Rule> {
    let reason = match &rule.reason {
        proof::rule::Reason::Carmichael { theorem, t, c, conjugates } => Reason::Carmichael {
            degree: theorem.degree,
            symmetric: theorem.is_symmetric,
            t: t.signed(),
            c: c.signed(),
            conjugates: letters(conjugates),
        },
        proof::rule::Reason::Sunday { theorem, s, t } => {
            Reason::Sunday { prime: theorem.prime(), s: s.signed(), t: t.signed() }
        }
        proof::rule::Reason::Bruhat { theorem, letters } => {
            let [x, h, t] = letters.map(Letter::signed);
            Reason::Bruhat { x, h, t, numbers: theorem.clone() }
        }
        proof::rule::Reason::Extension(it) => Reason::Extension(Box::new(extension(it))),
    };
    Box::new(Rule { relators: list(&rule.relators), reason })
}

fn extension(extension: &proof::rule::Extension) -> Extension {
    let row = |row: &Vec<proof::rule::Move>| {
        row.iter().map(|step| Move { to: step.to, images: list(&step.images) }).collect()
    };
    Extension {
        factor: part(&extension.factor_letters, &extension.factor),
        factor_rank: extension.factor_rank,
        conjugators: list(&extension.conjugators),
        movers: letters(&extension.movers),
        moves: extension.moves.iter().map(row).collect(),
        commuting: extension.commuting.clone(),
        quotient: part(&extension.quotient_letters, &extension.quotient),
        quotient_images: extension.quotient_images.iter().map(|it| it.images().to_vec()).collect(),
    }
}

fn part(generators: &[Letter], part: &proof::rule::Part) -> Part {
    let (stages, last) = match part {
        proof::rule::Part::Stages(proof) => {
            (proof.stages().map(stage).collect(), proof.rule.as_deref())
        }
        proof::rule::Part::Rule(rule) => (Vec::new(), Some(rule)),
    };
    Part { letters: letters(generators), stages, rule: last.map(rule) }
}

fn stage(stage: &proof::Stage) -> Stage {
    // Each rewriting made its old relator a consequence of the newer ones, so the last comes first.
    let lemmas = || stage.rewritings.iter().rev();
    let mut positions = HashMap::new();
    let facts = stage.relators.iter().chain(lemmas().map(|lemma| &lemma.old));
    for (position, fact) in facts.enumerate() {
        positions.entry(fact.canonical_relator()).or_insert(position);
    }
    let uses = |words: &[Word]| -> Vec<usize> {
        words.iter().filter_map(|word| positions.get(&word.canonical_relator()).copied()).collect()
    };
    let lemma = |rewriting: &proof::Rewriting| Lemma {
        word: letters(&rewriting.old),
        uses: uses(&rewriting.uses),
        tree: paths(rewriting),
    };
    let closing = &stage.closing;
    Stage {
        relators: list(&stage.relators),
        lemmas: lemmas().map(lemma).collect(),
        subgroup: list(&closing.subgroup),
        index: closing.index,
        extra: list(&closing.extra),
        loops: list(&closing.uses),
        stabilisers: (closing.stabilisers.iter())
            .map(|known| Stabiliser { vertex: known.vertex, loops: list(&known.loops) })
            .collect(),
        tree: closing.tree.iter().map(|&(vertex, letter)| (vertex, letter.signed())).collect(),
    }
}

/// The tree of the old relator's path, with the detours as branches.
fn paths(rewriting: &proof::Rewriting) -> Tree {
    let mut tree = Tree::new();
    let detours = rewriting.detours.iter().map(|(start, word)| (*start as u32, word));
    for (mut vertex, word) in [(0, &rewriting.old)].into_iter().chain(detours) {
        for letter in word.iter() {
            tree.push((vertex, letter.signed()));
            vertex = tree.len() as u32;
        }
    }
    tree
}

fn letters(word: &[Letter]) -> Letters {
    word.iter().copied().map(Letter::signed).collect()
}

fn list(words: &[Word]) -> Vec<Letters> {
    words.iter().map(|word| letters(word)).collect()
}
