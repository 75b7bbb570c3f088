//! Alternatives go in; they come out as a reader wants them: with their labels, and without code.

use crate::grammar::resolved::{Element, TemplateId, Term};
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
        let text = Notation { written, parameters: parameters.unwrap_or_default() }.text(id);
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

/// A piece of an alternative's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word<'a> {
    Symbol(Symbol),
    /// The name of a `%rule`.
    Call(TemplateId),
    Parameter(&'a str),
    /// Without its brackets.
    Label(&'a str),
    /// Punctuation, a space, or a word of the notation itself.
    Mark(&'static str),
}

/// Its recursion goes as deep as terms nest, which the reader limits.
#[derive(Clone, Copy, Debug)]
pub struct Notation<'a> {
    pub written: &'a Resolved,
    /// Those of the `%rule` that the alternatives belong to.
    pub parameters: &'a [Text],
}

impl<'a> Notation<'a> {
    fn text(&self, id: AlternativeId) -> String {
        let spell = |word| match word {
            Word::Symbol(one) => symbol(self.written, one).to_owned(),
            Word::Call(id) => self.written.templates[id][0].name.text.clone(),
            Word::Parameter(text) | Word::Mark(text) => text.to_owned(),
            Word::Label(label) => format!("[{label}]"),
        };
        self.alternative(id).into_iter().map(spell).collect()
    }

    pub fn alternative(&self, id: AlternativeId) -> Vec<Word<'a>> {
        let words = self.elements(&self.written.alternatives[id].elements, " ");
        if words.is_empty() { vec![Word::Mark("%empty")] } else { words }
    }

    fn elements(&self, elements: &'a [Element], separator: &'static str) -> Vec<Word<'a>> {
        let all: Vec<_> = elements.iter().filter_map(|one| self.element(one)).collect();
        all.join(&Word::Mark(separator))
    }

    /// Nothing for an action.
    pub fn element(&self, element: &'a Element) -> Option<Vec<Word<'a>>> {
        let bracketed = |inner| [vec![Word::Mark("(")], inner, vec![Word::Mark(")")]].concat();
        let call = |name, all| [vec![name], bracketed(self.elements(all, ", "))].concat();
        let marked = |inner, mark| Some([self.element(inner)?, vec![Word::Mark(mark)]].concat());
        let mut words = match &element.term {
            Term::Symbol(one) => vec![Word::Symbol(*one)],
            Term::Parameter(at) => vec![Word::Parameter(&self.parameters.get(*at)?.text)],
            Term::MidRule(_) | Term::Unknown => return None,
            Term::Repeat(inner, Repeat::Optional) => marked(inner, "?")?,
            Term::Repeat(inner, Repeat::Star) => marked(inner, "*")?,
            Term::Repeat(inner, Repeat::Plus) => marked(inner, "+")?,
            Term::Group(ids) => {
                let all: Vec<_> = ids.iter().map(|&id| self.alternative(id)).collect();
                bracketed(all.join(&Word::Mark(" | ")))
            }
            Term::Standard(rule, arguments) => call(Word::Mark(rule.name()), arguments),
            Term::Call(id, arguments) => call(Word::Call(*id), arguments),
        };
        words.extend(element.label.as_ref().map(|label| Word::Label(&label.text)));
        Some(words)
    }
}
