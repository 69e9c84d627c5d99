//! Substitutions that shorten the relators: Whitehead automorphisms, found as minimum cuts.
//!
//! The Whitehead graph has the letters as vertices, and an edge from `u` to `v^-1` for each `uv`
//! in a relator. Writing `x*a` for `x`, for all letters `x` of a set that holds `a` but not
//! `a^-1`, changes the length by the size of the set's cut less the degree of `a`. So one maximum
//! flow finds the best substitution with multiplier `a` (Roig, Ventura and Weil).

use cosetta_control::Stop;
use cosetta_word::Letter;
use hashbrown::HashMap;

use crate::state::{PASS_COST, State, definition_cost};
use crate::word_list::WordList;
use crate::work::Work;

const UNSEEN: usize = usize::MAX;

impl State {
    /// Makes shortening substitutions until there are none or the work count reaches `deadline`,
    /// and says whether it made any.
    pub(crate) fn substitute(&mut self, deadline: u64, work: &mut Work) -> Result<bool, Stop> {
        if self.kept > 0 || self.rank() < 2 || work.spent() >= deadline {
            return Ok(false);
        }
        let mut graph = Graph::of(self, work)?;
        let (mut generator, mut failures, mut changed) = (0, 0, false);
        while failures < self.rank() && work.spent() < deadline {
            let multiplier = Letter::generator(generator);
            let gain = match self.inverses.is_involution(generator) {
                true => 0,
                false => graph.best_gain(multiplier, work)?,
            };
            // The other side of the cut, with the inverse multiplier, differs by a conjugation.
            let (side, letters) = (graph.queue.len(), 2 * self.rank());
            let flipped = 2 * side > letters;
            let moved = if flipped { letters - side } else { side };
            let defined = self.definitions.letters().len();
            let grown = defined + moved * self.definitions[generator].len();
            if gain as f64 > definition_cost(grown) - definition_cost(defined) {
                let multiplier = if flipped { multiplier.inverse() } else { multiplier };
                let in_set = |letter: Letter| (graph.reached[letter.code()] != UNSEEN) != flipped;
                self.multiply(multiplier, in_set, work)?;
                graph = Graph::of(self, work)?;
                (failures, changed) = (0, true);
            } else {
                failures += 1;
            }
            generator = (generator + 1) % self.rank();
        }
        Ok(changed)
    }

    /// Writes `x*multiplier` for each letter `x` of the set, but the multiplier's generator.
    pub(crate) fn multiply(
        &mut self,
        multiplier: Letter,
        in_set: impl Fn(Letter) -> bool,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let moved_by = |multiplier: Letter| {
            let mut words = WordList::with_capacity(self.rank(), 2 * self.rank());
            for letter in (0..self.rank()).map(Letter::generator) {
                let moves = letter.index() != multiplier.index();
                let left =
                    (moves && in_set(self.inverses.of(letter))).then(|| multiplier.inverse());
                let right = (moves && in_set(letter)).then_some(multiplier);
                words.push_letters([left, Some(letter), right].into_iter().flatten());
            }
            words
        };
        let (images, sources) = (moved_by(multiplier), moved_by(multiplier.inverse()));
        self.change_generators(images, &sources, work)
    }
}

/// The Whitehead graph. Arcs `2i` and `2i + 1` are the two directions of edge `i`.
struct Graph {
    heads: Vec<usize>,
    capacities: Vec<u32>,
    residuals: Vec<u32>,
    /// The arcs that leave vertex `v` are `arcs[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
    arcs: Vec<usize>,
    /// The arc by which the last search reached each vertex.
    reached: Vec<usize>,
    queue: Vec<usize>,
}

impl Graph {
    fn of(state: &State, work: &mut Work) -> Result<Self, Stop> {
        let vertices = 2 * state.rank();
        let most_edges = state.relators.letters().len().min(vertices * vertices / 2);
        let mut edges = HashMap::with_capacity(most_edges);
        let (mut heads, mut capacities) = (Vec::new(), Vec::new());
        for relator in state.relators.iter() {
            let mut before = relator[relator.len() - 1];
            for &letter in relator {
                let after = state.inverses.of(letter);
                let arc =
                    *edges.entry((before.min(after), before.max(after))).or_insert_with(|| {
                        heads.extend([before.code(), after.code()]);
                        capacities.extend([0, 0]);
                        heads.len() - 2
                    });
                capacities[arc] += 1;
                capacities[arc + 1] += 1;
                before = letter;
            }
        }
        let mut starts = vec![0; vertices + 1];
        heads.iter().for_each(|&vertex| starts[vertex] += 1);
        (1..=vertices).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        let mut arcs = vec![0; heads.len()];
        for arc in 0..heads.len() {
            let tail = heads[arc ^ 1];
            starts[tail] -= 1;
            arcs[starts[tail]] = arc;
        }
        work.spend(2 * PASS_COST + 4 * state.relators.letters().len() + 2 * heads.len())?;
        let (reached, queue) = (vec![UNSEEN; vertices], Vec::new());
        Ok(Self { heads, residuals: capacities.clone(), capacities, starts, arcs, reached, queue })
    }

    fn arcs_from(&self, vertex: usize) -> &[usize] {
        &self.arcs[self.starts[vertex]..self.starts[vertex + 1]]
    }

    /// How many fewer edges part the letter from its inverse than meet it. If any, `reached`
    /// marks its side of the cut, and `queue` lists it.
    fn best_gain(&mut self, letter: Letter, work: &mut Work) -> Result<usize, Stop> {
        let (source, sink) = (letter.code(), letter.inverse().code());
        self.residuals.copy_from_slice(&self.capacities);
        work.spend(self.residuals.len() / 16)?;
        let mut wanted: u32 = self.arcs_from(source).iter().map(|&arc| self.capacities[arc]).sum();
        while wanted > 0 {
            work.spend(self.search(source, sink))?;
            // One search serves every edge into the sink.
            let entries = self.starts[sink]..self.starts[sink + 1];
            let sent: u32 = entries.map(|entry| self.augment(self.arcs[entry] ^ 1, source)).sum();
            if sent == 0 {
                break;
            }
            wanted -= sent;
        }
        Ok(wanted as usize)
    }

    /// Grows a breadth-first tree of arcs with room, avoiding the sink. Returns the work done.
    fn search(&mut self, source: usize, sink: usize) -> usize {
        self.queue.drain(..).for_each(|vertex| self.reached[vertex] = UNSEEN);
        self.queue.push(source);
        self.reached[source] = 0;
        let (mut visited, mut steps) = (0, 0);
        while let Some(&vertex) = self.queue.get(visited) {
            visited += 1;
            for &arc in &self.arcs[self.starts[vertex]..self.starts[vertex + 1]] {
                let head = self.heads[arc];
                if self.reached[head] == UNSEEN && self.residuals[arc] > 0 && head != sink {
                    self.reached[head] = arc;
                    self.queue.push(head);
                }
                steps += 1;
            }
        }
        steps + 4 * visited
    }

    /// Sends what it can down the tree and along `last`.
    fn augment(&mut self, last: usize, source: usize) -> u32 {
        let (heads, reached) = (&self.heads, &self.reached);
        if reached[heads[last ^ 1]] == UNSEEN {
            return 0;
        }
        let path = std::iter::successors(Some(last), |&arc| {
            let tail = heads[arc ^ 1];
            (tail != source).then(|| reached[tail])
        });
        let flow = path.clone().map(|arc| self.residuals[arc]).min().unwrap_or(0);
        for arc in path {
            self.residuals[arc] -= flow;
            self.residuals[arc ^ 1] += flow;
        }
        flow
    }
}
