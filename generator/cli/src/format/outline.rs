//! A file's words go in; its text comes out, an item at a time, with blank lines between them.

use anoa::internals::syntax::lexer::Kind;

use super::declaration;
use super::page::Page;
use super::rule::Rule;
use super::words::{Joint, Word, last_line_end};

/// What an item is, as far as a blank line depends on it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Divider,
    Declaration,
    OneLineRule,
    TallRule,
}

/// `item_starts` are the bytes at which the declarations and rules begin.
pub(super) fn write(words: &mut [Word<'_>], item_starts: &[usize]) -> String {
    let has_epilogue = words.last().is_some_and(|last| last.kind == Kind::Epilogue);
    let is_same_item = |_: &Word<'_>, word: &Word<'_>| {
        word.kind != Kind::Divider && item_starts.binary_search(&word.span.start).is_err()
    };
    let first_lexeme = words.iter().take_while(|word| word.is_comment()).count();
    let (mut comments, words) = words.split_at_mut(first_lexeme);
    let (mut page, mut last) = (Page::default(), Shape::Divider);
    for item in words.chunk_by_mut(is_same_item) {
        let (item, below) = item.split_at_mut(last_line_end(item));
        last = write_item(&mut page, last, comments, item);
        comments = below;
    }
    write_comments(&mut page, comments);
    if !has_epilogue {
        page.blank_line();
    }
    page.text
}

fn write_item(
    page: &mut Page,
    last: Shape,
    comments: &mut [Word<'_>],
    words: &mut [Word<'_>],
) -> Shape {
    let (is_divider, has_blank_line) =
        (words[0].kind == Kind::Divider, words[0].follows_blank_line());
    let mut begin = |page: &mut Page, shape: Shape| {
        let is_apart = has_blank_line || comments.iter().any(Word::follows_blank_line);
        if !is_apart && needs_blank_line(last, shape) {
            page.blank_line();
        }
        write_comments(page, comments);
        if has_blank_line {
            page.blank_line();
        }
    };
    if words.iter().any(|word| word.kind == Kind::Colon) {
        let rule = Rule::new(words);
        let shape = if rule.is_one_line() { Shape::OneLineRule } else { Shape::TallRule };
        begin(page, shape);
        rule.write(page);
        shape
    } else {
        let shape = if is_divider { Shape::Divider } else { Shape::Declaration };
        begin(page, shape);
        declaration::write(page, words);
        shape
    }
}

/// A declaration straight above a rule is most often its `%type`, and stays with it.
fn needs_blank_line(above: Shape, below: Shape) -> bool {
    match above {
        Shape::TallRule => below != Shape::Divider,
        Shape::OneLineRule => below == Shape::TallRule,
        Shape::Divider | Shape::Declaration => false,
    }
}

fn write_comments(page: &mut Page, comments: &mut [Word<'_>]) {
    for comment in comments.iter_mut().filter(|comment| comment.starts_line()) {
        comment.joint = Joint::Line;
    }
    page.flow(comments, 0);
}
