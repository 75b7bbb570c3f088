//! Renames a global variable on the lossless tree, so that every comment and space stays.

use crate::{
    error::Error,
    syntax::{self, AstNode, SyntaxKind, SyntaxNode, SyntaxToken, ast},
};

/// The text with the global `old` called `new`. Locals, fields and strings are left as they are.
///
/// ```
/// let renamed = example_lua::rename_global("n = t.n -- n\nlocal n = n", "n", "count");
/// assert_eq!(renamed.unwrap(), "count = t.n -- n\nlocal n = count");
/// ```
///
/// # Errors
///
/// If the text has syntax errors, if `new` is no name, or if it already means something.
pub fn rename_global(text: &str, old: &str, new: &str) -> Result<String, Vec<Error>> {
    let (root, mut errors) = syntax::parse(text);
    let is_name = |token: SyntaxToken| token.kind() == SyntaxKind::NameToken && token.text() == new;
    if !syntax::parse(new).0.descendants_with_tokens().filter_map(|it| it.into_token()).any(is_name)
    {
        return Err(vec![Error::new(0..0, format_args!("'{new}' is not a name"))]);
    }
    let (mut renamed, mut copied) = (String::new(), 0);
    for variable in root.descendants().filter_map(variable) {
        let span: std::ops::Range<usize> = variable.text_range().into();
        if variable.text() == old && !is_local(&variable, old) {
            if is_local(&variable, new) {
                errors.push(Error::new(span.clone(), format_args!("here, '{new}' is a local")));
            }
            renamed.extend([&text[copied..span.start], new]);
            copied = span.end;
        } else if variable.text() == new && !is_local(&variable, new) {
            errors.push(Error::new(span, format_args!("there is a global '{new}' already")));
        }
    }
    if errors.is_empty() { Ok(renamed + &text[copied..]) } else { Err(errors) }
}

/// A name that is looked up: one in an expression, or the first in that of a function.
fn variable(node: SyntaxNode) -> Option<SyntaxToken> {
    match ast::Funcname::cast(node.clone()) {
        Some(function) => function.path().next()?.name(),
        None => ast::Variable::cast(node)?.name(),
    }
}

/// Whether a local called `name` is in scope at the token.
fn is_local(token: &SyntaxToken, name: &str) -> bool {
    token.parent_ancestors().any(|node| {
        let earlier = std::iter::successors(node.prev_sibling(), SyntaxNode::prev_sibling);
        let of_block = earlier.filter_map(ast::Stat::cast).filter_map(declared_by).flatten();
        let mut in_scope = of_block.chain(declared_around(&node).into_iter().flatten());
        in_scope.any(|local| local.syntax().text() == name) || (name == "self" && is_method(&node))
    })
}

/// The locals that a statement leaves to those after it.
fn declared_by(statement: ast::Stat) -> Option<Vec<ast::Name>> {
    match statement {
        ast::Stat::Local(local) => Some(local.attnamelist()?.name().collect()),
        ast::Stat::LocalFunction(function) => Some(vec![function.name()?]),
        _ => None,
    }
}

/// The locals that a node gets from its parent.
fn declared_around(node: &SyntaxNode) -> Option<Vec<ast::Name>> {
    let (parent, is_block) = (node.parent()?, ast::Block::can_cast(node.kind()));
    if let Some(body) = ast::Funcbody::cast(parent.clone()) {
        return Some(body.parlist()?.name().collect());
    }
    match ast::Stat::cast(parent)? {
        ast::Stat::For(numeric) if is_block => Some(vec![numeric.name()?]),
        ast::Stat::ForIn(generic) if is_block => Some(generic.namelist()?.name().collect()),
        ast::Stat::Repeat(repeat) if !is_block => {
            Some(repeat.block()?.stat().filter_map(declared_by).flatten().collect())
        }
        function @ ast::Stat::LocalFunction(_) => declared_by(function),
        _ => None,
    }
}

fn is_method(body: &SyntaxNode) -> bool {
    let function = body.parent().and_then(ast::Function::cast);
    ast::Funcbody::can_cast(body.kind())
        && function.and_then(|it| it.funcname()?.method()).is_some()
}
