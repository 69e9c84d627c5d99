//! The options that name a subgroup, shared by every command that takes one.

use cosetta::SubgroupSpec;

use crate::context::Context;
use crate::input::{Input, read_words};

#[derive(clap::Args, Debug)]
pub struct SubgroupArgs {
    /// The subgroup that these words generate
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    subgroup: Option<String>,
}

impl SubgroupArgs {
    /// The subgroup that the options name, or else one that came with the input.
    pub fn spec(&self, input: &Input, _context: &Context) -> anyhow::Result<Option<SubgroupSpec>> {
        Ok(match &self.subgroup {
            Some(text) => {
                Some(SubgroupSpec::Words(read_words("--subgroup", text, input.group.alphabet())?))
            }
            None => input.subgroup.clone().map(SubgroupSpec::Words),
        })
    }
}
