//! Alternatives go in; they come out as a reader wants them: with their labels, and without code.

use crate::grammar::resolved::{Element, Term};
use crate::grammar::{AlternativeId, Resolved, Symbol};
use crate::syntax::{Repeat, Text};

/// Lines of a grammar. A `|` goes on with the nonterminal of the line before.
pub(super) fn rules(written: &Resolved, ids: &[AlternativeId]) -> Vec<String> {
    let mut last = "";
    let line = |&id: &AlternativeId| {
        let lhs = written.alternatives[id].stem.split(' ').next().unwrap_or_default();
        let templates = written.templates.iter().flatten();
        let parameters =
            templates.filter(|one| one.name.text == lhs).map(|one| &one.parameters[..]).next();
        let text = Notation { written, parameters: parameters.unwrap_or_default() }.alternative(id);
        if written.alternatives[id].stem.ends_with(" group") {
            last = "";
            format!("{lhs}: ... ({text}) ...")
        } else if std::mem::replace(&mut last, lhs) == lhs {
            format!("{:1$}| {text}", "", lhs.chars().count())
        } else {
            format!("{lhs}: {text}")
        }
    };
    ids.iter().map(line).collect()
}

/// A token by its text if that is fixed, and else by its name.
pub(super) fn symbol(written: &Resolved, symbol: Symbol) -> &str {
    let token = symbol.token().map(|id| &written.symbols.tokens[id]);
    let name = token.filter(|token| !token.is_fixed_text()).and_then(|it| it.identifier.as_deref());
    name.unwrap_or(written.symbols.display_name(symbol))
}

/// Its recursion goes as deep as terms nest, which the reader limits.
struct Notation<'a> {
    written: &'a Resolved,
    parameters: &'a [Text],
}

impl Notation<'_> {
    fn alternative(&self, id: AlternativeId) -> String {
        let text = self.elements(&self.written.alternatives[id].elements, " ");
        if text.is_empty() { "%empty".to_owned() } else { text }
    }

    fn elements(&self, elements: &[Element], separator: &str) -> String {
        elements.iter().filter_map(|one| self.element(one)).collect::<Vec<_>>().join(separator)
    }

    fn element(&self, element: &Element) -> Option<String> {
        let call = |name: &str, arguments| format!("{name}({})", self.elements(arguments, ", "));
        let text = match &element.term {
            Term::Symbol(one) => symbol(self.written, *one).to_owned(),
            Term::Parameter(at) => self.parameters.get(*at)?.text.clone(),
            Term::MidRule(_) | Term::Unknown => return None,
            Term::Repeat(inner, Repeat::Optional) => self.element(inner)? + "?",
            Term::Repeat(inner, Repeat::Star) => self.element(inner)? + "*",
            Term::Repeat(inner, Repeat::Plus) => self.element(inner)? + "+",
            Term::Group(ids) => {
                let all: Vec<_> = ids.iter().map(|&id| self.alternative(id)).collect();
                format!("({})", all.join(" | "))
            }
            Term::Standard(rule, arguments) => call(rule.name(), arguments),
            Term::Call(id, arguments) => call(&self.written.templates[*id][0].name.text, arguments),
        };
        Some(text + &element.label.as_ref().map_or(String::new(), |it| format!("[{}]", it.text)))
    }
}
