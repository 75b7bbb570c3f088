//! A tree in, an indented outline out: one line for each node, with its role, kind and span.

use std::{fmt, ops::Range};

use crate::tree::{BlockId, Exp, ExpId, Field, Function, Name, Number, Spanned, Stat, Tree};

/// A deeper line states its depth, or the output would grow with the square of the depth.
const MAX_INDENT: usize = 64;

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut stack = vec![(0, "", Node::Block(self.root()))];
        while let Some((depth, role, node)) = stack.pop() {
            let (Entry { label, children }, span) = describe(self, node);
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "[{depth}] ")?;
            }
            if !role.is_empty() {
                write!(f, "{role}: ")?;
            }
            writeln!(f, "{label} @{span:?}")?;
            stack.extend(children.into_iter().rev().map(|(role, node)| (depth + 1, role, node)));
        }
        Ok(())
    }
}

/// What gets a line.
#[derive(Clone, Copy)]
enum Node<'t> {
    Block(BlockId),
    Stat(&'t Spanned<Stat<'t>>),
    Exp(ExpId),
    Name(&'t Name<'t>),
}

/// What a child is to its parent; empty where that goes without saying.
type Role = &'static str;

/// A node's label, and its children in source order.
struct Entry<'t> {
    label: String,
    children: Vec<(Role, Node<'t>)>,
}

fn entry<'t>(label: impl Into<String>) -> Entry<'t> {
    Entry { label: label.into(), children: Vec::new() }
}

impl<'t> Entry<'t> {
    fn with(mut self, role: Role, nodes: impl Iterator<Item = Node<'t>>) -> Self {
        self.children.extend(nodes.map(|node| (role, node)));
        self
    }

    fn exps(self, role: Role, ids: impl IntoIterator<Item = &'t ExpId>) -> Self {
        self.with(role, ids.into_iter().copied().map(Node::Exp))
    }

    fn blocks(self, role: Role, ids: impl IntoIterator<Item = &'t BlockId>) -> Self {
        self.with(role, ids.into_iter().copied().map(Node::Block))
    }

    fn names(self, role: Role, names: impl IntoIterator<Item = &'t Name<'t>>) -> Self {
        self.with(role, names.into_iter().map(Node::Name))
    }

    fn function(mut self, Function { parameters, body }: &'t Function<'t>) -> Self {
        if parameters.vararg {
            self.label.insert_str(0, "variadic ");
        }
        self.names("parameter", &parameters.names).blocks("body", [body])
    }
}

fn describe<'t>(tree: &'t Tree<'t>, node: Node<'t>) -> (Entry<'t>, &'t Range<usize>) {
    match node {
        Node::Block(id) => {
            let Spanned { node: stats, span } = &tree[id];
            (entry("block").with("", stats.iter().map(Node::Stat)), span)
        }
        Node::Stat(stat) => (describe_stat(&stat.node), &stat.span),
        Node::Exp(id) => (describe_exp(&tree[id].node), &tree[id].span),
        Node::Name(name) => (entry(name.node), &name.span),
    }
}

fn describe_stat<'t>(stat: &'t Stat<'t>) -> Entry<'t> {
    match stat {
        Stat::Empty => entry("empty"),
        Stat::Assign { targets, values } => {
            entry("assign").exps("target", targets).exps("value", values)
        }
        Stat::Call(call) => entry("call statement").exps("", [call]),
        Stat::Label(name) => entry("label").names("name", [name]),
        Stat::Break => entry("break"),
        Stat::Goto(name) => entry("goto").names("label", [name]),
        Stat::Do(body) => entry("do").blocks("body", [body]),
        Stat::While { condition, body } => {
            entry("while").exps("condition", [condition]).blocks("body", [body])
        }
        Stat::Repeat { body, condition } => {
            entry("repeat").blocks("body", [body]).exps("until", [condition])
        }
        Stat::If { branches, otherwise } => branches
            .iter()
            .fold(entry("if"), |entry, (condition, body)| {
                entry.exps("condition", [condition]).blocks("then", [body])
            })
            .blocks("else", otherwise),
        Stat::For { name, start, limit, step, body } => entry("for")
            .names("name", [name])
            .exps("start", [start])
            .exps("limit", [limit])
            .exps("step", step)
            .blocks("body", [body]),
        Stat::ForIn { names, values, body } => {
            entry("for in").names("name", names).exps("in", values).blocks("body", [body])
        }
        Stat::Function { name, function } => entry("function")
            .names("name", &name.path)
            .names("method", &name.method)
            .function(function),
        Stat::LocalFunction { name, function } => {
            entry("local function").names("name", [name]).function(function)
        }
        Stat::Local { names, values } => names
            .iter()
            .fold(entry("local"), |entry, (name, attribute)| {
                entry.names("name", [name]).names("attribute", attribute)
            })
            .exps("value", values),
        Stat::Return(values) => entry("return").exps("value", values),
    }
}

fn describe_exp<'t>(exp: &'t Exp<'t>) -> Entry<'t> {
    match exp {
        Exp::Nil => entry("nil"),
        Exp::Bool(truth) => entry(truth.to_string()),
        Exp::Number(Number::Integer(value)) => entry(format!("integer {value}")),
        Exp::Number(Number::Float(value)) => entry(format!("float {value:?}")),
        Exp::String(bytes) => entry(format!("string \"{}\"", bytes.escape_ascii())),
        Exp::Vararg => entry("..."),
        Exp::Function(function) => entry("function").function(function),
        Exp::Name(name) => entry(format!("variable {name}")),
        Exp::Index { table, key } => entry("index").exps("table", [table]).exps("key", [key]),
        Exp::Member { table, name } => entry("member").exps("table", [table]).names("name", [name]),
        Exp::Call { callee, method, args } => {
            entry("call").exps("callee", [callee]).names("method", method).exps("argument", args)
        }
        Exp::Paren(inner) => entry("brackets").exps("", [inner]),
        Exp::Table(fields) => fields.iter().fold(entry("table"), |entry, field| match field {
            Field::Keyed(key, value) => entry.exps("key", [key]).exps("value", [value]),
            Field::Named(name, value) => entry.names("name", [name]).exps("value", [value]),
            Field::Positional(value) => entry.exps("item", [value]),
        }),
        Exp::Binary(left, op, right) => entry(format!("{op:?}")).exps("", [left, right]),
        Exp::Unary(op, operand) => entry(format!("{op:?}")).exps("", [operand]),
    }
}
