//! What a search finds: classes of subgroups, and their numbers by index.

use cosetta_cayley_graph::CosetTable;

/// A conjugacy class of subgroups, held as the coset table of its first member.
///
/// Classes compare as they are listed: by index, then by [`rows`](Self::rows).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    pub(crate) index: u32,
    pub(crate) rows: Vec<u32>,
    pub(crate) conjugates: u32,
    pub(crate) members: u32,
}

impl Class {
    /// The index of the subgroups.
    pub fn index(&self) -> usize {
        self.index as usize
    }

    /// The number of subgroups in the class.
    pub fn conjugates(&self) -> usize {
        self.conjugates as usize
    }

    /// The number of subgroups in the class that contain the words asked for; all, if none were.
    pub fn members(&self) -> usize {
        self.members as usize
    }

    /// Whether the class is one normal subgroup.
    pub fn is_normal(&self) -> bool {
        self.conjugates == 1
    }

    /// The standard coset table, row by row, with one entry for each letter and cosets from 0.
    pub fn rows(&self) -> &[u32] {
        &self.rows
    }

    /// The action on the cosets of the representative.
    pub fn table(&self) -> CosetTable {
        let letters = self.rows.len() as u32 / self.index;
        CosetTable::from_trusted_rows((0..letters).collect(), self.rows.clone())
    }
}

/// The numbers of classes and of subgroups, for each index from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) classes: Vec<u64>,
    pub(crate) subgroups: Vec<u64>,
}

impl Counts {
    pub(crate) fn resize(&mut self, indices: usize) {
        self.classes.resize(indices, 0);
        self.subgroups.resize(indices, 0);
    }

    #[inline]
    pub(crate) fn add_class(&mut self, index: u32, members: u32) {
        if self.classes.len() < index as usize {
            self.resize(index as usize);
        }
        self.classes[index as usize - 1] += 1;
        self.subgroups[index as usize - 1] += u64::from(members);
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.resize(self.classes.len().max(other.classes.len()));
        for (place, (classes, subgroups)) in other.classes.iter().zip(&other.subgroups).enumerate()
        {
            self.classes[place] += classes;
            self.subgroups[place] += subgroups;
        }
    }
}
