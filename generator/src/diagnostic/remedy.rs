//! What a diagnostic's help says to type, as data. The command's language server makes edits of it.

use super::source::Span;

#[derive(Clone, Debug)]
pub struct Remedy {
    pub title: String,
    pub changes: Vec<Change>,
}

/// An alternative is known by the span of its symbols, and a nonterminal by its name.
#[derive(Clone, Debug)]
pub enum Change {
    Replace(Span, String),
    /// Another name, after any `$` or `@` that is there.
    Respell(Span, String),
    /// A new line among the declarations.
    Declare(String),
    /// A new precedence line, before the others or after them.
    Rank {
        line: String,
        is_loosest: bool,
    },
    /// Gives the directive that begins with these words this value, or adds it.
    Set {
        directive: &'static str,
        value: String,
    },
    /// Puts another directive in the place of the one that declares this.
    Redeclare(Span, &'static str),
    /// An empty rule, after the one that this is in.
    Define(Span, String),
    Prec(Span, String),
    RemoveAlternative(Span),
    RemoveDirective(Span),
    /// Removes each `%inline` of the nonterminal whose name stands here.
    RemoveInline(Span),
    /// Other text wherever a rule uses the nonterminal, and whether its own rules stay.
    Substitute {
        name: String,
        text: String,
        keeps_rules: bool,
    },
    /// Moves a mid-rule action past the next symbol, or into the last action.
    DelayAction(Span),
    MergeAction(Span),
}
