//! `cosetta present`.

use cosetta_notation::write_word;
use cosetta_word::{Alphabet, Program};

use super::prelude::*;
use crate::{KnownGroup, PresentOptions};

/// From this many letters, nobody reads the relators, and a program would be far shorter.
const LETTERS_FOR_A_PROGRAM: u64 = 10_000;

/// Find defining relators for a finite group.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Request {
    /// How hard to try for a short result.
    pub effort: Effort,
    /// How relators are found.
    pub method: Method,
    /// Relators to keep in the result, or a whole presentation or program, or @FILE.
    #[schemars(title = "WORDS", extend("x-conflicts" = ["fewer_generators"]))]
    pub relators: Option<Text>,
    /// Present the group on a small generating set, given as words.
    pub fewer_generators: bool,
    /// Let the relators use named words, which keeps those of a large group short.
    #[schemars(extend("x-conflicts" = ["enumerable"]))]
    pub program: bool,
    /// Favour relators from which a coset enumeration finds the order quickly.
    pub enumerable: bool,
    /// Go on if the integer or rational matrices generate an infinite group.
    pub infinite: bool,
    /// Write a proof that `verify` checks.
    pub certificate: Option<OutputFile>,
    /// Show each relator in the order found, the edges that it coloured, and whether it stayed.
    pub explain: bool,
    /// Print the group in this notation; in JSON, under `text`.
    pub to: Option<Notation>,
    /// The subgroup of the top stage.
    #[serde(flatten)]
    pub subgroup: SubgroupChoice,
}

/// How relators are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Try those that suit the group, and keep the shortest result.
    #[default]
    Auto,
    /// Colour the whole Cayley graph.
    Single,
    /// Present one subgroup, then colour its Schreier graph.
    TwoStage,
    /// Work up a chain of subgroups.
    MultiStage,
    /// Recognise the group, or split it along normal subgroups.
    Structure,
}

/// A proved presentation.
#[derive(Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Answer {
    /// The order of the group, or `infinite`.
    pub order: Decimal,
    /// The Schur multiplier allows no fewer relators on this many generators.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relator_bound: Option<usize>,
    /// Whether the number of relators meets that bound. It says nothing of their length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimal: Option<bool>,
    /// Each new generator as a word in the given ones.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub definitions: Option<Vec<String>>,
    /// How the relators were found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<Step>>,
    /// The named words that the relators use, each in the generators and earlier names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub program: Option<Vec<String>>,
    /// The presentation.
    #[serde(flatten)]
    pub group: PrintedGroup,
}

/// A step in finding relators.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Step {
    /// A new graph is to be coloured.
    #[non_exhaustive]
    Stage {
        /// The generators of this stage's group.
        group: Vec<String>,
        /// Those of the subgroup whose cosets are the nodes.
        subgroup: Vec<String>,
        /// The number of nodes.
        index: u64,
    },
    /// A relator is taken.
    #[non_exhaustive]
    Relator {
        /// The relator.
        relator: String,
        /// The number of edges that it coloured, if it was found by colouring.
        coloured: Option<u64>,
        /// Whether it was later left out, as it follows from the others.
        dropped: bool,
        /// What the others shortened it to, if they did.
        shortened: Option<String>,
    },
    /// A group takes a presentation from the literature.
    #[non_exhaustive]
    Theorem {
        /// The group, such as `Alt(9)` or `PSL(2,59)`.
        recognised: String,
        /// Whose presentation it takes.
        theorem: &'static str,
    },
    /// A group is put together from a quotient and a normal subgroup, which is a direct power.
    #[non_exhaustive]
    Extension {
        /// The order of each direct factor.
        factor_order: Decimal,
        /// The number of factors.
        copies: usize,
        /// The order of the quotient.
        quotient_order: Decimal,
    },
}

impl Question for Request {
    type Answer = Answer;

    const EXAMPLES: &'static str =
        "Example:\n  cosetta present '(1,2), (1,2,3,4,5)' --certificate s5.json";

    fn ask(&self, input: &Input, session: &Session<'_>) -> Result<Outcome<Answer>, Error> {
        let (given, subgroup) = self.subgroup.read(input, session)?;
        let supplied = match &self.relators {
            Some(text) => session.program("relators", text, given.alphabet())?,
            None => Program::new(given.alphabet().clone(), Vec::new(), Vec::new()),
        };
        let has_subgroup = subgroup.is_some();
        let options = PresentOptions::default()
            .with_effort(self.effort.into())
            .with_method(self.method.into())
            .with_subgroup(subgroup)
            .with_relators_of(supplied.clone())
            .with_program(self.program)
            .with_enumerable(self.enumerable)
            .with_fewer_generators(self.fewer_generators)
            .with_certificate(self.certificate.is_some())
            .with_steps(self.explain);
        let found = match questions::present(&given, &options, session.control) {
            Err(Error::Infinite(witness)) if matches!(given.given(), Group::Matrices(..)) => {
                if !self.infinite {
                    let flag = session.spell("infinite");
                    return Err(Error::Invalid(format!(
                        "this needs a finite group. {witness}\n{flag} presents some infinite groups"
                    )));
                }
                return self.ask_of_infinite(&given, &supplied, has_subgroup, session);
            }
            found => found?,
        };
        if let (Some(file), Some(certificate)) = (&self.certificate, &found.certificate) {
            session.write_beside(file, certificate.to_json().as_bytes());
        }

        let (symbols, relator_bound) = (found.presentation.alphabet(), found.relator_bound);
        let steps = Vec::from_iter(found.steps.iter().filter_map(|it| Step::new(it, symbols)));
        let minimal = relator_bound.map(|_| found.is_minimal());
        let definitions = found.definitions.map(|new| words(&new, given.alphabet()));
        let program = found.program.as_ref().map(Program::pruned);
        let alphabet = program.as_ref().map_or(symbols, Program::generators);
        let size = program.as_ref().map_or_else(|| counts(&found.presentation), program_counts);
        let mut remarks = strings(&steps);
        remarks.push(format!("order {}: {size}", found.order));
        if program.is_none() && found.presentation.length() >= LETTERS_FOR_A_PROGRAM {
            let flag = session.spell("program");
            session.note(&format!(
                "the relators are long; {flag} names words, which keeps them short"
            ));
        }
        let generators = counted(alphabet.len(), "generator");
        remarks.extend(relator_bound.map(|bound| match minimal {
            Some(true) => format!(
                "the number of relators is provably minimal: the Schur multiplier allows no fewer on {generators}"
            ),
            _ => format!(
                "the Schur multiplier allows no fewer than {} on {generators}",
                counted(bound, "relator")
            ),
        }));
        remarks.extend(definitions.iter().flat_map(|new| definition_lines(alphabet, new)));
        let group = match &program {
            Some(program) => PrintedGroup::of_program(program, self.to)?,
            None => PrintedGroup::new(found.presentation, self.to)?,
        };
        let answer = Answer {
            order: (&found.order).into(),
            relator_bound,
            minimal,
            definitions,
            steps: self.explain.then_some(steps),
            program: program.as_ref().map(Program::lines),
            group: group.under(remarks),
        };
        Ok(Outcome::best_so_far(answer, found.cut_short))
    }

    fn group(answer: &Answer) -> Option<&Group> {
        Some(answer.group.group())
    }
}

impl Request {
    fn ask_of_infinite(
        &self,
        given: &KnownGroup,
        supplied: &Program,
        has_subgroup: bool,
        session: &Session<'_>,
    ) -> Result<Outcome<Answer>, Error> {
        let finite_only = [
            ("certificate", self.certificate.is_some()),
            ("fewer_generators", self.fewer_generators),
            ("subgroup", has_subgroup),
            ("explain", self.explain),
            ("program", self.program),
            ("enumerable", self.enumerable),
            ("method", self.method != Method::Auto),
        ];
        if let Some((option, _)) = finite_only.into_iter().find(|&(_, is_set)| is_set) {
            let option = session.spell(option);
            return Err(Error::Invalid(format!(
                "{option} is for finite groups, and this one is infinite"
            )));
        }
        let kept = supplied.expand(session.control.available_memory())?;
        let found = questions::present_infinite(
            given,
            kept.relators(),
            self.effort.into(),
            session.control,
        )?;
        let remark = format!("infinite: {}", counts(&found.presentation));
        let answer = Answer {
            order: Decimal::infinite(),
            relator_bound: None,
            minimal: None,
            definitions: None,
            steps: None,
            program: None,
            group: PrintedGroup::new(found.presentation, self.to)?.under([remark]),
        };
        Ok(Outcome::best_so_far(answer, found.cut_short))
    }
}

/// As `counts`, but a program is measured as it is written.
pub(super) fn program_counts(program: &Program) -> String {
    if program.definitions().is_empty() {
        return counts(&program.to_presentation());
    }
    let sizes = [
        counted(program.rank(), "generator"),
        counted(program.definitions().len(), "named word"),
        counted(program.relators().len(), "relator"),
        counted(program.size(), "symbol"),
    ];
    sizes.join(", ")
}

impl From<Method> for cosetta_present::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Auto => Self::Auto,
            Method::Single => Self::Single,
            Method::TwoStage => Self::TwoStage,
            Method::MultiStage => Self::MultiStage,
            Method::Structure => Self::Structure,
        }
    }
}

impl Step {
    fn new(step: &cosetta_present::Step, alphabet: &Alphabet) -> Option<Self> {
        match step {
            cosetta_present::Step::Stage { generators, subgroup, index, .. } => Some(Self::Stage {
                group: words(generators, alphabet),
                subgroup: words(subgroup, alphabet),
                index: *index,
            }),
            cosetta_present::Step::Relator { word, coloured, dropped, shortened, .. } => {
                Some(Self::Relator {
                    relator: write_word(word, alphabet),
                    coloured: *coloured,
                    dropped: *dropped,
                    shortened: shortened.as_ref().map(|word| write_word(word, alphabet)),
                })
            }
            cosetta_present::Step::Alternating { degree, is_symmetric, .. } => {
                let recognised = format!("{}({degree})", if *is_symmetric { "Sym" } else { "Alt" });
                Some(Self::Theorem { recognised, theorem: "Carmichael" })
            }
            cosetta_present::Step::Projective { prime, .. } => {
                Some(Self::Theorem { recognised: format!("PSL(2,{prime})"), theorem: "Sunday" })
            }
            cosetta_present::Step::LinearFractional { field, is_general, .. } => {
                let name = if *is_general { "PGL" } else { "PSL" };
                Some(Self::Theorem { recognised: format!("{name}(2,{field})"), theorem: "Todd" })
            }
            cosetta_present::Step::Extension { factor_order, copies, quotient_order, .. } => {
                Some(Self::Extension {
                    factor_order: factor_order.into(),
                    copies: *copies,
                    quotient_order: quotient_order.into(),
                })
            }
            _ => None,
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stage { group, subgroup, index } => {
                let (nodes, edges) = (counted(index, "node"), index * group.len() as u64);
                match (group.join(", "), subgroup.join(", ")) {
                    (group, _) if subgroup.is_empty() => write!(out, "Cayley graph of <{group}>"),
                    (group, subgroup) => write!(out, "Schreier graph of <{subgroup}> in <{group}>"),
                }?;
                let edges = counted(edges, "edge");
                write!(out, ": {nodes}, {edges}, {} in the spanning tree", index - 1)
            }
            Self::Relator { relator, coloured, dropped, shortened } => {
                match coloured {
                    Some(edges) => write!(out, "  {relator} colours {}", counted(edges, "edge")),
                    None => write!(out, "  {relator} is taken"),
                }?;
                match shortened {
                    Some(word) => write!(out, ", and is later shortened to {word}"),
                    None if *dropped => write!(out, ", and is later dropped"),
                    None => Ok(()),
                }
            }
            Self::Theorem { recognised, theorem } => {
                write!(out, "{recognised} takes {theorem}'s presentation")
            }
            Self::Extension { factor_order, copies, quotient_order } => {
                let power = if *copies > 1 { format!("^{copies}") } else { String::new() };
                write!(out, "a normal subgroup of order {factor_order}{power} is joined")?;
                write!(out, " to a quotient of order {quotient_order}")
            }
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.group.fmt(out)
    }
}
