//! Words as the peers take them. These do not use the product's own converters, so that a fault
//! there cannot make both sides agree.

use cosetta_word::{Letter, Word};

/// `[[1, 1], [1, -2]]`, which GAP and Python both read.
pub(crate) fn signed_lists(words: &[Word]) -> String {
    let signed = |word: &Word| word.iter().map(|letter| letter.signed()).collect::<Vec<_>>();
    format!("{:?}", words.iter().map(signed).collect::<Vec<_>>())
}

/// `x1*x1,x1*x2^-1` for the prefix `x`, without the empty words.
pub(crate) fn products(words: &[Word], prefix: &str) -> String {
    let factor = |letter: &Letter| {
        format!("{prefix}{}{}", letter.index() + 1, if letter.is_inverse() { "^-1" } else { "" })
    };
    let product = |word: &Word| word.iter().map(factor).collect::<Vec<_>>().join("*");
    words.iter().filter(|word| !word.is_empty()).map(product).collect::<Vec<_>>().join(",")
}

/// `x1,x2` for the prefix `x`.
pub(crate) fn generators(rank: usize, prefix: &str) -> String {
    products(&(0..rank).map(Word::generator).collect::<Vec<_>>(), prefix)
}

/// GAP statements that define the presented group `G` and its subgroup `H`.
pub(crate) fn gap_group(rank: usize, relators: &[Word], subgroup: &[Word]) -> String {
    format!(
        "F := FreeGroup({rank});;
        Spelt := list -> List(list, w -> AssocWordByLetterRep(FamilyObj(One(F)), w));;
        G := F / Spelt({});;
        H := Subgroup(G, List(Spelt({}), w -> ElementOfFpGroup(FamilyObj(One(G)), w)));;",
        signed_lists(relators),
        signed_lists(subgroup),
    )
}
