//! The words of a rule go in; its head and alternatives come out, with the joints of their words.

use anoa::internals::syntax::lexer::Kind;

use super::words::{Joint, Word, last_line_end, lexemes_end};

/// The words from one `:`, `|` or `;` of a rule up to the next. Any part but the first may be empty.
pub(super) struct Alternative<'a> {
    /// That mark, and the symbols.
    pub(super) symbols: &'a [Word<'a>],
    /// `%node Name`, where it comes after them.
    pub(super) node: &'a [Word<'a>],
    pub(super) action: &'a [Word<'a>],
    /// The comments that end its last line.
    pub(super) remarks: &'a [Word<'a>],
    /// The comments on lines of their own below it.
    pub(super) below: &'a [Word<'a>],
}

impl Alternative<'_> {
    pub(super) fn mark(&self) -> &Word<'_> {
        &self.symbols[0]
    }

    /// Other blank lines, such as one before the `;`, set nothing apart.
    pub(super) fn follows_blank_line(&self) -> bool {
        self.mark().kind == Kind::Bar && self.mark().follows_blank_line()
    }
}

/// Sets the joints, and gives the place of each mark that is in no group.
pub(super) fn join(words: &mut [Word<'_>]) -> Vec<usize> {
    let (mut marks, mut depth) = (Vec::new(), 0_usize);
    for at in 1..words.len() {
        let follows_mark = marks.last() == Some(&(at - 1));
        let word = &mut words[at];
        // Such as `/* empty */`, which stands for the symbols.
        if follows_mark && word.is_comment() && !word.is_tall() && !word.is_line_mark() {
            word.line_ends = 0;
        }
        let is_mark = depth == 0 && matches!(word.kind, Kind::Colon | Kind::Bar | Kind::Semicolon);
        let (before, word) = (&words[at - 1], &words[at]);
        let loose = if depth > 0 { Joint::Inner } else { Joint::Outer };
        let joint = word.forced_joint(before).unwrap_or_else(|| match word.kind {
            Kind::Code if word.is_tall() && word.starts_line() => Joint::Line,
            Kind::Semicolon | Kind::Code if follows_mark => Joint::Space,
            _ if is_glued(&words[..at], word) => Joint::Glued,
            _ if follows_mark || marks.is_empty() || is_operand(before) => Joint::Space,
            _ if before.kind == Kind::Code && before.is_tall() => Joint::Line,
            _ => loose,
        });
        match word.kind {
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            _ if is_mark => marks.push(at),
            _ => {}
        }
        words[at].joint = joint;
    }
    marks
}

fn is_glued(earlier: &[Word<'_>], word: &Word<'_>) -> bool {
    match (earlier, word.kind) {
        (_, Kind::Label | Kind::Repeat | Kind::Close) => true,
        (_, Kind::Comma | Kind::Colon | Kind::Semicolon) => true,
        ([.., directive, _], Kind::Code) if directive.text == "%merge" => false,
        ([.., before], Kind::Code) if before.kind == Kind::Tag || before.text == "%?" => true,
        ([.., before], kind) if before.kind == Kind::Open => kind != Kind::Bar,
        _ => word.opens_call,
    }
}

/// Whether what comes after this word belongs to it.
fn is_operand(before: &Word<'_>) -> bool {
    matches!(before.kind, Kind::Directive | Kind::Equals | Kind::Bar) && before.text != "%empty"
}

/// `words` begin with a mark.
pub(super) fn split<'a>(words: &'a [Word<'a>]) -> Alternative<'a> {
    let (words, below) = words.split_at(last_line_end(words));
    let (words, remarks) = words.split_at(lexemes_end(words));
    let (words, action) = words.split_at(action_start(words));
    let has_node = matches!(words, [_, .., directive, _] if directive.text == "%node");
    let (symbols, node) = words.split_at(words.len() - if has_node { 2 } else { 0 });
    Alternative { symbols, node, action, remarks, below }
}

/// Where `<Type>{ code }[label]` or `= { code }` begins, if the words end in that.
fn action_start(words: &[Word<'_>]) -> usize {
    let end = words.len() - usize::from(words.last().is_some_and(|last| last.kind == Kind::Label));
    match &words[..end] {
        [.., before, code] if code.kind == Kind::Code => {
            let is_prefix = before.kind == Kind::Equals || code.joint == Joint::Glued;
            end - 1 - usize::from(is_prefix)
        }
        _ => words.len(),
    }
}
