//! The statements of GAP, Magma and Python: assignments, and the few others that matter.

use std::rc::Rc;

use super::value::{Generated, Item, Presented, Value};
use super::{Script, not_run};
use crate::Group;
use crate::error::{Fault, Parsed, Span, excerpt};
use crate::limits::{NESTING, too_deep};
use crate::syntax::{Kind, Mode, Node, Parser, Symbol};

/// Words that start a statement whose effect could only be known by running it.
#[rustfmt::skip]
const CONTROL: [&str; 14] = [
    "for", "while", "repeat", "if", "function", "procedure", "def", "try", "with", "case", "class",
    "load", "iload", "lambda",
];
/// Words that start a statement that cannot change a value.
const IDLE: [&str; 9] =
    ["import", "from", "print", "printf", "assert", "quit", "QUIT", "exit", "local"];

impl Script<'_> {
    pub(super) fn statements(&mut self, part: Span) -> Parsed<()> {
        let mode = if self.dialect.is_python() { Mode::Python } else { Mode::Semicolons };
        let mut parser = Parser::new(self.text, part, mode, self.budget);
        while parser.peek() != Symbol::End {
            if !parser.eat(';') {
                self.statement(&mut parser)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, parser: &mut Parser) -> Parsed<()> {
        let word = parser.spelling();
        if parser.peek() == Symbol::Name && !self.at_assignment(parser.peek_second()) {
            let is_call = parser.peek_second() == Symbol::Char('(');
            if CONTROL.contains(&word) {
                return Err(not_run(parser.span(), &format!("`{word}`")));
            } else if IDLE.contains(&word) && !(is_call && word == "print") {
                self.skip_statement(parser);
                return Ok(());
            } else if word == "time" || word == "return" {
                parser.advance();
            }
        }
        let left = expressions(parser)?;
        if self.at_assignment(parser.peek()) {
            parser.advance();
            if CONTROL.contains(&parser.spelling()) {
                return Err(not_run(parser.span(), "a function"));
            }
            let right = expressions(parser)?;
            self.check_end(parser)?;
            return self.assignment(&left, &right);
        }
        if self.dialect.is_python() && parser.is_at('=') || parser.peek() == Symbol::Assign {
            return Err(parser.unexpected("the end of the statement"));
        }
        if let [target] = &left[..]
            && parser.is_at('=')
            && target.kind == Kind::Name
            && !self.variables.contains_key(target.span.of(self.text))
        {
            return Err(parser.unexpected("`:=`").help("GAP and Magma assign with `:=`"));
        }
        // A comparison, whose answer would only be printed.
        if parser.is_at('=') || ["eq", "ne", "in", "subset"].contains(&parser.spelling()) {
            self.skip_statement(parser);
            return Ok(());
        }
        self.check_end(parser)?;
        left.iter().try_for_each(|node| self.effect(node))
    }

    fn at_assignment(&self, symbol: Symbol) -> bool {
        symbol == if self.dialect.is_python() { Symbol::Char('=') } else { Symbol::Assign }
    }

    fn check_end(&self, parser: &Parser) -> Parsed<()> {
        match parser.peek() {
            Symbol::End | Symbol::Char(';') => Ok(()),
            Symbol::Arrow => Err(not_run(parser.span(), "a function")),
            Symbol::Name if parser.starts_line() => Ok(()),
            _ if parser.starts_line() && self.dialect.is_python() => Ok(()),
            _ => Err(parser.unexpected("the end of the statement")),
        }
    }

    fn skip_statement(&self, parser: &mut Parser) {
        let mut open = 0_usize;
        loop {
            match parser.peek() {
                Symbol::Char('(' | '[') => open += 1,
                Symbol::Char(')' | ']') => open = open.saturating_sub(1),
                _ => {}
            }
            parser.advance();
            let line_ends_it = self.dialect.is_python() && open == 0 && parser.starts_line();
            if parser.peek() == Symbol::End || parser.is_at(';') || line_ends_it {
                return;
            }
        }
    }

    /// An expression that stands alone.
    fn effect(&mut self, node: &Node) -> Parsed<()> {
        if let Some((list, added, is_many)) = self.as_addition(node) {
            return self.add_to_list(list, added, is_many);
        }
        let item = self.item(node)?;
        if let Value::Unknown(fault) = &item.value {
            self.doubt.get_or_insert_with(|| Fault::clone(fault));
        } else if node.kind != Kind::Name {
            self.record(&item);
            self.loose.push(item);
        }
        Ok(())
    }

    /// The list and the addition in `Add(l,x)`, `Append(~l,x)` or `l.append(x)`, and whether the
    /// addition is itself a list of items.
    fn as_addition<'n>(&self, node: &'n Node) -> Option<(&'n Node, &'n Node, bool)> {
        let (function, list, added) = match &*node.children {
            _ if node.kind != Kind::Postfix => return None,
            [function, call] if let [list, added] = &*call.children => (function, list, added),
            [list, method, call] if let [added] = &*call.children => (method, list, added),
            _ => return None,
        };
        let is_reference = list.kind == Kind::Inverse;
        let list = if is_reference { &list.children[0] } else { list };
        match function.span.of(self.text) {
            "Add" | "append" => Some((list, added, false)),
            "Append" | "Include" if is_reference => Some((list, added, false)),
            "Append" if self.dialect == crate::Dialect::Gap => Some((list, added, true)),
            "extend" => Some((list, added, true)),
            _ => None,
        }
    }

    fn add_to_list(&mut self, list: &Node, added: &Node, is_many: bool) -> Parsed<()> {
        let added = self.item(added)?;
        let items = if is_many { added.items()?.to_vec() } else { vec![added] };
        self.spend(items.len(), list.span)?;
        let depth = 1 + items.iter().map(|item| item.value.depth()).max().unwrap_or(0);
        if depth > NESTING {
            return Err(too_deep(list.span));
        }
        // A list that is shared would change under its other name too.
        if let Some(Value::List(held)) = self.variables.get_mut(list.span.of(self.text))
            && let Some(held) = Rc::get_mut(held)
        {
            held.items.extend(items);
            held.depth = held.depth.max(depth);
            return Ok(());
        }
        Err(not_run(list.span, "a change to this list"))
    }

    fn assignment(&mut self, targets: &[Node], values: &[Node]) -> Parsed<()> {
        self.wanted_names = match &*targets[0].children {
            [_, names] if names.kind == Kind::Angle => {
                Some(self.declared(&names.children[0].children)?)
            }
            _ => None,
        };
        let span = values[0].span.to(values[values.len() - 1].span);
        let mut items = self.items(values)?;
        let item =
            if items.len() == 1 { items.remove(0) } else { Value::list(items, span)?.at(span) };
        match targets {
            [target] => self.assign(target, item),
            // Magma's constructors also give a map, which is not needed.
            [first, ..]
                if !matches!(item.value, Value::List(_) | Value::Unknown(_))
                    && !self.dialect.is_python() =>
            {
                self.assign(first, item)
            }
            _ => self.unpack(targets, &item),
        }
    }

    fn unpack(&mut self, targets: &[Node], list: &Item) -> Parsed<()> {
        if let Value::Unknown(_) = list.value {
            return targets.iter().try_for_each(|target| self.assign(target, list.clone()));
        }
        let (items, targets) =
            (list.items()?, targets.iter().filter(|it| it.kind != Kind::Section));
        if items.len() != targets.clone().count() {
            let message = format!("there are {} values for {} names", items.len(), targets.count());
            return Err(Fault::new(list.span, message));
        }
        targets.zip(items).try_for_each(|(target, item)| self.assign(target, item.clone()))
    }

    fn assign(&mut self, target: &Node, mut item: Item) -> Parsed<()> {
        let variable = match (target.kind, &*target.children) {
            (Kind::Name, _) if !target.span.of(self.text).contains('.') => target.span,
            (Kind::Round | Kind::Square, targets) => return self.unpack(targets, &item),
            (Kind::Postfix, [variable, names])
                if names.kind == Kind::Angle && variable.kind == Kind::Name =>
            {
                item = self.name_generators(item, &names.children[0].children, names.span)?;
                variable.span
            }
            _ => return Err(not_run(target.span, "a change to part of a value")),
        };
        let name = variable.of(self.text);
        if let Value::Unknown(fault) = &item.value {
            let replaces_group = matches!(
                self.variables.get(name),
                Some(Value::Presented(_) | Value::Generated(_) | Value::Subgroup(_))
            );
            if replaces_group {
                return Err(Fault::clone(fault));
            }
            self.skip(variable.to(item.span), Fault::clone(fault));
        } else if !item.is_variable {
            if matches!(item.value, Value::Symmetric | Value::Linear(_)) {
                self.unused_space = Some(variable.to(item.span));
            }
            self.record(&item);
            self.assigned.push(variable);
        }
        self.variables.insert(name.to_owned(), item.value);
        Ok(())
    }

    /// Magma's `G<a,b> := ...` and Sage's `G.<a,b> = ...`.
    fn name_generators(&mut self, item: Item, names: &[Node], span: Span) -> Parsed<Item> {
        let alphabet = self.declared(names)?;
        let generators = match &item.value {
            Value::Subgroup(subgroup) => {
                self.spend(subgroup.1.iter().map(crate::exprs::size).sum(), span)?;
                let word = |word: &cosetta_word::Expr| {
                    Value::word(subgroup.0.family, word.clone()).at(span)
                };
                subgroup.1.iter().map(word).collect()
            }
            Value::Unknown(_) => vec![item.clone(); names.len()],
            _ => self.generators_of(&item)?,
        };
        if generators.len() != names.len() {
            let text = excerpt(item.span.of(self.text));
            let message = format!(
                "there are {} names, but `{text}` has {} generators",
                names.len(),
                generators.len()
            );
            return Err(Fault::new(span, message));
        }
        for (name, generator) in alphabet.names().zip(generators) {
            self.variables.insert(name.to_owned(), generator.value);
        }
        let value = match item.value {
            Value::Presented(group) => {
                let relators = self.copied_relators(&group, span)?;
                let renamed =
                    Rc::new(Presented { alphabet: Rc::new(alphabet), relators, ..*group });
                self.latest = Some(renamed.clone());
                Value::Presented(renamed)
            }
            Value::Generated(group) if !item.is_variable => {
                let mut group: Generated = Rc::unwrap_or_clone(group);
                if let Group::Permutations(old, _) | Group::Matrices(old, _) = &mut group.group {
                    *old = alphabet;
                }
                Value::Generated(Rc::new(group))
            }
            other => other,
        };
        Ok(Item { value, ..item })
    }
}

/// Expressions with commas between them. A last comma, which makes a tuple in Python, is kept as
/// an empty section.
fn expressions(parser: &mut Parser) -> Parsed<Vec<Node>> {
    let mut nodes = vec![parser.expression()?];
    while parser.eat(',') {
        if parser.is_at('=') {
            nodes.push(Node::leaf(Kind::Section, parser.span()));
            break;
        }
        nodes.push(parser.expression()?);
    }
    Ok(nodes)
}
