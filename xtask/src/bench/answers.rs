//! Bringing answers to a form in which they can be compared.
//!
//! A peer's answer is a JSON object, and ours must have the same value under each of its keys,
//! except those that give the size of a presentation.

use std::time::Duration;

use anyhow::Context;
use dashu_int::UBig;
use serde_json::{Value, json};

use crate::product::Product;

const SIZE_KEYS: [&str; 3] = ["generators", "relators", "length"];

/// Adds to a result of the command the keys that the peers give.
pub(super) fn comparable(
    command: &str,
    mut result: Value,
    product: &Product,
    limit: Duration,
) -> anyhow::Result<Value> {
    match command {
        "abelian" => result["torsion_order"] = order(torsion(&result)?).into(),
        "subgroup" => {
            let list = |key| anyhow::Ok(strings(&result[key])?.join(", "));
            let presentation = format!("<{} | {}>", list("generators")?, list("relators")?);
            let abelian = product.ask("abelian", &presentation, &[], limit)?;
            let abelian = abelian.context("the subgroup's abelianisation is undecided")?.answer;
            result["free_rank"] = abelian["free_rank"].clone();
            result["torsion_order"] = order(torsion(&abelian)?).into();
        }
        "nilpotent-quotient" => {
            let layer = |factor: &Value| {
                let free_rank = factor["free_rank"].as_u64().context("a factor has no rank")?;
                anyhow::Ok(layer_summary(free_rank, torsion(factor)?))
            };
            let factors = result["factors"].as_array().context("there are no factors")?;
            result["layers"] = factors.iter().map(layer).collect::<anyhow::Result<_>>()?;
        }
        "l2-quotients" => {
            let counts = result["counts"].as_object().context("there are no counts")?;
            let pair =
                |(q, count): (&String, &Value)| anyhow::Ok(json!([q.parse::<u64>()?, count]));
            result["counts"] = counts.iter().map(pair).collect::<anyhow::Result<_>>()?;
        }
        _ => {}
    }
    Ok(result)
}

/// The order of a finite abelian group, or the free rank of an infinite one. That much can be
/// read from the relative orders of any polycyclic sequence.
pub(super) fn layer_summary(free_rank: u64, orders: impl IntoIterator<Item = UBig>) -> Value {
    match free_rank {
        0 => json!({ "order": order(orders) }),
        _ => json!({ "free_rank": free_rank }),
    }
}

/// Fails unless our answer says all that the peer's does.
pub(super) fn require_agreement(ours: &Value, theirs: &Value) -> anyhow::Result<()> {
    for (key, value) in theirs.as_object().context("the peer's answer is no object")? {
        let agrees = SIZE_KEYS.contains(&key.as_str()) || ours[key] == *value;
        anyhow::ensure!(agrees, "we give {key} {}, and the peer gives {value}", ours[key]);
    }
    Ok(())
}

/// The generators, relators and length of a presentation, or just the length of a word, if the
/// answer holds either.
pub(super) fn size(answer: &Value) -> Option<Vec<u64>> {
    let count = |value: &Value| value.as_u64().or(value.as_array().map(|list| list.len() as u64));
    let counts = SIZE_KEYS.map(|key| count(&answer[key]));
    answer["length"].is_u64().then(|| counts.into_iter().flatten().collect())
}

fn strings(list: &Value) -> anyhow::Result<Vec<String>> {
    Ok(serde_json::from_value(list.clone())?)
}

fn torsion(group: &Value) -> anyhow::Result<Vec<UBig>> {
    strings(&group["torsion"])?.iter().map(|factor| Ok(factor.parse()?)).collect()
}

fn order(factors: impl IntoIterator<Item = UBig>) -> String {
    factors.into_iter().product::<UBig>().to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn answers_may_differ_only_in_size() {
        let ours = json!({"order": "60", "length": 15, "status": "done"});
        assert!(require_agreement(&ours, &json!({"order": "60", "length": 22})).is_ok());
        assert!(require_agreement(&ours, &json!({"order": "120"})).is_err());
        assert!(require_agreement(&ours, &json!({"index": 60})).is_err());
    }
}
