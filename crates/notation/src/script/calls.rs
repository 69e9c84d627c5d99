//! The functions and methods that are understood. All others have an unknown value.

use std::rc::Rc;

use cosetta_matrix::Ring;

use super::Script;
use super::moves::Moves;
use super::scalar::Scalar;
use super::value::{Item, Value};
use crate::error::{Fault, Parsed, Span, excerpt};
use crate::exprs;
use crate::syntax::{Kind, Node};

/// Calls that would read files, start programs or remove values.
#[rustfmt::skip]
const COMMANDS: [&str; 11] = [
    "Read", "Exec", "Process", "EvalString", "System", "Pipe", "exec", "eval", "load", "system",
    "Unbind",
];
/// Options of Sage and SymPy that do not change the group.
const HARMLESS_OPTIONS: [&str; 9] =
    ["size", "canonicalize", "dups", "domain", "check", "name", "names", "sparse", "immutable"];
/// Functions that tell something about a list or a group, and leave it as it is.
#[rustfmt::skip]
const OBSERVERS: [&str; 18] = [
    "Print", "Display", "View", "Length", "Size", "Order", "Determinant", "DeterminantMat",
    "StructureDescription", "AbelianInvariants", "IsFinite", "IdGroup", "print", "len", "show",
    "order", "cardinality", "structure_description",
];

impl Script<'_> {
    /// An atom with the arguments, indices and members that follow it.
    pub(super) fn postfix(&mut self, atom: &Node, suffixes: &[Node]) -> Parsed<Value> {
        let is_call = |node: &Node| node.kind == Kind::Round;
        if atom.kind == Kind::Round && is_call(&suffixes[0]) {
            return self.cycles([atom].into_iter().chain(suffixes));
        }
        let name = atom.span.of(self.text);
        let is_function = atom.kind == Kind::Name && !self.variables.contains_key(name);
        let (mut current, mut rest) = match suffixes {
            _ if name == "Permutation" || name == "Cycle" => {
                return self.sympy_permutation(suffixes);
            }
            [first, rest @ ..]
                if is_function && matches!(first.kind, Kind::Round | Kind::Angle) =>
            {
                let span = atom.span.to(first.span);
                let value = match first.kind {
                    Kind::Round => self.call(atom.span, None, first)?,
                    _ => self.construct(atom.span, first)?,
                };
                (value.at(span), rest)
            }
            _ => (self.item(atom)?, suffixes),
        };
        while let [suffix, after @ ..] = rest {
            rest = after;
            let mut span = atom.span.to(suffix.span);
            let value = match (suffix.kind, &*suffix.children, after) {
                (Kind::Member, _, [arguments, after @ ..]) if is_call(arguments) => {
                    (rest, span) = (after, span.to(arguments.span));
                    self.call(suffix.span, Some(current), arguments)?
                }
                (Kind::Member, ..) => match suffix.span.of(self.text).parse::<i64>() {
                    Ok(number) => self.generator(
                        &current,
                        number - i64::from(!self.dialect.is_python()),
                        span,
                    )?,
                    Err(_) => self.apply(suffix.span, vec![current], span)?,
                },
                _ if matches!(current.value, Value::Unknown(_)) => current.value,
                (Kind::Square, [index], _) => self.element(&current, index)?,
                (Kind::Round, [element], _) => {
                    let element = self.item(element)?;
                    self.coerce(&current, element)?
                }
                _ => {
                    return Err(Fault::new(suffix.span, "these brackets were not expected here")
                        .help("a product needs `*` between its factors"));
                }
            };
            current = value.at(span);
        }
        Ok(current.value)
    }

    fn element(&mut self, list: &Item, index: &Node) -> Parsed<Value> {
        let (items, number) = (list.items()?, self.item(index)?.integer()?);
        let position = match self.dialect.is_python() {
            true if number < 0 => number + items.len() as i64,
            true => number,
            false => number.saturating_sub(1),
        };
        let found = usize::try_from(position).ok().and_then(|position| items.get(position));
        let beyond = || Fault::new(index.span, format!("the list has only {} items", items.len()));
        found.map(|item| item.value.clone()).ok_or_else(beyond)
    }

    /// The arguments of a call, without the options that do not matter.
    fn arguments(&mut self, list: &Node) -> Parsed<Vec<Item>> {
        let mut arguments = Vec::new();
        for node in &list.children {
            match (node.kind, &*node.children) {
                (Kind::Chain, [option, value]) if self.dialect.is_python() => {
                    let name = option.span.of(self.text);
                    if !HARMLESS_OPTIONS.contains(&name) {
                        let message = format!("the option `{}` is not understood", excerpt(name));
                        return Err(Fault::new(option.span, message));
                    }
                    if name.starts_with("name") {
                        arguments.push(self.item(value)?);
                    }
                }
                _ => arguments.push(self.item(node)?),
            }
        }
        Ok(arguments)
    }

    /// `Permutation(0, 1)(2, 3)`, whose cycles are multiplied, or `Permutation(one argument)`.
    fn sympy_permutation(&mut self, calls: &[Node]) -> Parsed<Value> {
        let mut factors = Vec::new();
        for call in calls {
            if call.kind != Kind::Round {
                return Err(Fault::new(call.span, "expected a cycle in round brackets"));
            }
            factors.push(match &self.arguments(call)?[..] {
                [only] if !only.value.is_number() => self.permutation(only)?,
                points => {
                    let cycle =
                        points.iter().map(super::generators::point).collect::<Parsed<_>>()?;
                    Rc::new(Moves::from_cycles(&[cycle])?)
                }
            });
        }
        let factors: Vec<&Moves> = factors.iter().map(|factor| &**factor).collect();
        match Moves::disjoint_product(&factors).filter(|_| factors.len() > 1) {
            Some(product) => Ok(Value::Permutation(Rc::new(product))),
            None => self.compose(factors, calls[0].span),
        }
    }

    /// A function, or a method of `receiver`, which is then its first argument.
    fn call(&mut self, name: Span, receiver: Option<Item>, list: &Node) -> Parsed<Value> {
        let span = name.to(list.span);
        let function = name.of(self.text);
        if COMMANDS.contains(&function) {
            return Err(super::not_run(name, &format!("`{function}`")));
        }
        match self.arguments(list) {
            Ok(arguments) => {
                self.apply(name, receiver.into_iter().chain(arguments).collect(), span)
            }
            // Nothing is lost unless the result of the call is used.
            Err(fault) => {
                // Magma's `~list` passes the list itself.
                let referents = list.children.iter().map(|node| match node.kind {
                    Kind::Inverse => &node.children[0],
                    _ => node,
                });
                let variables = referents.filter(|node| node.kind == Kind::Name);
                let mut touched: Vec<Item> = receiver.into_iter().collect();
                touched.extend(variables.filter_map(|node| self.item(node).ok()));
                self.forget_lists(name, &touched)?;
                self.skip(span, fault.clone());
                if is_constructor(function) {
                    Err(fault)
                } else {
                    Ok(Value::Unknown(Rc::new(fault)))
                }
            }
        }
    }

    fn apply(&mut self, name: Span, arguments: Vec<Item>, span: Span) -> Parsed<Value> {
        let function = name.of(self.text);
        let known = match self.of_rings(function, &arguments, span)? {
            Some(value) => Some(value),
            None => match self.of_groups(function, &arguments, span)? {
                Some(value) => Some(value),
                None => self.of_elements(function, &arguments, span)?,
            },
        };
        if let Some(value) = known {
            return Ok(value);
        }
        // In `Size(F / relators)` the group is defined only to be asked about.
        if let Some(subject) = arguments.first().filter(|first| !first.is_variable)
            && OBSERVERS.contains(&function)
        {
            self.record(subject);
        }
        self.forget_lists(name, &arguments)?;
        let cause = arguments.iter().find(|argument| matches!(argument.value, Value::Unknown(_)));
        match cause {
            Some(cause) if is_constructor(function) => Err(cause.mismatch("a value")),
            _ => Ok(unknown_function(name, function)),
        }
    }

    /// A function that is not understood may change a list that it is given.
    fn forget_lists(&mut self, function: Span, arguments: &[Item]) -> Parsed<()> {
        let name = function.of(self.text);
        for argument in arguments.iter().filter(|_| !OBSERVERS.contains(&name)) {
            let Value::List(list) = &argument.value else { continue };
            if Rc::strong_count(list) > 1 {
                self.spend(self.variables.len(), function)?;
                let is_same =
                    |value: &&mut Value| matches!(value, Value::List(it) if Rc::ptr_eq(it, list));
                let fault = not_evaluated(function, name);
                let unknown = Value::Unknown(Rc::new(fault.clone()));
                self.variables.values_mut().filter(is_same).for_each(|it| *it = unknown.clone());
                // It is also inside another list, which cannot be forgotten as easily.
                if Rc::strong_count(list) > 1 {
                    return Err(fault);
                }
                self.skip(function, fault);
            }
        }
        Ok(())
    }

    pub(super) fn residue_ring(&self, modulus: &Item) -> Parsed<Value> {
        let ring = Ring::integers_mod(modulus.natural()?);
        Ok(Value::Ring(Rc::new(ring.map_err(|error| Fault::new(modulus.span, error.to_string()))?)))
    }

    /// The field of order `q`, or of order `p^k`.
    pub(super) fn field(
        &mut self,
        arguments: &[Item],
        span: Span,
    ) -> Parsed<cosetta_matrix::FiniteField> {
        let numbers: Vec<_> =
            arguments.iter().filter(|it| !matches!(it.value, Value::Text(_))).collect();
        let order = match numbers[..] {
            [order] => order.natural()?,
            [prime, degree] => prime
                .natural()?
                .saturating_pow(u32::try_from(degree.natural()?).unwrap_or(u32::MAX)),
            _ => return Err(Fault::new(span, "expected the order of a field")),
        };
        self.fields.get(order, span)
    }

    /// A ring, or the order of a field.
    pub(super) fn ring_of(&mut self, item: &Item) -> Parsed<Rc<Ring>> {
        match &item.value {
            Value::Ring(ring) => Ok(ring.clone()),
            Value::Integer(_) => {
                Ok(Rc::new(Ring::FiniteField(self.fields.get(item.natural()?, item.span)?)))
            }
            _ => Err(item.mismatch("a ring")),
        }
    }

    /// Rings, their elements, and matrices over them.
    fn of_rings(
        &mut self,
        function: &str,
        arguments: &[Item],
        span: Span,
    ) -> Parsed<Option<Value>> {
        let ring = |ring| Value::Ring(Rc::new(ring));
        let first = arguments.first().map(|argument| &argument.value);
        Ok(Some(match (function, arguments, first) {
            ("GF" | "FiniteField" | "GaloisField", [_, ..], _) => {
                ring(Ring::FiniteField(self.field(arguments, span)?))
            }
            ("Z", [_] | [_, _], _) => Scalar::root_of(&self.field(arguments, span)?).into_value(),
            ("Integers" | "IntegerRing", [], _) => ring(Ring::Integers),
            ("Rationals" | "RationalField", [], _) => ring(Ring::Rationals),
            (
                "Integers" | "IntegerRing" | "ResidueClassRing" | "ZmodnZ" | "ZmodpZ" | "Zmod"
                | "IntegerModRing",
                [modulus],
                _,
            ) => self.residue_ring(modulus)?,
            ("ZmodnZObj" | "ZmodpZObj" | "Mod", [value, modulus], _) => {
                let ring = self.residue_ring(modulus)?.at(span);
                self.coerce(&ring, value.clone())?
            }
            ("One" | "one", [_], Some(Value::Ring(ring))) => {
                Scalar::integer_in(ring, 1).into_value()
            }
            ("Zero" | "zero", [_], Some(Value::Ring(ring))) => {
                Scalar::integer_in(ring, 0).into_value()
            }
            (
                "PrimitiveElement" | "PrimitiveRoot" | "multiplicative_generator",
                [_],
                Some(Value::Ring(ring)),
            ) if let Ring::FiniteField(field) = &**ring => Scalar::root_of(field).into_value(),
            ("GL" | "SL" | "GeneralLinearGroup" | "SpecialLinearGroup", [_, base], _) => {
                Value::Linear(self.ring_of(base)?)
            }
            ("MatrixSpace" | "MatrixAlgebra" | "MatrixRing", [base, _, ..], _) => {
                Value::Linear(self.ring_of(base)?)
            }
            ("matrix" | "Matrix", [rows], _) => rows.value.clone(),
            ("matrix" | "Matrix" | "ImmutableMatrix", [base, sizes @ .., entries], _)
                if function == "ImmutableMatrix" || !base.value.is_number() =>
            {
                let ring = self.ring_of(base)?;
                let matrix = self.matrix_over(&ring, entries.clone())?.at(span);
                sizes.iter().try_for_each(|size| check_size(&matrix, size))?;
                matrix.value
            }
            _ => return Ok(None),
        }))
    }

    /// Words, permutations and lists.
    fn of_elements(
        &mut self,
        function: &str,
        arguments: &[Item],
        span: Span,
    ) -> Parsed<Option<Value>> {
        let first = arguments.first().map(|argument| &argument.value);
        Ok(Some(match (function, arguments, first) {
            ("Comm" | "commutator", [_, _], Some(Value::Word(_) | Value::Unknown(_)))
            | ("Comm", [_, _], _) => self.commutator(arguments.to_vec(), span)?,
            ("Comm" | "LeftNormedComm", [list], _) => {
                self.commutator(list.items()?.to_vec(), span)?
            }
            ("Inverse" | "inverse", [element], _) => self.power(element.clone(), -1, span)?,
            ("One" | "Id" | "Identity" | "one" | "identity", [_], Some(group)) => match group {
                Value::Presented(group) => Value::word(group.family, exprs::identity()),
                Value::Word(word) => Value::word(word.family, exprs::identity()),
                Value::Symmetric | Value::Permutation(_) => Value::Permutation(Rc::default()),
                _ => return Ok(None),
            },
            ("PermList" | "PermutationGroupElement", [images], _) => {
                Value::Permutation(self.permutation(images)?)
            }
            ("Concatenation", [_, _, ..], Some(Value::List(_))) => {
                self.concatenation(arguments, span)?
            }
            ("ShallowCopy" | "Explode" | "list" | "tuple", [_], Some(Value::List(_))) => {
                self.concatenation(arguments, span)?
            }
            ("Length" | "len", [_], Some(Value::List(list))) => {
                Value::Integer(list.items.len() as i64)
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn concatenation(&mut self, lists: &[Item], span: Span) -> Parsed<Value> {
        let mut items = Vec::new();
        for list in lists {
            self.spend(list.items()?.len(), span)?;
            items.extend_from_slice(list.items()?);
        }
        Value::list(items, span)
    }
}

/// Checks a matrix against the number of rows that the script states.
pub(super) fn check_size(matrix: &Item, size: &Item) -> Parsed<()> {
    match &matrix.value {
        Value::Matrix(entries) if entries.1.items()?.len() as u64 != size.natural()? => {
            let size = size.natural()?;
            Err(Fault::new(matrix.span, format!("this is not a square matrix with {size} rows")))
        }
        _ => Ok(()),
    }
}

/// Whether a failure in this function means that the script's group cannot be known.
fn is_constructor(function: &str) -> bool {
    const CONSTRUCTORS: [&str; 11] = [
        "Group",
        "GroupWithGenerators",
        "GroupByGenerators",
        "PermutationGroup",
        "MatrixGroup",
        "FpGroup",
        "FreeGroup",
        "free_group",
        "Subgroup",
        "subgroup",
        "quotient",
    ];
    CONSTRUCTORS.contains(&function)
}

fn not_evaluated(span: Span, name: &str) -> Fault {
    let message = format!("`{}` is not evaluated: input is only parsed, never run", excerpt(name));
    Fault::new(span, message).help(super::PASTE_THE_RESULT)
}

pub(super) fn unknown_function(span: Span, name: &str) -> Value {
    Value::Unknown(Rc::new(not_evaluated(span, name)))
}
