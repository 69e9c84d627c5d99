//! The options that name a subgroup, shared by every command that takes one.

use std::path::Path;

use anyhow::{Context as _, bail};
use cosetta::perm::Perm;
use cosetta::word::Alphabet;
use cosetta::{Group, SubgroupSpec, notation};

use crate::context::Context;
use crate::input::{Input, read_file, read_words};

#[derive(clap::Args, Debug)]
#[group(multiple = false)]
pub(crate) struct SubgroupArgs {
    /// The subgroup that these words generate
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    subgroup: Option<String>,

    /// The subgroup with this number in the full listing of `low-index`
    #[arg(long, value_name = "N")]
    subgroup_number: Option<usize>,

    /// The kernel of a map to permutations, such as 'a = (1,2), b = (1,2,3)'
    #[arg(long, value_name = "PERMS")]
    kernel: Option<String>,

    /// The stabiliser of point 1 under a map to permutations
    #[arg(long, value_name = "PERMS", alias = "stabilizer")]
    stabiliser: Option<String>,

    /// The derived subgroup
    #[arg(long)]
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
            SubgroupSpec::Words(read_words("--subgroup", text, alphabet)?)
        } else if let Some(number) = self.subgroup_number {
            SubgroupSpec::Class(number)
        } else if let Some(text) = &self.kernel {
            SubgroupSpec::Kernel(read_map(text, alphabet, context).context("--kernel")?)
        } else if let Some(text) = &self.stabiliser {
            SubgroupSpec::Stabiliser(read_map(text, alphabet, context).context("--stabiliser")?)
        } else if self.derived {
            SubgroupSpec::Derived
        } else {
            return Ok(input.subgroup.clone().map(SubgroupSpec::Words));
        }))
    }

    /// As [`Self::spec`], for a command that cannot do without a subgroup.
    pub(crate) fn required(
        &self,
        input: &Input,
        context: &Context,
    ) -> anyhow::Result<SubgroupSpec> {
        self.spec(input, context)?.context(
            "name a subgroup with --subgroup, --subgroup-number, --kernel, --stabiliser or --derived",
        )
    }
}

/// The image of each generator. Permutations go by name, or in order if they have no names.
fn read_map(text: &str, alphabet: &Alphabet, context: &Context) -> anyhow::Result<Vec<Perm>> {
    let bytes = match text.strip_prefix('@') {
        Some(path) => read_file(Path::new(path))?,
        None => text.into(),
    };
    let reading = notation::read(&bytes, None)?;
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
    let were_typed = bytes.contains(&b'=') || bytes.contains(&b'{');
    let places: Option<Vec<usize>> = alphabet.names().map(|name| names.index_of(name)).collect();
    match places {
        Some(places) if were_typed => {
            Ok(places.iter().map(|&place| images[place].clone()).collect())
        }
        None if were_typed && names != Alphabet::standard(names.len()) => {
            let stranger = names.names().find(|name| alphabet.index_of(name).is_none());
            bail!("`{}` is not a generator of the group", stranger.unwrap_or_default())
        }
        _ => Ok(images),
    }
}
