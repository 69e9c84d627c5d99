//! The page that steps through a colouring (Cannon, "Construction of defining relators for
//! finite groups").
//!
//! Every step is an item of a list in the page, with the edges that it colours and the loop that
//! it traces as attributes. The script only shows and hides.

use cosetta_word::{Letter, Word};

use crate::page::Page;
use crate::picture::Picture;
use crate::text::escape;

const SCRIPT: &str = include_str!("../assets/stepper.js");
const CONTROLS: &str = include_str!("../assets/controls.html");

/// An edge coloured because it was the only uncoloured one on a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Deduction {
    edge: (u32, Letter),
    round: usize,
    start: u32,
}

impl Deduction {
    /// The edge that leaves a vertex by a letter, on the loop that the word of the round at
    /// position `round` traces from `start`.
    pub fn new(edge: (u32, Letter), round: usize, start: u32) -> Self {
        Self { edge, round, start }
    }
}

/// A word that is added, and the edges that are coloured as a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    word: Word,
    text: String,
    is_relator: bool,
    deductions: Vec<Deduction>,
}

impl Round {
    /// A relator, shown as `text`, whose loop closes at every vertex.
    pub fn relator(word: Word, text: String, deductions: Vec<Deduction>) -> Self {
        Self { word, text, is_relator: true, deductions }
    }

    /// A generator of the subgroup, shown as `text`, whose loop closes at vertex 0.
    pub fn subgroup_generator(word: Word, text: String, deductions: Vec<Deduction>) -> Self {
        Self { word, text, is_relator: false, deductions }
    }
}

impl Page {
    /// Adds `picture` with controls that step through its breadth-first spanning tree and then
    /// `rounds`, in the numbering of [`Graph::table`](crate::Graph::table). A page holds one.
    ///
    /// # Panics
    /// If a deduction names a vertex, letter or round that does not exist.
    pub fn colouring(&mut self, picture: &Picture, rounds: &[Round]) -> &mut Self {
        let graph = picture.graph();
        let tree = graph.vertices().filter_map(|vertex| graph.parent(vertex));
        let tree: Vec<_> = tree.map(|edge| picture.number_of(edge)).collect();
        let mut steps = vec![
            step(
                "round",
                &[],
                &[],
                "No edge is coloured. A coloured edge is one that the relators so far force.",
            ),
            step(
                "round",
                &tree,
                &[],
                "The spanning tree is coloured: it gives each vertex its word.",
            ),
        ];
        let mut summary = Vec::new();
        for round in rounds {
            let role = if round.is_relator { "relator" } else { "subgroup generator" };
            let (text, count) = (&round.text, round.deductions.len());
            summary.push(format!(
                "<li data-step=\"{}\"><code>{}</code> ({role}) colours {count} {}</li>",
                steps.len(),
                escape(text),
                if count == 1 { "edge" } else { "edges" }
            ));
            let start = round.deductions.first().map_or(0, |first| first.start);
            steps.push(step(
                "round",
                &[],
                &picture.loop_of(start, &round.word),
                &format!("New {role}: {text}."),
            ));
            for &Deduction { edge, round, start } in &round.deductions {
                let caption = format!(
                    "The loop of {} from {} had one uncoloured edge, which is now coloured.",
                    rounds[round].text,
                    graph.label(start)
                );
                let traced = picture.loop_of(start, &rounds[round].word);
                steps.push(step("deduction", &[picture.number_of(edge)], &traced, &caption));
            }
        }
        self.markup(format!(
            "{CONTROLS}<ol id=\"steps\" aria-live=\"polite\">\n{}\n</ol>\n<div id=\"stage\">\n\
             <figure>\n{}</figure>\n<ol id=\"rounds\">\n{}\n</ol>\n</div>\n<script>\n{SCRIPT}</script>",
            steps.join("\n"),
            picture.svg_with(true),
            summary.join("\n")
        ))
    }
}

fn step(class: &str, coloured: &[usize], traced: &[usize], caption: &str) -> String {
    let list = |edges: &[usize]| edges.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
    format!(
        "<li class=\"{class}\" data-colours=\"{}\" data-traces=\"{}\">{}</li>",
        list(coloured),
        list(traced),
        escape(caption)
    )
}

impl Picture {
    /// The number in the SVG of the edge that leaves a vertex by a letter.
    fn number_of(&self, (vertex, letter): (u32, Letter)) -> usize {
        let tail = self.graph.image(vertex, letter).filter(|_| letter.is_inverse());
        self.edge_number(tail.unwrap_or(vertex), letter.index())
    }

    fn loop_of(&self, start: u32, word: &[Letter]) -> Vec<usize> {
        let follow = |vertex: &mut u32, &letter: &Letter| {
            let edge = self.number_of((*vertex, letter));
            *vertex = self.graph.image(*vertex, letter)?;
            Some(edge)
        };
        word.iter().scan(start, follow).collect()
    }
}
