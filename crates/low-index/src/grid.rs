//! A partial coset table of any size that remembers its entries, so that they can be undone.
//!
//! A coset is held as the offset of its row, so that following an edge is one addition and one
//! load. Row 0 is all zeros: an undefined image stays undefined.

/// Where a trace stopped: the row reached and the number of letters read.
pub(crate) struct Stopped {
    pub(crate) row: u32,
    pub(crate) letters: usize,
}

/// An edge, from `source` along `column`.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) source: u32,
    pub(crate) column: u32,
}

pub(crate) struct Grid<'a> {
    inverse: &'a [u32],
    /// Rows are `1 << shift` apart.
    shift: u32,
    cells: Vec<u32>,
    /// Every edge, oldest first.
    pub(crate) edges: Vec<Edge>,
    pub(crate) cosets: u32,
}

impl<'a> Grid<'a> {
    /// One coset without edges, and room for `bound`.
    pub(crate) fn new(inverse: &'a [u32], bound: u32) -> Self {
        let shift = inverse.len().next_power_of_two().trailing_zeros();
        let cells = vec![0; (bound as usize + 1) << shift];
        Self { inverse, shift, cells, edges: Vec::new(), cosets: 1 }
    }

    #[inline]
    pub(crate) fn width(&self) -> u32 {
        self.inverse.len() as u32
    }

    #[inline]
    pub(crate) fn mirror(&self, column: u32) -> u32 {
        self.inverse[column as usize]
    }

    #[inline]
    pub(crate) fn row(&self, coset: u32) -> u32 {
        coset << self.shift
    }

    #[inline]
    pub(crate) fn coset(&self, row: u32) -> u32 {
        row >> self.shift
    }

    /// The entry at a row plus a column.
    #[inline]
    pub(crate) fn cell(&self, place: u32) -> u32 {
        self.cells[place as usize]
    }

    /// Enters an edge whose ends are both free.
    #[inline]
    pub(crate) fn join(&mut self, source: u32, column: u32, target: u32) {
        let mirror = self.mirror(column);
        self.cells[(source + column) as usize] = target;
        self.cells[(target + mirror) as usize] = source;
        self.edges.push(Edge { source, column });
    }

    /// Removes all but the oldest `count` edges.
    #[inline]
    pub(crate) fn keep_edges(&mut self, count: usize) {
        for Edge { source, column } in self.edges.drain(count..) {
            let target = std::mem::take(&mut self.cells[(source + column) as usize]);
            self.cells[(target + self.inverse[column as usize]) as usize] = 0;
        }
    }

    /// Follows `word` from `row` as far as it is defined.
    #[inline]
    pub(crate) fn follow(&self, mut row: u32, word: &[u32]) -> Stopped {
        for (letters, &column) in word.iter().enumerate() {
            match self.cell(row + column) {
                0 => return Stopped { row, letters },
                next => row = next,
            }
        }
        Stopped { row, letters: word.len() }
    }

    /// Demands that `forward` lead from `start` to `end`, where `backward` is its inverse. Enters
    /// the edge if just one is missing, and returns `false` on a contradiction.
    #[inline]
    pub(crate) fn connect(
        &mut self,
        start: u32,
        end: u32,
        forward: &[u32],
        backward: &[u32],
    ) -> bool {
        let ahead = self.follow(start, forward);
        let missing = forward.len() - ahead.letters;
        if missing == 0 {
            return ahead.row == end;
        }
        let behind = self.follow(end, &backward[..missing]);
        if behind.letters + 1 == missing {
            self.join(ahead.row, forward[ahead.letters], behind.row);
        }
        behind.letters < missing
    }

    /// The first undefined entry at or after `from`; its source is past the last row if none is.
    #[inline]
    pub(crate) fn first_hole(&self, from: Edge) -> Edge {
        let Edge { mut source, mut column } = from;
        while source <= self.row(self.cosets) {
            while column < self.width() {
                if self.cell(source + column) == 0 {
                    return Edge { source, column };
                }
                column += 1;
            }
            (source, column) = (source + self.row(1), 0);
        }
        Edge { source, column }
    }
}
