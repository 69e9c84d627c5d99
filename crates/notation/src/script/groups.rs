//! The constructors of groups: free groups, quotients, subgroups, and Magma's angle brackets.

use std::rc::Rc;

use cosetta_word::{Alphabet, Expr};

use super::Script;
use super::calls::{check_size, unknown_function};
use super::relators::Role;
use super::value::{Item, Presented, Value};
use crate::Dialect;
use crate::error::{Fault, Parsed, Span};
use crate::exprs;
use crate::limits::{GENERATORS, too_many};
use crate::names::{NAME_BYTES, declare};
use crate::syntax::{Kind, Mode, Node};
use crate::words::WordReader;

impl Script<'_> {
    pub(super) fn of_groups(
        &mut self,
        function: &str,
        arguments: &[Item],
        span: Span,
    ) -> Parsed<Option<Value>> {
        let first = arguments.first().map(|argument| &argument.value);
        let rest = || arguments[1..].to_vec();
        Ok(Some(match (function, arguments, first) {
            ("FreeGroup", ..) => Value::Presented(self.free_group(arguments, span)?),
            (
                "free_group" | "xfree_group" | "vfree_group",
                [_],
                Some(Value::Text(_) | Value::List(_)),
            ) => {
                let group = Value::Presented(self.free_group(arguments, span)?).at(span);
                self.record(&group);
                let mut generators = self.generators_of(&group)?;
                match function {
                    "vfree_group" => {
                        return self.bind_generators(&group).map(|()| Some(group.value));
                    }
                    "xfree_group" => generators = vec![Value::list(generators, span)?.at(span)],
                    _ => {}
                }
                Value::list([group].into_iter().chain(generators).collect(), span)?
            }
            (
                "FpGroup" | "quotient" | "FactorGroupFpGroupByRels",
                [_, _],
                Some(Value::Presented(group)),
            ) => self.quotient(group, rest())?,
            ("Group" | "GroupByGenerators" | "GroupWithGenerators" | "MatrixGroup", [_, ..], _) => {
                let generators = self.spread(arguments, Self::is_generator)?;
                match (generators.first().map(|first| &first.value), self.latest_quotient.clone()) {
                    (Some(Value::Word(_)), _) if self.has_sibling_quotient => {
                        return Err(Fault::new(
                            span,
                            "it is not clear which group these words lie in",
                        )
                        .help("name it, as in `Subgroup(G, [...])`"));
                    }
                    (Some(Value::Word(_)), Some(group)) => {
                        let list = Value::list(generators, span)?.at(span);
                        self.subgroup(&Value::Presented(group).at(span), vec![list])?
                    }
                    _ => self.generated(generators, None, span)?,
                }
            }
            ("PermutationGroup", [_, ..], _) => {
                let generators = match arguments {
                    [Item { value: Value::List(list), .. }] => list.items.clone(),
                    _ => arguments.to_vec(),
                };
                self.generated(generators, Some(&Value::Symmetric), span)?
            }
            ("Subgroup" | "SubgroupNC" | "subgroup", [group, generators], _) => match group.value {
                Value::Presented(_) => self.subgroup(group, rest())?,
                _ => self.subgroup(group, generators.items()?.to_vec())?,
            },
            ("Sym" | "SymmetricGroup" | "Alt" | "AlternatingGroup", [_], _) => Value::Symmetric,
            (
                "GeneratorsOfGroup" | "FreeGeneratorsOfFpGroup" | "gens" | "generators",
                [group],
                Some(Value::Presented(_) | Value::Generated(_)),
            ) => Value::list(self.generators_of(group)?, span)?,
            ("gen", [group, index], _) => self.generator(group, index.integer()?, span)?,
            ("gen", [field], _) => self.generator(field, 0, span)?,
            ("FreeGroupOfFpGroup" | "free_group", [_], Some(Value::Presented(group))) => {
                let Presented { family, alphabet, .. } = &**group;
                let free = Presented {
                    family: *family,
                    alphabet: alphabet.clone(),
                    relators: Vec::new(),
                    is_free: true,
                };
                Value::Presented(Rc::new(free))
            }
            (
                "RelatorsOfFpGroup" | "relations" | "relators",
                [_],
                Some(Value::Presented(group)),
            ) => {
                let relators = self.copied_relators(group, span)?.into_iter();
                Value::list(
                    relators.map(|it| Value::word(group.family, it).at(span)).collect(),
                    span,
                )?
            }
            ("AssignGeneratorVariables" | "inject_variables", [group], _) => {
                self.bind_generators(group)?;
                unknown_function(span, function)
            }
            ("ParseRelators", [over, Item { value: Value::Text(text), .. }], _) => {
                let group = match (&over.value, &self.latest) {
                    (Value::Presented(group), _) | (Value::List(_), Some(group)) => group.clone(),
                    _ => return Err(over.mismatch("a free group")),
                };
                let relators = self.parse_relators(&group, *text)?.into_iter();
                Value::list(
                    relators.map(|it| Value::word(group.family, it).at(span)).collect(),
                    span,
                )?
            }
            _ => return Ok(None),
        }))
    }

    /// Magma's `Name< ... | ... >`.
    pub(super) fn construct(&mut self, name: Span, brackets: &Node) -> Parsed<Value> {
        let span = name.to(brackets.span);
        let function = name.of(self.text);
        let [left, right] = match &*brackets.children {
            [left, right] => [&*left.children, &*right.children],
            _ => return Err(Fault::new(brackets.span, "expected one `|` inside these brackets")),
        };
        match (function, left) {
            ("Group" | "FPGroup", names) => {
                let free = self.new_family(self.declared(names)?);
                let outer: Vec<_> = names.iter().map(|name| name.span.of(self.text)).collect();
                // The generators hide any variables of the same names, but only in here.
                let hidden: Vec<_> =
                    outer.iter().filter_map(|name| self.variables.remove_entry(*name)).collect();
                let relators = self.items(right)?;
                self.variables.extend(hidden);
                self.quotient(&free, relators)
            }
            ("quo", [group]) => {
                let group = self.item(group)?;
                let Value::Presented(group) = &group.value else {
                    return Err(group.mismatch("a presented group"));
                };
                self.latest = Some(group.clone());
                let relators = self.items(right)?;
                self.quotient(group, relators)
            }
            ("sub", [group]) => {
                let (group, generators) = (self.item(group)?, self.items(right)?);
                let generators = match group.value {
                    Value::Presented(_) => generators,
                    _ => self.spread(&generators, Self::is_generator)?,
                };
                self.subgroup(&group, generators)
            }
            ("PermutationGroup", [_]) => {
                let generators = self.items(right)?;
                let generators = self.spread(&generators, Self::is_generator)?;
                self.generated(generators, Some(&Value::Symmetric), span)
            }
            ("MatrixGroup", [size, ring]) => {
                let (size, ring, generators) =
                    (self.item(size)?, self.item(ring)?, self.items(right)?);
                let space = Value::Linear(self.ring_of(&ring)?);
                // `[[1,1,0,1], [0,1,4,0]]` is two matrices, where `[[1,1], [0,1]]` is one.
                let entries = size.natural()?.saturating_pow(2);
                let is_flat = |row: &Item| row.items().is_ok_and(|row| row.len() as u64 == entries);
                let is_one = |item: &Item| {
                    Self::is_generator(item)
                        && !item.items().is_ok_and(|rows| entries > 1 && is_flat(&rows[0]))
                };
                let generators = self.spread(&generators, is_one)?;
                let group = self.generated(generators, Some(&space), span)?;
                if let Value::Generated(group) = &group {
                    group.generators.iter().try_for_each(|matrix| check_size(matrix, &size))?;
                }
                Ok(group)
            }
            _ => Ok(unknown_function(name, function)),
        }
    }

    /// The alphabet of nodes that are names.
    pub(super) fn declared(&self, names: &[Node]) -> Parsed<Alphabet> {
        if let Some(other) = names.iter().find(|name| name.kind != Kind::Name) {
            return Err(Fault::new(other.span, "expected the name of a generator"));
        }
        declare(names.iter().map(|name| (name.span.of(self.text), name.span)))
    }

    /// `items`, with each list among them that is not `is_one` replaced by its own items.
    pub(super) fn spread(
        &mut self,
        items: &[Item],
        is_one: impl Fn(&Item) -> bool + Copy,
    ) -> Parsed<Vec<Item>> {
        let mut flat = Vec::new();
        for item in items {
            match &item.value {
                Value::List(list) if !is_one(item) => {
                    self.spend(list.items.len(), item.span)?;
                    flat.extend(self.spread(&list.items, is_one)?);
                }
                _ => flat.push(item.clone()),
            }
        }
        Ok(flat)
    }

    fn new_family(&mut self, alphabet: Alphabet) -> Rc<Presented> {
        self.families += 1;
        let free = Presented {
            family: self.families,
            alphabet: Rc::new(alphabet),
            relators: Vec::new(),
            is_free: true,
        };
        self.latest.insert(Rc::new(free)).clone()
    }

    /// A free group from a rank and perhaps a prefix, or from names in strings and lists.
    fn free_group(&mut self, arguments: &[Item], span: Span) -> Parsed<Rc<Presented>> {
        let is_filter =
            |item: &&Item| item.is_variable && item.span.of(self.text).starts_with("Is");
        let arguments: Vec<Item> =
            arguments.iter().filter(|item| !is_filter(item)).cloned().collect();
        let (mut rank, mut names) = (None, Vec::new());
        for argument in self.spread(&arguments, |_| false)? {
            match argument.value {
                Value::Text(text) => {
                    let listed =
                        text.of(self.text).split([',', ' ']).filter(|name| !name.is_empty());
                    names.extend(listed.map(|name| (name, Span::within(self.text, name))));
                    self.spend(text.end() - text.start(), span)?;
                }
                Value::Integer(_) if rank.is_none() => rank = Some(argument.natural()?),
                _ => return Err(argument.mismatch("a rank or the names of generators")),
            }
        }
        let alphabet = match (rank, &names[..]) {
            (None, []) => self.wanted_names.clone().unwrap_or_default(),
            (Some(rank), _) if rank > GENERATORS as u64 => {
                return Err(too_many(span, "generators", GENERATORS));
            }
            (Some(rank), [] | [_])
                if rank != 1 || names.is_empty() || !self.dialect.is_python() =>
            {
                self.spend(rank as usize, span)?;
                self.budget.step(rank as usize * NAME_BYTES)?;
                let default = if self.dialect == Dialect::Gap { "f" } else { "x" };
                let (prefix, place) = names.first().copied().unwrap_or((default, span));
                let first = u64::from(!self.dialect.is_python());
                let numbered: Vec<_> =
                    (first..first + rank).map(|it| format!("{prefix}{it}")).collect();
                self.spend(prefix.len().saturating_mul(numbered.len()), span)?;
                declare(numbered.iter().map(|name| (name.as_str(), place)))?
            }
            (Some(rank), _) if rank != names.len() as u64 => {
                return Err(Fault::new(
                    span,
                    format!("the rank is {rank}, but there are {} names", names.len()),
                ));
            }
            _ => declare(names)?,
        };
        Ok(self.new_family(alphabet))
    }

    pub(super) fn generators_of(&mut self, group: &Item) -> Parsed<Vec<Item>> {
        let count = match &group.value {
            Value::Presented(group) => group.alphabet.len(),
            Value::Generated(group) => group.generators.len(),
            Value::Ring(_) => 1,
            _ => return Err(group.mismatch("a group")),
        };
        self.spend(count, group.span)?;
        (0..count as i64)
            .map(|index| Ok(self.generator(group, index, group.span)?.at(group.span)))
            .collect()
    }

    fn bind_generators(&mut self, group: &Item) -> Parsed<()> {
        let Value::Presented(presented) = &group.value else {
            return Err(group.mismatch("a presented group"));
        };
        for (name, generator) in presented.alphabet.names().zip(self.generators_of(group)?) {
            self.variables.insert(name.to_owned(), generator.value);
        }
        Ok(())
    }

    pub(super) fn parse_relators(&mut self, group: &Presented, text: Span) -> Parsed<Vec<Expr>> {
        self.spend(group.alphabet.len() + text.end() - text.start(), text)?;
        WordReader::new(self.text, &group.alphabet, self.notes, self.budget)
            .terse(Mode::Words)
            .list(text)
    }

    pub(super) fn copied_relators(&mut self, group: &Presented, span: Span) -> Parsed<Vec<Expr>> {
        self.spend(group.relators.iter().map(exprs::size).sum(), span)?;
        Ok(group.relators.clone())
    }

    pub(super) fn quotient(&mut self, group: &Presented, added: Vec<Item>) -> Parsed<Value> {
        let mut relators =
            self.copied_relators(group, added.first().map(|it| it.span).unwrap_or_default())?;
        self.collect_words(group, added, Role::Relators, &mut relators)?;
        self.has_sibling_quotient =
            self.latest_quotient.as_ref().is_some_and(|earlier| earlier.family == group.family);
        let quotient = Presented {
            family: group.family,
            alphabet: group.alphabet.clone(),
            relators,
            is_free: false,
        };
        Ok(Value::Presented(self.latest_quotient.insert(Rc::new(quotient)).clone()))
    }

    fn subgroup(&mut self, group: &Item, generators: Vec<Item>) -> Parsed<Value> {
        match &group.value {
            Value::Presented(parent) => {
                let mut words = Vec::new();
                self.collect_words(parent, generators, Role::Generators, &mut words)?;
                Ok(Value::Subgroup(Rc::new((parent.clone(), words))))
            }
            Value::Symmetric | Value::Linear(_) => {
                self.generated(generators, Some(&group.value), group.span)
            }
            Value::Generated(parent) => {
                self.generated(generators, parent.space().as_ref(), group.span)
            }
            _ => Err(group.mismatch("a group")),
        }
    }
}
