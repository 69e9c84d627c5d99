//! Words as relators: up to conjugacy and inversion. Everything here takes linear time.

use crate::{Letter, Word};

impl Word {
    /// The letters left when inverse letters are stripped in pairs from the two ends.
    pub fn cyclic_core(&self) -> &[Letter] {
        let mut core = &self[..];
        while let [first, inner @ .., last] = core
            && *first == last.inverse()
        {
            core = inner;
        }
        core
    }

    /// The shortest conjugate that is a subword.
    #[must_use]
    pub fn cyclically_reduced(&self) -> Self {
        self.cyclic_core().into()
    }

    /// The conjugate that starts at letter `start`.
    ///
    /// # Panics
    /// If `start` is beyond the end.
    #[must_use]
    pub fn rotated(&self, start: usize) -> Self {
        self[start..].iter().chain(&self[..start]).copied().collect()
    }

    /// The shortest `root` and the `n` for which the letters are `root` written `n` times.
    pub fn root(&self) -> (&[Letter], usize) {
        let mut period = self.len();
        let (mut unfactored, mut prime) = (period, 2);
        while unfactored > 1 {
            if prime * prime > unfactored {
                prime = unfactored;
            }
            if !unfactored.is_multiple_of(prime) {
                prime += 1;
                continue;
            }
            unfactored /= prime;
            let shorter = period / prime;
            if self[shorter..period] == self[..period - shorter] {
                period = shorter;
            }
        }
        (&self[..period], self.len().checked_div(period).unwrap_or(1))
    }

    /// The least conjugate of the word or its inverse: equal for two words just when they are
    /// the same relator.
    #[must_use]
    pub fn canonical_relator(&self) -> Self {
        let least = |word: Self| word.rotated(least_rotation(&word));
        let reduced = self.cyclically_reduced();
        least(reduced.inverse()).min(least(reduced))
    }
}

/// Two candidates race; a mismatch after `matched` letters rules out that many more starts.
fn least_rotation(letters: &[Letter]) -> usize {
    let length = letters.len();
    let at = |index: usize| letters[if index < length { index } else { index - length }];
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < length && matched < length {
        let (ours, theirs) = (at(best + matched), at(rival + matched));
        if ours == theirs {
            matched += 1;
            continue;
        }
        if ours < theirs {
            rival += matched + 1;
        } else {
            best = rival.max(best + matched + 1);
            rival = best + 1;
        }
        matched = 0;
    }
    best
}

#[cfg(test)]
mod tests {
    use crate::{Letter, Word};

    fn all_words(length: u32) -> impl Iterator<Item = Word> {
        (0..4usize.pow(length))
            .map(move |n| (0..length).map(|i| Letter::from_code((n >> (2 * i)) & 3)).collect())
    }

    #[test]
    fn the_canonical_relator_is_the_least_of_all_rotations() {
        for word in all_words(7).chain(all_words(8)) {
            let core = word.cyclically_reduced();
            let rotations =
                (0..=core.len()).flat_map(|i| [core.rotated(i), core.inverse().rotated(i)]);
            assert_eq!(Some(word.canonical_relator()), rotations.min());
        }
    }

    #[test]
    fn the_root_is_the_shortest_period() {
        for word in all_words(8).chain(all_words(3)).filter(|word| !word.is_empty()) {
            let power = word.cyclically_reduced().pow(6);
            let period = (1..=power.len())
                .find(|&p| power[..p].repeat(power.len() / p) == power[..])
                .unwrap();
            assert_eq!(power.root(), (&power[..period], power.len() / period));
        }
    }

    #[test]
    fn powers_agree_with_repeated_products() {
        for word in all_words(5) {
            assert_eq!(word.pow(-3), (&(&word * &word) * &word).inverse());
        }
    }
}
