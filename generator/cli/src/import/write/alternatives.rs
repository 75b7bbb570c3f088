//! An alternative goes in; its symbols and its action come out as Anoa writes them.

use std::ops::Range;

use anoa::internals::diagnostic::Diagnostic;
use anoa::internals::syntax::code;

use super::positions;
use crate::import::model::{Action, Alternative, Binding, Item, Rule, Symbol, selected, warning};
use crate::import::rust::{self, Variable};
use crate::import::values::{Use, Values, uses};

pub(super) struct Writer<'a> {
    pub(super) values: &'a Values<'a>,
    pub(super) rule: &'a Rule,
    /// Whether the grammar has an `%error-type`.
    pub(super) can_fail: bool,
}

impl Writer<'_> {
    /// What the author left out stays out, if Anoa can work it out too.
    pub(super) fn declared_type(&self) -> Option<&str> {
        let ty = self.values.type_of(&self.rule.name)?;
        let mut bare = self.rule.alternatives.iter().filter(|one| one.action.is_none());
        let follows =
            bare.all(|one| self.values.is_plain(&Symbol::Group(one.items.clone()), self.rule));
        Some(if self.rule.ty.is_none() && follows { "_" } else { ty })
    }

    pub(super) fn alternative(&self, alternative: &Alternative) -> (String, Vec<Diagnostic>) {
        let (items, ty) = (&alternative.items, self.declared_type());
        let uses = uses(alternative, self.rule, ty.is_some());
        let labels: Vec<_> =
            (0..items.len()).map(|at| self.label(alternative, at, uses[at])).collect();
        let row = Row { items, labels: &labels };
        let mut warnings = Vec::new();
        let code = match &alternative.action {
            Some(action) => {
                let code = self.action(action, &row, &uses);
                warnings.extend(rust::needs_lalrpop(&code).map(|word| {
                    warning(action.span, format!("this action still uses LALRPOP's `{word}`"))
                }));
                let mut errors = (0..items.len()).filter(|&at| items[at].symbol == Symbol::Error);
                if errors.any(|at| code.contains(&format!("${}.error", row.reference(at)))) {
                    warnings.push(warning(
                        action.span,
                        "a `SyntaxError` has no field `error`: use it whole",
                    ));
                }
                Some(code).filter(|code| ty.is_some() || !matches!(&**code, "" | "()"))
            }
            None => ty.and_then(|ty| self.pick(&row, ty == "_")),
        };
        let action = match code {
            None => String::new(),
            Some(code) if code.contains('\n') || code.contains("//") => {
                format!(" {{\n{}\n    }}", rust::indented(&code, "        "))
            }
            Some(code) => format!(" {{ {code} }}"),
        };
        (self.row(&row) + &action, warnings)
    }

    /// A label that is also a symbol's name could mean either.
    fn label<'i>(&self, alternative: &'i Alternative, at: usize, how: Use) -> Option<&'i str> {
        let Item { binding: Binding::Named { name, .. }, symbol } = &alternative.items[at] else {
            return None;
        };
        let name = name.trim_start_matches("r#");
        let is_taken = name == self.rule.name
            || alternative.symbols().any(|other| other.name() == Some(name))
            || self.values.tokens.all.values().any(|token| token.spelling == name);
        let has_value = how == Use::Flag
            || *symbol == Symbol::Error
            || self.values.has_value(symbol, self.rule);
        let is_usable = name.chars().all(code::is_word_character) && !code::is_reserved(name);
        (how != Use::Ignored && has_value && is_usable && !is_taken).then_some(name)
    }

    fn row(&self, row: &Row<'_>) -> String {
        let real = row.items.iter().zip(row.labels).filter(|(item, _)| !item.symbol.is_void());
        let words = real.map(|(item, label)| match label {
            Some(label) => format!("{}[{label}]", self.symbol(&item.symbol)),
            None => self.symbol(&item.symbol),
        });
        let words: Vec<_> = words.collect();
        if words.is_empty() { "%empty".to_owned() } else { words.join(" ") }
    }

    pub(super) fn symbol(&self, symbol: &Symbol) -> String {
        let call = |name: &str| {
            let arguments: Vec<_> =
                symbol.children().into_iter().map(|it| self.symbol(it)).collect();
            format!("{name}({})", arguments.join(", "))
        };
        match (symbol, self.values.tokens.all.get(symbol)) {
            (_, Some(token)) if self.rule.parameter(symbol).is_none() => token.spelling.clone(),
            (Symbol::Name(name), _) => name.clone(),
            (Symbol::Literal(text) | Symbol::Regex(text), _) => rust::string(text),
            (Symbol::Call(name, _), _) => call(name),
            (Symbol::List(name, _), _) => call(name),
            (Symbol::Repeat(item, mark), _) => format!("{}{mark}", self.symbol(item)),
            (Symbol::Error, _) => "error".to_owned(),
            (Symbol::Start | Symbol::End, _) => "(%empty)".to_owned(),
            (Symbol::Group(items), _) => {
                let row = Row { items, labels: &vec![None; items.len()] };
                let is_read = self.values.is_read(symbol) && !items.is_empty();
                match is_read.then(|| self.pick(&row, true)).flatten() {
                    Some(code) => format!("({} {{ {code} }})", self.row(&row)),
                    None => format!("({})", self.row(&row)),
                }
            }
        }
    }

    /// The action that gives the selected values, unless Anoa gives just those by itself.
    fn pick(&self, row: &Row<'_>, makes_tuples: bool) -> Option<String> {
        let chosen = selected(row.items);
        let valued = (0..row.items.len())
            .filter(|&at| self.values.has_value(&row.items[at].symbol, self.rule));
        let is_default = valued.eq(chosen.iter().copied())
            && (chosen.len() == 1 || (makes_tuples && chosen.len() > 1));
        let values: Vec<_> = chosen.into_iter().map(|at| self.value(row, at)).collect();
        (!is_default).then(|| rust::tuple(&values))
    }

    /// The Rust for an item's value.
    fn value(&self, row: &Row<'_>, at: usize) -> String {
        let symbol = &row.items[at].symbol;
        let neighbours = |places: Range<usize>| {
            let real = places.filter(|&at| !row.items[at].symbol.is_void());
            Vec::from_iter(real.map(|at| {
                (row.reference(at), self.values.absence(&row.items[at].symbol, self.rule))
            }))
        };
        match symbol {
            Symbol::Start => positions::start(&neighbours(0..at), &neighbours(at..row.items.len())),
            Symbol::End => positions::end(&neighbours(0..at), &neighbours(at..row.items.len())),
            _ if *symbol == Symbol::Error || self.values.has_value(symbol, self.rule) => {
                format!("${}", row.reference(at))
            }
            _ => {
                let constant =
                    self.values.tokens.all.get(symbol).and_then(|it| it.constant.clone());
                constant.unwrap_or_else(|| "()".to_owned())
            }
        }
    }

    fn action(&self, action: &Action, row: &Row<'_>, uses: &[Use]) -> String {
        let mut code = rust::escaped(&rust::unwrapped(&action.code));
        if action.is_fallible {
            code = rust::fallible(&code);
        } else if self.can_fail {
            code = rust::infallible(&code);
        }
        let mut variables = Vec::new();
        for (at, Item { binding, symbol }) in row.items.iter().enumerate() {
            let (pattern, is_mutable) = match binding {
                _ if uses[at] == Use::Ignored => continue,
                Binding::Named { name, is_mutable } => (name, *is_mutable),
                Binding::Anonymous(pattern) | Binding::Tuple(pattern) => (pattern, false),
                Binding::None | Binding::Chosen => continue,
            };
            if let (Use::Flag, Symbol::Repeat(item, _)) = (uses[at], symbol)
                && !self.values.has_value(item, self.rule)
            {
                code = rust::as_flag(&code, pattern).unwrap_or(code);
            }
            let value = self.value(row, at);
            variables.push(Variable { pattern: pattern.clone(), is_mutable, value });
        }
        rust::bind(&code, &variables)
    }
}

/// The items of an alternative or a group, with their labels.
struct Row<'a> {
    items: &'a [Item],
    labels: &'a [Option<&'a str>],
}

impl Row<'_> {
    /// What follows `$` or `@`.
    fn reference(&self, at: usize) -> String {
        let number = self.items[..=at].iter().filter(|item| !item.symbol.is_void()).count();
        self.labels[at].map_or(number.to_string(), str::to_owned)
    }
}
