//! The three ways of holding all the shortlex-least words of a group.

use cosetta_automatic::AutomaticStructure;
use cosetta_cayley_graph::{CosetTable, SpanningTree};
use cosetta_rewriting::{Acceptor, RewritingSystem};
use cosetta_word::Word;

use crate::{Control, KnownGroup, Stop};

pub(super) enum Forms {
    Graph(CosetTable),
    Rules(RewritingSystem),
    Automatic(AutomaticStructure),
}

/// What takes a word to an equal one, and equal words to the same one if it is complete.
pub(super) type Normalise<'a> = Box<dyn FnMut(&Word) -> Result<Word, Stop> + 'a>;

impl Forms {
    /// The structure that the group has kept from an earlier question.
    pub(super) fn stored(group: &KnownGroup) -> Option<Self> {
        group.stored::<AutomaticStructure>().map(|structure| Self::Automatic((*structure).clone()))
    }

    /// Lets the group keep a structure for later questions.
    pub(super) fn keep_in(&self, group: &KnownGroup) {
        if let Self::Automatic(structure) = self {
            drop(group.stored_or_find(|| Ok::<_, Stop>(structure.clone())));
        }
    }

    pub(super) fn normaliser<'a>(&'a self, control: &'a Control) -> Result<Normalise<'a>, Stop> {
        Ok(match self {
            Self::Rules(system) => Box::new(|word| system.reduce(word, control)),
            Self::Automatic(structure) => Box::new(|word| structure.reduce(word, control)),
            Self::Graph(graph) => {
                let memory =
                    control.reserve(SpanningTree::BYTES_PER_COSET * graph.index() as u64)?;
                let tree = graph.spanning_tree();
                Box::new(move |word| {
                    let _held = &memory;
                    Ok(tree.representative(graph.trace(0, word)))
                })
            }
        })
    }

    /// The acceptor; or for a Cayley graph, whose acceptor would be as large, the spheres.
    pub(super) fn counter(&self, control: &Control) -> Result<Result<Acceptor, Vec<usize>>, Stop> {
        Ok(match self {
            Self::Rules(system) => Ok(system.acceptor(control)?),
            Self::Automatic(structure) => Ok(structure.acceptor().clone()),
            Self::Graph(graph) => {
                let _memory =
                    control.reserve((SpanningTree::BYTES_PER_COSET + 4) * graph.index() as u64)?;
                let (tree, mut depths) = (graph.spanning_tree(), vec![0u32; graph.index()]);
                let mut spheres = Vec::new();
                for &element in tree.order() {
                    let depth =
                        tree.parent(element).map_or(0, |(parent, _)| depths[parent as usize] + 1);
                    depths[element as usize] = depth;
                    spheres.resize(depth as usize + 1, 0);
                    spheres[depth as usize] += 1;
                }
                Err(spheres)
            }
        })
    }
}
