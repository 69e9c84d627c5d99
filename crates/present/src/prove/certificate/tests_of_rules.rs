//! Altered certificates of version 2, sealed again as those of version 1 are.

use cosetta_control::Control;
use cosetta_todd_coxeter::enumerate;
use fastrand::Rng;
use serde_json::{Value, json};

use super::tests::Case;
use super::{Bruhat, Certificate, Extension, Reason};
use crate::{Method, Options};

const A5: &str = "(1,2,3,4,5), (1,2)(3,4)";
const S5: &str = "(1,2,3,4), (1,5)(2,3)";
const PSL2_7: &str = "(1,2,3,4,5,6,7), (1,8)(2,7)(3,4)(5,6)";
const PSL2_8: &str = "(2,3,5,6,7,8,9), (1,2,4)(3,5,7)(6,8,9)";
const PSL2_9: &str = "(2,3,5,7)(6,8,9,10), (1,2,4)(3,6,9)(7,10,8)";
const C2_WR_C4: &str = "(1,2), (1,3,5,7)(2,4,6,8)";
const S3_WR_C2: &str = "(1,4,2,5)(3,6), (1,2,3)(4,5)";
const QUATERNION: &str = "(1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6)";

fn case(text: &str, program: bool) -> Case {
    let options = Options::default().with_method(Method::Structure).with_program(program);
    let case = Case::with_options(text, options);
    assert!(case.certificate.rule.is_some() && case.check(case.certificate.clone()).is_ok());
    case
}

/// Changes one number, truth value or list somewhere in `value`.
fn alter(value: &mut Value, rng: &mut Rng) {
    match value {
        Value::Bool(truth) => *truth = !*truth,
        Value::Number(number) => {
            *value = json!(number.as_i64().unwrap() + [-2, -1, 1, 2][rng.usize(..4)])
        }
        Value::Object(fields) => alter(rng.choice(fields.values_mut()).unwrap(), rng),
        Value::Array(items) if !items.is_empty() => {
            let at = rng.usize(..items.len());
            match rng.u8(..8) {
                0 => drop(items.remove(at)),
                1 => items.push(items[at].clone()),
                _ => alter(&mut items[at], rng),
            }
        }
        _ => {}
    }
}

/// Whatever the certificate says, its relators must not be accepted for a larger group.
fn is_sound(case: &Case, altered: Certificate) -> Option<bool> {
    let certified = case.check(altered).ok()?;
    let capped = cosetta_todd_coxeter::Options::default().with_max_cosets(100_000);
    let rank = certified.alphabet.len();
    let found = enumerate(rank, &certified.relators, &[], &capped, &Control::unlimited());
    Some(found.is_ok_and(|found| certified.order == found.table.index().into()))
}

#[test]
fn whatever_is_accepted_after_alteration_is_still_true() {
    let (mut rng, mut rejected) = (Rng::with_seed(2), 0);
    for text in [A5, S5, PSL2_7, PSL2_8, PSL2_9, C2_WR_C4, S3_WR_C2, QUATERNION] {
        for case in [false, true].map(|program| case(text, program)) {
            for _ in 0..150 {
                let mut value = serde_json::to_value(&case.certificate).unwrap();
                let key = ["rule", "rule", "rule", "stages", "program"][rng.usize(..5)];
                value.get_mut(key).into_iter().for_each(|part| alter(part, &mut rng));
                let Ok(altered) = serde_json::from_value(value.clone()) else { continue };
                match is_sound(&case, altered) {
                    Some(is_sound) => assert!(is_sound, "{value}"),
                    None => rejected += 1,
                }
            }
        }
    }
    assert!(rejected > 1200, "only {rejected} of 2400 alterations were rejected");
}

/// A change in one place is caught by any comparison. This one is consistent, so only the rule's own
/// demands can catch it.
#[test]
fn a_relator_weakened_everywhere_is_missed() {
    let mut rejected = 0;
    for text in [A5, S5, PSL2_7, PSL2_8, PSL2_9, C2_WR_C4, S3_WR_C2, QUATERNION] {
        let case = case(text, true);
        let names = case.certificate.program.len();
        for position in names..case.certificate.rule.as_ref().unwrap().relators.len() {
            for repeats in [0, 2] {
                let mut altered = case.certificate.clone();
                let relators = &mut altered.rule.as_mut().unwrap().relators;
                relators[position] = relators[position].repeat(repeats);
                altered.stages[0].relators = relators[names..].to_vec();
                altered.stages[0].lemmas.clear();
                let verdict = is_sound(&case, altered);
                assert_ne!(verdict, Some(false), "{text}: relator {position}");
                rejected += usize::from(verdict.is_none());
            }
        }
    }
    assert!(rejected > 50, "{rejected}");
}

#[test]
fn a_bruhat_decomposition_must_account_for_every_vector() {
    let case = case(PSL2_9, true);
    let flaw = |change: &dyn Fn(&mut Bruhat)| {
        let mut altered = case.certificate.clone();
        let reason = &mut altered.rule.as_mut().unwrap().reason;
        let Reason::Bruhat { numbers, .. } = reason else { panic!() };
        change(numbers);
        case.check(altered).unwrap_err().to_string()
    };
    assert!(flaw(&|it| it.exchanges.truncate(1)).contains("has no relation"));
    assert!(flaw(&|it| it.exchanges[1] = it.exchanges[0].clone()).contains("has no relation"));
    assert!(flaw(&|it| it.recurrence[0] = 3).contains("out of range"));
    assert!(flaw(&|it| it.modulus = u32::MAX).contains("out of range"));
    assert!(flaw(&|it| it.period = u32::MAX).contains("is missing"));
}

#[test]
fn an_extension_must_account_for_every_copy_and_generator() {
    let case = case(C2_WR_C4, true);
    let flaw = |change: &dyn Fn(&mut Extension)| {
        let mut altered = case.certificate.clone();
        let Reason::Extension(it) = &mut altered.rule.as_mut().unwrap().reason else { panic!() };
        change(it);
        case.check(altered).unwrap_err().to_string()
    };
    assert!(flaw(&|it| it.commuting.clear()).contains("not shown to commute"));
    assert!(flaw(&|it| it.factor_rank = 0).contains("not shown to generate"));
    assert!(flaw(&|it| it.movers.clear()).contains("not shown to generate"));
    assert!(flaw(&|it| it.moves[0][0].to = 0).contains("move is missing"));
    assert!(flaw(&|it| it.conjugators[0] = vec![2]).contains("first copy"));
    assert!(flaw(&|it| it.quotient_images[0] = vec![1, 2, 0]).contains("does not hold"));
    assert!(
        flaw(&|it| (it.factor.stages, it.factor.rule) = (Vec::new(), None)).contains("no stage")
    );
}

#[test]
fn a_huge_parameter_or_a_wrong_version_is_rejected() {
    let case = case(PSL2_7, false);
    let with_reason = |reason| {
        let mut altered = case.certificate.clone();
        altered.rule.as_mut().unwrap().reason = reason;
        case.check(altered)
    };
    assert!(with_reason(Reason::Sunday { prime: usize::MAX, s: 1, t: 2 }).is_err());
    let conjugates = Vec::new();
    assert!(
        with_reason(Reason::Carmichael {
            degree: usize::MAX,
            symmetric: true,
            t: 1,
            c: 2,
            conjugates
        })
        .is_err()
    );
    let flaw = case.check(Certificate { version: 1, ..case.certificate.clone() }).unwrap_err();
    assert_eq!(flaw.to_string(), "it should have version 2");
}
