//! The options that name a subgroup, shared by every command that takes one.

use std::collections::HashSet;

use anyhow::{Context as _, bail};
use cosetta::notation::Reader;
use cosetta::perm::Perm;
use cosetta::word::Alphabet;
use cosetta::{Group, SubgroupSpec};

use crate::context::Context;
use crate::input::{Input, failure, option_bytes, read_words};
use crate::report::counted;

const HEADING: &str = "Naming a subgroup (WORDS and PERMS may be @FILE)";

#[derive(clap::Args, Debug)]
#[group(multiple = false)]
pub(crate) struct SubgroupArgs {
    /// The subgroup that these words generate
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true, help_heading = HEADING)]
    subgroup: Option<String>,

    /// The subgroup with this number in the full listing of `low-index`
    #[arg(long, value_name = "N", help_heading = HEADING)]
    subgroup_number: Option<usize>,

    /// The kernel of a map to permutations, such as 'a = (1,2), b = (1,2,3)'
    #[arg(long, value_name = "PERMS", help_heading = HEADING)]
    kernel: Option<String>,

    /// The stabiliser of point 1 under a map to permutations
    #[arg(long, value_name = "PERMS", alias = "stabilizer", help_heading = HEADING)]
    stabiliser: Option<String>,

    /// The derived subgroup
    #[arg(long, help_heading = HEADING)]
    derived: bool,
}

impl SubgroupArgs {
    /// The subgroup that the options name, or else one that came with the input.
    pub(crate) fn spec(
        &self,
        input: &Input,
        context: &Context,
    ) -> anyhow::Result<Option<SubgroupSpec>> {
        let alphabet = input.group.alphabet();
        Ok(Some(if let Some(text) = &self.subgroup {
            SubgroupSpec::Words(read_words("--subgroup", text, alphabet, context)?)
        } else if let Some(number) = self.subgroup_number {
            SubgroupSpec::Class(number)
        } else if let Some(text) = &self.kernel {
            SubgroupSpec::Kernel(read_map(text, alphabet, context).context("--kernel")?)
        } else if let Some(text) = &self.stabiliser {
            SubgroupSpec::Stabiliser(read_map(text, alphabet, context).context("--stabiliser")?)
        } else if self.derived {
            SubgroupSpec::Derived
        } else if let Some(words) = input.subgroup.as_ref().filter(|words| !words.is_empty()) {
            let named = counted(words.len(), "generator");
            context.note(&format!("the subgroup is the input's own, with {named}"));
            SubgroupSpec::Words(words.clone())
        } else {
            return Ok(None);
        }))
    }

    /// As [`Self::spec`], for a command that cannot do without a subgroup.
    pub(crate) fn required(
        &self,
        input: &Input,
        context: &Context,
    ) -> anyhow::Result<SubgroupSpec> {
        let trivial = input.subgroup.as_ref().map(|_| SubgroupSpec::trivial());
        self.spec(input, context)?.or(trivial).context(
            "name a subgroup with --subgroup, --subgroup-number, --kernel, --stabiliser or --derived",
        )
    }
}

/// The image of each generator. Permutations go by name, or in order if they have no names.
fn read_map(text: &str, alphabet: &Alphabet, context: &Context) -> anyhow::Result<Vec<Perm>> {
    let bytes = option_bytes(text)?;
    let reading = Reader::new(&context.control).group(&bytes).map_err(failure)?;
    reading.notes.iter().for_each(|note| context.note(note));
    let Group::Permutations(names, images) = reading.group else {
        bail!("expected one permutation for each generator, as in 'a = (1,2), b = (1,2,3)'");
    };
    if images.len() != alphabet.len() {
        bail!(
            "expected one permutation for each generator: {}, not {}",
            alphabet.len(),
            images.len()
        );
    }
    if !were_typed(&names, &String::from_utf8_lossy(&bytes)) {
        return Ok(images);
    }
    if let Some(stranger) = names.names().find(|name| alphabet.index_of(name).is_none()) {
        bail!("`{stranger}` is not a generator of the group");
    }
    let places = alphabet.names().filter_map(|name| names.index_of(name));
    Ok(places.map(|place| images[place].clone()).collect())
}

/// Whether the names are the user's, and not the `a`, `b`, … that unnamed permutations are given.
fn were_typed(names: &Alphabet, text: &str) -> bool {
    let code = text.lines().filter_map(|line| line.split('#').next());
    let tokens: HashSet<&str> =
        code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();
    *names != Alphabet::standard(names.len()) || names.names().all(|name| tokens.contains(name))
}
