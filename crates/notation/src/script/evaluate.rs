//! The values of names, brackets and operators.

use std::rc::Rc;

use cosetta_matrix::Ring;
use cosetta_word::{Expr, Word};

use super::Script;
use super::generators::point;
use super::moves::Moves;
use super::scalar::{Operation, Scalar};
use super::value::{Item, Value};
use crate::Dialect;
use crate::error::{Fault, Parsed, Span, excerpt};
use crate::exprs::{self, Product, big_integer, exponent_too_large, two_readings};
use crate::limits::{COPIED_ITEMS, NESTING, too_deep, too_many};
use crate::names::list_generators;
use crate::syntax::{Kind, Node};

impl Script<'_> {
    /// Counts the copying of `items`, so that a short script cannot make a huge value.
    pub(super) fn spend(&mut self, items: usize, span: Span) -> Parsed<()> {
        let too_much =
            || too_many(span, "letters, points and items copied by this script", COPIED_ITEMS);
        self.spare = self.spare.checked_sub(items).ok_or_else(too_much)?;
        Ok(())
    }

    pub(super) fn item(&mut self, node: &Node) -> Parsed<Item> {
        Ok(Item { value: self.value(node)?, span: node.span, is_variable: node.kind == Kind::Name })
    }

    pub(super) fn items(&mut self, nodes: &[Node]) -> Parsed<Vec<Item>> {
        nodes.iter().map(|node| self.item(node)).collect()
    }

    /// As [`Self::item`], but `(2)` is a number and not a cycle.
    fn operand(&mut self, node: &Node) -> Parsed<Item> {
        self.item(node.ungrouped())
    }

    fn value(&mut self, node: &Node) -> Parsed<Value> {
        let (span, text) = (node.span, node.span.of(self.text));
        match (node.kind, &*node.children) {
            (Kind::Number, _) => Ok(match text.parse() {
                Ok(small) => Value::Integer(small),
                Err(_) => Scalar::Exact(big_integer(text, span)?.into(), None).into_value(),
            }),
            (Kind::Name, _) => self.named(span),
            (Kind::Text, _) => Ok(Value::Text(Span::new(span.start() + 1, span.end() - 1))),
            (Kind::Round, [only]) if only.kind != Kind::Number => self.value(only),
            (Kind::Round, _) => self.round(node),
            (Kind::Square | Kind::Curly, [range]) if range.kind == Kind::Range => self.value(range),
            (Kind::Square | Kind::Curly, items) => Value::list(self.items(items)?, span),
            (Kind::Angle, [section]) => {
                let generators = self.items(&section.children)?;
                self.generated(generators, None, span)
            }
            (Kind::Range, [first, last]) => {
                let (first, last) =
                    (self.operand(first)?.integer()?, self.operand(last)?.integer()?);
                self.spend(usize::try_from(last.abs_diff(first)).unwrap_or(usize::MAX), span)?;
                Value::list((first..=last).map(|it| Value::Integer(it).at(span)).collect(), span)
            }
            (Kind::Chain, sides) => {
                let sides = self.items(sides)?;
                let (family, sides) = self.words(sides, span)?;
                let relators = exprs::equate(sides, span, self.notes)?;
                Value::list(
                    relators.into_iter().map(|it| Value::word(family, it).at(span)).collect(),
                    span,
                )
            }
            (Kind::Sum, terms) => {
                let terms =
                    terms.iter().map(|term| self.operand(term)).collect::<Parsed<Vec<_>>>()?;
                Ok(self.fold(&terms, Operation::Add, span)?.into_value())
            }
            (Kind::Negative, [operand]) => match self.operand(operand)? {
                Item { value: Value::Integer(value), .. } if value != i64::MIN => {
                    Ok(Value::Integer(-value))
                }
                operand => self.scaled(&operand, &Scalar::Exact((-1).into(), None)),
            },
            (Kind::Product, factors) => self.product(factors, span),
            (Kind::Inverse, [operand]) => {
                let operand = self.operand(operand)?;
                self.power(operand, -1, span)
            }
            (Kind::Power, [base, exponent]) => self.raised(base, exponent, span),
            (Kind::Coercion, [structure, element]) => {
                let (structure, element) = (self.item(structure)?, self.item(element)?);
                self.coerce(&structure, element)
            }
            (Kind::Modulo, [left, right]) => {
                let (left, modulus) = (self.operand(left)?, self.operand(right)?);
                match (left.value, modulus.integer()?) {
                    (Value::Integer(value), modulus @ 1..) => {
                        Ok(Value::Integer(value.rem_euclid(modulus)))
                    }
                    (Value::Ring(ring), _) if *ring == Ring::Integers => {
                        self.residue_ring(&modulus)
                    }
                    _ => Err(Fault::new(span, "`mod` needs an integer and a positive modulus")),
                }
            }
            (Kind::Postfix, [atom, suffixes @ ..]) => self.postfix(atom, suffixes),
            (Kind::Opaque, _) if ["->", "for", ":", "lambda", "in"].contains(&text) => {
                Err(super::not_run(span, "a function or a loop"))
            }
            (Kind::Opaque, _) => {
                Err(Fault::new(span, format!("`{}` was not expected here", excerpt(text)))
                    .help("check the commas, brackets and `*` around it"))
            }
            _ => Err(Fault::new(span, format!("`{}` is not understood here", excerpt(text)))),
        }
    }

    /// A variable, a constant, or a generator such as `F.1`.
    pub(super) fn named(&mut self, span: Span) -> Parsed<Value> {
        let name = span.of(self.text);
        if let Some((group, number)) = name.split_once('.') {
            let group_span = Span::within(self.text, group);
            let group = self.named(group_span)?.at(group_span);
            // Sage counts generators from 0.
            let first = i64::from(!self.dialect.is_python());
            return self.generator(&group, number.parse::<i64>().map_or(-1, |it| it - first), span);
        }
        if let ("z", Some(Ring::FiniteField(field))) = (name, &self.ring) {
            return Ok(Scalar::root_of(field).into_value());
        }
        if let Some(value) = self.variables.get(name) {
            return Ok(value.clone());
        }
        let latest = self.latest.as_ref();
        Ok(match name {
            _ if let Some(group) = latest
                && let Some(index) = group.alphabet.index_of(name) =>
            {
                Value::word(group.family, Word::generator(index).into())
            }
            "$" if let Some(group) = latest => Value::Presented(group.clone()),
            "Integers" | "ZZ" => Value::Ring(Rc::new(Ring::Integers)),
            "Rationals" | "QQ" => Value::Ring(Rc::new(Ring::Rationals)),
            _ => {
                let fault = Fault::new(span, format!("`{}` is not defined", excerpt(name)));
                Value::Unknown(Rc::new(match (latest, &self.ring) {
                    (Some(group), _) => fault.help(list_generators(&group.alphabet)),
                    (_, Some(Ring::FiniteField(_))) => fault.help("the root of the field is `z`"),
                    (_, None) if name == "z" => {
                        fault.help("name the field first, as in `over GF(9)`")
                    }
                    _ => fault,
                }))
            }
        })
    }

    /// The generator of `group` with this index, counted from 0.
    pub(super) fn generator(&mut self, group: &Item, index: i64, span: Span) -> Parsed<Value> {
        let index = usize::try_from(index).unwrap_or(usize::MAX);
        let (found, count) = match &group.value {
            Value::Presented(group) => {
                let generator = || Value::word(group.family, Word::generator(index).into());
                ((index < group.alphabet.len()).then(generator), group.alphabet.len())
            }
            Value::Generated(group) => {
                (group.generators.get(index).map(|it| it.value.clone()), group.generators.len())
            }
            Value::Ring(ring) if let Ring::FiniteField(field) = &**ring => {
                let is_prime = field.degree() == 1;
                let root =
                    if is_prime { Scalar::integer_in(ring, 1) } else { Scalar::root_of(field) };
                ((index == 0).then(|| root.into_value()), 1)
            }
            _ => return Err(group.mismatch("a group")),
        };
        found.ok_or_else(|| {
            Fault::new(span, format!("there is no such generator: there are {count}"))
        })
    }

    /// Round brackets with commas: a cycle, a commutator or a tuple.
    fn round(&mut self, node: &Node) -> Parsed<Value> {
        if node.children.iter().all(|child| child.kind == Kind::Number) {
            return self.cycles([node]);
        }
        let items = self.items(&node.children)?;
        match items[0].value {
            Value::Integer(_) => {
                let cycle = items.iter().map(point).collect::<Parsed<_>>()?;
                Ok(Value::Permutation(Rc::new(Moves::from_cycles(&[cycle])?)))
            }
            _ if self.dialect.is_python() => Value::list(items, node.span),
            _ => self.commutator(items, node.span),
        }
    }

    pub(super) fn commutator(&mut self, entries: Vec<Item>, span: Span) -> Parsed<Value> {
        if let [x, y] = &entries[..]
            && let (Value::Permutation(x), Value::Permutation(y)) = (&x.value, &y.value)
        {
            return self.compose([&x.power(-1), &y.power(-1), x, y], span);
        }
        let (family, entries) = self.words(entries, span)?;
        Ok(Value::word(family, exprs::commutator(entries, span)?))
    }

    pub(super) fn compose<'m>(
        &mut self,
        factors: impl IntoIterator<Item = &'m Moves>,
        span: Span,
    ) -> Parsed<Value> {
        let mut product = Moves::default();
        for factor in factors {
            self.spend(product.len() + factor.len(), span)?;
            product = product.then(factor);
        }
        Ok(Value::Permutation(Rc::new(product)))
    }

    /// The words that `items` are, which must lie in one group, and the number of that group.
    fn words(&mut self, items: Vec<Item>, span: Span) -> Parsed<(usize, Vec<Expr>)> {
        let family = items.iter().find_map(|item| match &item.value {
            Value::Word(word) => Some(word.family),
            _ => None,
        });
        let family = family.or(self.latest.as_ref().map(|group| group.family));
        let words = items.into_iter().map(|item| self.word(item, family.unwrap_or(0)));
        let words = words.collect::<Parsed<_>>()?;
        Ok((family.ok_or_else(|| Fault::new(span, "expected words in a free group"))?, words))
    }

    pub(super) fn word(&mut self, item: Item, family: usize) -> Parsed<Expr> {
        match item.value {
            Value::Integer(1) => Ok(exprs::identity()),
            Value::Word(word) if word.family != family => {
                Err(Fault::new(item.span, "this word belongs to another free group")
                    .help("assign its generators again after making the new free group"))
            }
            Value::Word(word) => {
                if Rc::strong_count(&word) > 1 {
                    self.spend(exprs::size(&word.expr) - 1, item.span)?;
                }
                if (item.is_variable || Rc::strong_count(&word) > 1)
                    && exprs::depth(&word.expr) > NESTING
                {
                    return Err(too_deep(item.span));
                }
                Ok(Rc::unwrap_or_clone(word).expr)
            }
            _ => Err(item.mismatch("a word")),
        }
    }

    fn product(&mut self, nodes: &[Node], span: Span) -> Parsed<Value> {
        let first = self.operand(&nodes[0])?;
        if let Value::Presented(_) = first.value {
            return nodes[1..].iter().try_fold(first.value, |group, node| {
                match (&group, &*node.children) {
                    (Value::Presented(group), [relators]) if node.kind == Kind::Inverse => {
                        let relators = self.item(relators)?;
                        self.quotient(group, vec![relators])
                    }
                    _ => Err(Fault::new(
                        node.span,
                        "a group can only be divided by a list of relators",
                    )),
                }
            });
        }
        let mut factors = vec![first];
        for node in &nodes[1..] {
            factors.push(self.operand(node)?);
        }
        let mut others = factors.iter().filter(|factor| !factor.value.is_number());
        let (Some(leader), rest) = (others.next().cloned(), others.next().cloned()) else {
            return Ok(self.fold(&factors, Operation::Multiply, span)?.into_value());
        };
        match (&leader.value, rest) {
            (Value::Permutation(_), _) => {
                let moves = factors.iter().map(|factor| match &factor.value {
                    Value::Permutation(moves) => Ok(&**moves),
                    _ => Err(factor.mismatch("a permutation")),
                });
                self.compose(moves.collect::<Parsed<Vec<_>>>()?, span)
            }
            (Value::List(_) | Value::Matrix(_), None) => {
                factors.retain(|factor| factor.value.is_number());
                let scalar = self.fold(&factors, Operation::Multiply, span)?;
                self.scaled(&leader, &scalar)
            }
            (Value::List(_) | Value::Matrix(_), Some(_)) => Err(matrix_arithmetic(span)),
            _ => {
                drop(leader);
                let (family, words) = self.words(factors, span)?;
                let mut product = Product::default();
                words.into_iter().for_each(|word| product.push(word));
                Ok(Value::word(family, product.finish()))
            }
        }
    }

    fn fold(&mut self, numbers: &[Item], operation: Operation, span: Span) -> Parsed<Scalar> {
        numbers[1..].iter().try_fold(Scalar::of(&numbers[0])?, |total, next| {
            self.combine(&total, operation, &Scalar::of(next)?, span)
        })
    }

    fn combine(
        &mut self,
        left: &Scalar,
        operation: Operation,
        right: &Scalar,
        span: Span,
    ) -> Parsed<Scalar> {
        self.spend(left.size() * right.size() - 1, span)?;
        self.fields.combine(left, operation, right, span)
    }

    /// A number, or each entry of a list or matrix, times `scalar`.
    pub(super) fn scaled(&mut self, item: &Item, scalar: &Scalar) -> Parsed<Value> {
        match &item.value {
            Value::List(list) => {
                self.spend(list.items.len(), item.span)?;
                let scaled = |entry: &Item| {
                    Ok(Item { value: self.scaled(entry, scalar)?, is_variable: false, ..*entry })
                };
                Value::list(list.items.iter().map(scaled).collect::<Parsed<_>>()?, item.span)
            }
            Value::Matrix(matrix) => {
                let (ring, entries) = &**matrix;
                Ok(Value::Matrix(Rc::new((
                    ring.clone(),
                    self.scaled(entries, scalar)?.at(entries.span),
                ))))
            }
            _ => Ok(self
                .combine(&Scalar::of(item)?, Operation::Multiply, scalar, item.span)?
                .into_value()),
        }
    }

    fn raised(&mut self, base: &Node, exponent: &Node, span: Span) -> Parsed<Value> {
        if let (Kind::Power, [root, middle]) = (base.kind, &*base.children) {
            let [root, middle, outer] =
                [root, middle, exponent].map(|it| excerpt(it.span.of(self.text)));
            let readings =
                [format!("({root}^{middle})^{outer}"), format!("{root}^({middle}^{outer})")];
            return Err(two_readings(span, span.of(self.text), &readings[0], &readings[1]));
        }
        let (base, exponent) = (self.operand(base)?, self.operand(exponent)?);
        match (&base.value, &exponent.value) {
            (_, &Value::Integer(exponent)) => self.power(base, exponent, span),
            (_, Value::Scalar(_)) => Err(exponent_too_large(exponent.span)),
            (Value::Permutation(x), Value::Permutation(by)) => {
                self.compose([&by.power(-1), x, by], span)
            }
            (_, Value::Word(_))
                if self.dialect == Dialect::Sage || self.dialect == Dialect::Sympy =>
            {
                Err(exponent.mismatch("an integer"))
            }
            (Value::Word(_), Value::Word(by)) => {
                let family = by.family;
                let conjugate =
                    exprs::conjugate(self.word(base, family)?, self.word(exponent, family)?);
                Ok(Value::word(family, conjugate))
            }
            (Value::Unknown(_), _) => Err(base.mismatch("a word")),
            _ => Err(exponent.mismatch("an integer")),
        }
    }

    pub(super) fn power(&mut self, base: Item, exponent: i64, span: Span) -> Parsed<Value> {
        match &base.value {
            Value::Word(word) => {
                let family = word.family;
                Ok(Value::word(family, exprs::power(self.word(base, family)?, exponent)))
            }
            Value::Permutation(moves) => {
                let squarings = 1 + exponent.unsigned_abs().max(1).ilog2() as usize;
                self.spend(moves.len() * squarings, span)?;
                Ok(Value::Permutation(Rc::new(moves.power(exponent))))
            }
            Value::List(_) | Value::Matrix(_) => Err(matrix_arithmetic(span)),
            _ => {
                let power = Scalar::of(&base)?.power(exponent, span)?;
                self.spend(power.size() * power.size() - 1, span)?;
                Ok(power.into_value())
            }
        }
    }

    /// Magma's `structure ! element`, and Sage's `structure(element)`.
    pub(super) fn coerce(&mut self, structure: &Item, element: Item) -> Parsed<Value> {
        match (&structure.value, &element.value) {
            (Value::Ring(ring), _) => self.scaled(&element, &Scalar::integer_in(ring, 1)),
            (Value::Linear(ring), _) => self.matrix_over(ring, element),
            (Value::Symmetric, _) => Ok(Value::Permutation(self.permutation(&element)?)),
            // Generators by their numbers, with a minus for an inverse.
            (Value::Presented(group), Value::List(list)) => {
                self.spend(list.items.len(), element.span)?;
                let mut product = Product::default();
                for item in &list.items {
                    let number = item.integer()?;
                    let generator =
                        self.generator(structure, number.saturating_abs() - 1, item.span)?;
                    let generator = self.word(generator.at(item.span), group.family)?;
                    product.push(exprs::power(generator, number.signum()));
                }
                Ok(Value::word(group.family, product.finish()))
            }
            (Value::Presented(group), _) => {
                Ok(Value::word(group.family, self.word(element, group.family)?))
            }
            (Value::Generated(group), _) if let Some(space) = group.space() => {
                self.coerce(&space.at(structure.span), element)
            }
            _ => Err(structure.mismatch("a group or a ring")),
        }
    }
}

fn matrix_arithmetic(span: Span) -> Fault {
    Fault::new(span, "products and powers of matrices are not evaluated").help("give the entries")
}
