//! Prints the shape of a word in the operators of one target.

use std::fmt::Write;

use super::Target;
use super::shape::Shape;

/// Appends words to a string.
pub(super) struct WordWriter<'a> {
    pub(super) target: Target,
    pub(super) name: &'a dyn Fn(usize) -> &'a str,
    pub(super) identity: &'a str,
    pub(super) out: String,
}

impl WordWriter<'_> {
    pub(super) fn word(&mut self, shape: &Shape) {
        match shape {
            Shape::Syllable(..) | Shape::Power(..) => self.power(shape, 1),
            Shape::Product(factors) if factors.is_empty() => self.out.push_str(self.identity),
            Shape::Product(factors) => self.product(factors.iter().map(|factor| (factor, 1))),
            Shape::Commutator(pair) if self.target.is_python() => {
                let [x, y] = &**pair;
                self.product([(x, -1), (y, -1), (x, 1), (y, 1)]);
            }
            Shape::Commutator(pair) => {
                let (open, close) = match self.target {
                    Target::Gap => ("Comm(", ')'),
                    Target::Magma => ("(", ')'),
                    _ => ("[", ']'),
                };
                self.out.push_str(open);
                self.commutator_entries(pair);
                self.out.push(close);
            }
            Shape::Conjugate(pair) => self.conjugate(&pair[0], &pair[1]),
        }
    }

    fn product<'s>(&mut self, factors: impl IntoIterator<Item = (&'s Shape, i64)>) {
        for (position, (factor, sign)) in factors.into_iter().enumerate() {
            if position > 0 {
                self.out.push(if self.target == Target::Latex { ' ' } else { '*' });
            }
            self.power(factor, sign);
        }
    }

    /// `shape`, or its inverse if `sign` is -1.
    fn power(&mut self, shape: &Shape, sign: i64) {
        let exponent = match shape {
            Shape::Syllable(generator, exponent) => {
                self.out.push_str((self.name)(*generator));
                sign * exponent
            }
            Shape::Power(base, exponent) => {
                self.operand(base);
                sign * exponent
            }
            _ if sign == 1 => return self.word(shape),
            _ => {
                self.operand(shape);
                sign
            }
        };
        if exponent != 1 {
            let (before, after) = match self.target {
                Target::Latex => ("^{", "}"),
                Target::Sympy => ("**", ""),
                _ => ("^", ""),
            };
            write!(self.out, "{before}{exponent}{after}").expect("a string takes any text");
        }
    }

    /// `shape`, in brackets unless it binds as tightly as a name.
    fn operand(&mut self, shape: &Shape) {
        match shape {
            Shape::Syllable(_, 1) => self.word(shape),
            Shape::Commutator(_) if !self.target.is_python() => self.word(shape),
            _ => self.bracketed('(', shape, ')'),
        }
    }

    fn bracketed(&mut self, open: char, shape: &Shape, close: char) {
        self.out.push(open);
        self.word(shape);
        self.out.push(close);
    }

    fn commutator_entries(&mut self, [left, right]: &[Shape; 2]) {
        match left {
            // GAP's `Comm` takes two arguments only.
            Shape::Commutator(inner) if self.target != Target::Gap => {
                self.commutator_entries(inner)
            }
            _ => self.word(left),
        }
        self.out.push(',');
        self.word(right);
    }

    fn conjugate(&mut self, base: &Shape, by: &Shape) {
        if self.target.is_python() {
            return self.product([(by, -1), (base, 1), (by, 1)]);
        }
        self.operand(base);
        self.out.push('^');
        match self.target {
            Target::Latex => self.bracketed('{', by, '}'),
            // Where generators are numbers, a bare one would be an exponent.
            Target::Ace => self.bracketed('(', by, ')'),
            _ => self.operand(by),
        }
    }
}
