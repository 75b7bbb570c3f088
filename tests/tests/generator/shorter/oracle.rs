//! A derivation goes in; what the grammar reference says that a parser does with it comes out.

use std::ops::Range;

use super::tree::{Kind, Node, Reduction};
use super::written::{Action, Mention};

#[derive(Default)]
pub struct Run {
    pub reductions: Vec<Reduction>,
    /// A line for each action, with values as `Debug` shows them.
    pub log: Vec<String>,
    pub value: String,
}

/// A gap on either side tells the end of one token from the start of the next.
pub fn token_span(position: usize) -> Range<usize> {
    10 * position + 2..10 * position + 7
}

/// The run, or the position of the token that is an error. A token's value is its position.
pub fn expect(derivation: &Node) -> Result<Run, usize> {
    let mut oracle = Oracle::default();
    let value = oracle.read(derivation, &[]).value.unwrap();
    oracle.first_refused.map_or(Ok(Run { value, ..oracle.run }), Err)
}

/// A node whose tokens have been read. It has no value before it is reduced.
struct Phrase<'n> {
    node: &'n Node<'n>,
    span: Range<usize>,
    parts: Vec<Phrase<'n>>,
    value: Option<String>,
}

#[derive(Default)]
struct Oracle {
    position: usize,
    first_refused: Option<usize>,
    run: Run,
}

impl Oracle {
    fn read<'n>(&mut self, node: &'n Node<'n>, before: &[Phrase]) -> Phrase<'n> {
        let first = self.position;
        if node.is_refused {
            self.first_refused.get_or_insert(first);
        }
        self.position += usize::from(matches!(node.kind, Kind::Token(_)));
        let mut parts = Vec::new();
        for child in &node.children {
            parts.push(self.read(child, &parts));
        }
        let mut phrase = Phrase { node, span: self.span_since(first), parts, value: None };
        if !node.is_inlined {
            self.reduce(&mut phrase, before);
        }
        phrase
    }

    /// What is empty lies at the end of the token before it.
    fn span_since(&self, first: usize) -> Range<usize> {
        let end = self.position.checked_sub(1).map_or(0, |last| token_span(last).end);
        if first == self.position { end..end } else { token_span(first).start..end }
    }

    /// Reduces what is inlined in the phrase, from left to right, and then the phrase itself.
    fn reduce(&mut self, phrase: &mut Phrase, before: &[Phrase]) {
        for part in phrase.parts.iter_mut().filter(|part| part.node.is_inlined) {
            self.reduce(part, &[]);
        }
        phrase.value = self.value(phrase, before);
    }

    fn value(&mut self, phrase: &Phrase, before: &[Phrase]) -> Option<String> {
        let Phrase { node, span, parts, .. } = phrase;
        match node.kind {
            Kind::Token(token) => token.has_value.then(|| (self.position - 1).to_string()),
            Kind::MidRule(action) => self.act(action, before, span),
            Kind::Rule(alternative, reduction) => {
                self.run.reductions.extend(reduction);
                match &alternative.action {
                    Some(action) => self.act(action, parts, span),
                    None => parts[0].value.clone(),
                }
            }
            Kind::Group { alternative, has_value } => {
                let value = match (&alternative.action, &values(parts)[..]) {
                    (Some(action), _) => self.act(action, parts, span),
                    (None, [only]) => Some((*only).to_owned()),
                    (None, several) => Some(format!("({})", several.join(", "))),
                };
                value.filter(|_| has_value)
            }
            Kind::Optional { of_value } => Some(match (of_value, &values(parts)[..]) {
                (true, [value]) => format!("Some({value})"),
                (true, _) => "None".to_owned(),
                (false, _) => (!parts.is_empty()).to_string(),
            }),
            Kind::List { of_values } => {
                let items = parts.iter().filter(|part| matches!(part.node.kind, Kind::Item));
                Some(match of_values {
                    true => format!("[{}]", values(items).join(", ")),
                    false => items.count().to_string(),
                })
            }
            Kind::Item => parts[0].value.clone(),
            Kind::Enclosed { inner } => parts[inner].value.clone(),
        }
    }

    fn act(&mut self, action: &Action, parts: &[Phrase], whole: &Range<usize>) -> Option<String> {
        let mentions = action.mentions.iter().map(|mention| match *mention {
            Mention::Value(at) => parts[at].value.clone().unwrap(),
            Mention::Span(at) => format!("{:?}", parts[at].span),
            Mention::WholeSpan => format!("{whole:?}"),
        });
        self.run.log.push(format!("{} [{}]", action.number, Vec::from_iter(mentions).join(", ")));
        action.has_value.then(|| format!("#{}", self.run.log.len()))
    }
}

fn values<'p>(phrases: impl IntoIterator<Item = &'p Phrase<'p>>) -> Vec<&'p str> {
    phrases.into_iter().filter_map(|phrase| phrase.value.as_deref()).collect()
}
