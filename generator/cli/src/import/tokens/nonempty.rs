//! A pattern goes in; one for the same texts but the empty one comes out: `\s+` for `\s*`.

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange, Span};

/// Nothing if that is not simple. The parser limits how deep a pattern is.
pub(super) fn without_empty(regex: &str) -> Option<String> {
    nonempty(regex, &Parser::new().parse(regex).ok()?)
}

fn nonempty(regex: &str, tree: &Ast) -> Option<String> {
    let text = |span: &Span| &regex[span.start.offset..span.end.offset];
    let (start, end) = (tree.span().start.offset, tree.span().end.offset);
    match tree {
        _ if !can_be_empty(tree) => Some(text(tree.span()).to_owned()),
        Ast::Group(group) => {
            let opener = &regex[start..group.ast.span().start.offset];
            Some(format!("{opener}{})", nonempty(regex, &group.ast)?))
        }
        Ast::Repetition(repetition) => match repetition.op.kind {
            RepetitionKind::ZeroOrOne => nonempty(regex, &repetition.ast),
            RepetitionKind::Range(_) => None,
            _ => Some(nonempty(regex, &repetition.ast)? + "+"),
        },
        Ast::Alternation(all) => {
            let parts = all.asts.iter().filter(|part| !part.is_empty());
            Some(parts.map(|part| nonempty(regex, part)).collect::<Option<Vec<_>>>()?.join("|"))
        }
        // One of the parts is the first that is not empty.
        Ast::Concat(all) => {
            let count = all.asts.iter().take_while(|part| matches!(part, Ast::Flags(_))).count();
            let flags = &regex[start..all.asts.get(count)?.span().start.offset];
            let from =
                |part: &Ast| Some(nonempty(regex, part)? + &regex[part.span().end.offset..end]);
            let choices = all.asts[count..].iter().map(from).collect::<Option<Vec<_>>>()?;
            Some(format!("{flags}(?:{})", choices.join("|")))
        }
        _ => None,
    }
}

fn can_be_empty(tree: &Ast) -> bool {
    use RepetitionRange::{AtLeast, Bounded, Exactly};
    match tree {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => true,
        Ast::Group(group) => can_be_empty(&group.ast),
        Ast::Alternation(all) => all.asts.iter().any(can_be_empty),
        Ast::Concat(all) => all.asts.iter().all(can_be_empty),
        Ast::Repetition(repetition) => match repetition.op.kind {
            RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => true,
            RepetitionKind::Range(Exactly(0) | AtLeast(0) | Bounded(0, _)) => true,
            _ => can_be_empty(&repetition.ast),
        },
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use regex_automata::nfa::thompson::pikevm::PikeVM;

    #[test]
    fn only_the_empty_text_is_lost() {
        let texts = (0..5).flat_map(|length| {
            (0..3_usize.pow(length)).map(move |n| {
                String::from_iter((0..length).map(|at| ['a', 'b', 'A'][n / 3_usize.pow(at) % 3]))
            })
        });
        let matches = |regex: &str, text: &str| {
            let whole = PikeVM::new(&format!("^(?:{regex})$")).unwrap();
            whole.is_match(&mut whole.create_cache(), text)
        };
        for regex in ["a*", "a?b*", "(a*b?)*", "(?i)a*b*", "ab|b*|", "(?:a|)(b*A)?", "(a?)+"] {
            let changed = super::without_empty(regex).unwrap();
            for text in texts.clone() {
                let expected = matches(regex, &text) && !text.is_empty();
                assert_eq!(matches(&changed, &text), expected, "{changed} for {regex} on {text}");
            }
        }
    }
}
