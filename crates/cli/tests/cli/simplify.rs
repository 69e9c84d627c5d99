//! `cosetta simplify`.

use serde_json::{Value, json};

use crate::support::json;

const FIBONACCI: &str = "<a,b,c,d,e | a*b = c, b*c = d, c*d = e, d*e = a, e*a = b>";

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect()
}

#[test]
fn a_fibonacci_group_is_seen_to_be_cyclic_with_maps_both_ways() {
    let found = json(&["simplify", FIBONACCI], 0);
    let [name] = strings(&found["generators"])[..] else { panic!("{found}") };
    assert_eq!(found["relators"], json!([format!("{name}^11")]));
    let definition = format!("({})", strings(&found["definitions"])[0]);
    for (old, image) in ["a", "b", "c", "d", "e"].into_iter().zip(strings(&found["images"])) {
        let difference = format!("{}*{old}^-1", image.replace(name, &definition));
        json(&["rewrite", FIBONACCI, "--subgroup", "1", "--word", &difference], 0);
    }
}

#[test]
fn a_trivial_group_has_no_generators() {
    let found = json(&["simplify", "<a,b,c | c^a = c^2, a^b = a^2, b^c = b^2>"], 0);
    assert_eq!((&found["generators"], &found["images"]), (&json!([]), &json!(["1", "1", "1"])));
}

#[test]
fn surviving_generators_keep_their_names() {
    let found = json(&["simplify", "<x,y,z | z = x*y*x, [x,y]>"], 0);
    assert_eq!(found["generators"], json!(["x", "y"]));
    assert_eq!(found["length"], 4);
}

#[test]
fn favouring_length_adds_generators() {
    let found = json(&["simplify", "<a | a^1024>", "--favour", "length"], 0);
    assert!(found["length"].as_u64().unwrap() < 40);
    assert_eq!(json(&["abelian", &found.to_string()], 0)["torsion"], json!(["1024"]));
    assert_eq!(json(&["simplify", "<a | a^1024>"], 0)["relators"], json!(["a^1024"]));
}
