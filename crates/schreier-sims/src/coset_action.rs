//! The action of a group on the right cosets of a subgroup, without listing either (Cannon,
//! "Construction of defining relators for finite groups", section 3).
//!
//! A coset's key is the base image of its canonical representative. Finding that needs the images
//! of few points: at each level of the subgroup, the orbits of the two bases under that level.
//! One step costs the sizes of these shrinking sets, added up.

use cosetta_perm::Perm;

use crate::chain::StabiliserChain;
use crate::element::Generator;
use crate::tree::Tree;

/// How many point numbers may be kept to save recomputing transversal elements.
const CACHE_ENTRIES: usize = 1 << 22;

/// One level of the subgroup, seen on the points whose images are still needed.
#[derive(Clone, Debug)]
struct Stage {
    /// Its roots and points are numbered as in the group's chain.
    tree: Tree,
    /// Where each point stands in the list of images that comes in.
    places: Vec<u32>,
    /// Where the points of the level's orbit stand in that list.
    orbit_places: Vec<u32>,
    /// The points whose images go on to the next stage.
    passed_on: Vec<u32>,
    /// For each point of the orbit, where its transversal element takes `passed_on`, as places.
    rows: Vec<Option<Vec<u32>>>,
}

/// Right multiplication on the cosets of a subgroup, as an action on keys of fixed width.
#[derive(Clone, Debug)]
pub struct CosetAction<'a> {
    group: &'a StabiliserChain,
    generators: Vec<Generator>,
    stages: Vec<Stage>,
    /// The points whose images the first stage takes.
    needed: Vec<u32>,
    start: Vec<u32>,
    /// The key last acted on, and the images of `needed` under its element.
    recent_key: Vec<u32>,
    recent_images: Vec<u32>,
    images: Vec<u32>,
    spare: Vec<u32>,
    cache_room: usize,
}

impl<'a> CosetAction<'a> {
    /// The action of `generators` on the cosets of `subgroup` in `group`, or `None` unless the
    /// generators and the subgroup lie in the group.
    pub fn new(
        group: &'a StabiliserChain,
        generators: &[Perm],
        subgroup: &StabiliserChain,
    ) -> Option<Self> {
        let localise = |perms: &[Perm]| -> Option<Vec<Generator>> {
            let local = |perm| group.support.restrict(perm).filter(|_| group.contains(perm));
            perms.iter().map(|perm| Some(Generator::new(&local(perm)?))).collect()
        };
        let degree = group.support.len();
        let base: Vec<u32> = group.levels.iter().map(|level| level.point).collect();
        let mut needed = base.clone();
        let mut stages = Vec::new();
        for (depth, level) in subgroup.levels.iter().enumerate().rev() {
            if level.orbit().len() > 1 {
                let point = group.support.local(subgroup.base()[depth])?;
                let strong = localise(&subgroup.strong_generators(depth))?;
                let (stage, earlier) = Stage::new(degree, point, &strong, needed);
                stages.push(stage);
                needed = earlier;
            }
        }
        stages.reverse();
        let mut action = Self {
            group,
            generators: localise(generators)?,
            stages,
            start: Vec::new(),
            recent_key: base,
            recent_images: needed.clone(),
            images: needed.clone(),
            needed,
            spare: Vec::new(),
            cache_room: CACHE_ENTRIES,
        };
        action.canonicalise();
        action.start = action.images.clone();
        Some(action)
    }

    /// The key of the subgroup itself.
    pub fn start(&self) -> Vec<u32> {
        self.start.clone()
    }

    /// The key of the coset of `element`. It means nothing unless `element` is in the group.
    pub fn key_of(&mut self, element: &Perm) -> Vec<u32> {
        let support = &self.group.support;
        let image = |&point| support.local(element.image(support.global(point))).unwrap_or(point);
        self.images.clear();
        self.images.extend(self.needed.iter().map(image));
        self.canonicalise();
        self.images.clone()
    }

    /// Writes to `image` the key of the coset `key` times a generator. `letter` is twice the
    /// generator's number, plus one for its inverse. Repeating a key is cheaper than changing it.
    ///
    /// # Panics
    /// May panic if `key` did not come from this action, `image` has another length, or there is
    /// no such generator.
    pub fn act(&mut self, key: &[u32], letter: usize, image: &mut [u32]) {
        if key != self.recent_key {
            self.expand(key);
        }
        let generator = &self.generators[letter / 2];
        let factor = if letter.is_multiple_of(2) { &generator.forward } else { &generator.inverse };
        self.images.clear();
        self.images.extend(self.recent_images.iter().map(|&point| factor[point as usize]));
        self.canonicalise();
        image.copy_from_slice(&self.images);
    }

    /// Recovers the images of the needed points from the images of the base.
    fn expand(&mut self, key: &[u32]) {
        self.recent_key.copy_from_slice(key);
        self.spare.clear();
        self.spare.extend(key);
        for (depth, level) in self.group.levels.iter().enumerate() {
            let (done, rest) = self.spare.split_at_mut(depth + 1);
            level.tree.divide(rest, done[depth]);
        }
        self.recent_images.copy_from_slice(&self.needed);
        for (level, &point) in self.group.levels.iter().zip(&self.spare).rev() {
            level.tree.multiply(&mut self.recent_images, point);
        }
    }

    /// Turns the images of the needed points under an element into the key of its coset.
    fn canonicalise(&mut self) {
        for stage in &mut self.stages {
            let orbit_images = stage.orbit_places.iter().map(|&place| self.images[place as usize]);
            let least = orbit_images.zip(0..).min().map_or(0, |(_, position)| position);
            let (row, cached) = match stage.rows[least].take() {
                Some(row) => (row, true),
                None => (stage.row(least), false),
            };
            self.spare.clear();
            self.spare.extend(row.iter().map(|&place| self.images[place as usize]));
            std::mem::swap(&mut self.images, &mut self.spare);
            if cached || row.len() <= self.cache_room {
                self.cache_room -= if cached { 0 } else { row.len() };
                stage.rows[least] = Some(row);
            }
        }
    }
}

impl Stage {
    /// The stage that delivers the images of `passed_on`, and the points whose images it needs.
    fn new(
        degree: usize,
        point: u32,
        strong: &[Generator],
        passed_on: Vec<u32>,
    ) -> (Self, Vec<u32>) {
        const UNNEEDED: u32 = u32::MAX;
        let mut places = vec![UNNEEDED; degree];
        let mut needed = Vec::new();
        let mut pending: Vec<u32> = passed_on.iter().copied().chain([point]).collect();
        while let Some(next) = pending.pop() {
            if places[next as usize] == UNNEEDED {
                places[next as usize] = needed.len() as u32;
                needed.push(next);
                pending.extend(strong.iter().map(|generator| generator.forward[next as usize]));
            }
        }
        let tree = Tree::new(degree, &[point], strong);
        let orbit_places: Vec<u32> = tree.points().iter().map(|&p| places[p as usize]).collect();
        let rows = vec![None; orbit_places.len()];
        (Self { tree, places, orbit_places, passed_on, rows }, needed)
    }

    fn row(&self, position: usize) -> Vec<u32> {
        let mut row = self.passed_on.clone();
        self.tree.multiply(&mut row, self.tree.points()[position]);
        crate::element::multiply(&mut row, &self.places);
        row
    }
}
