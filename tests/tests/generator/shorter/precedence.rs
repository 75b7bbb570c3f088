//! An expression goes in, grouped anyhow; the shunting yard groups it as precedence says.

use std::cmp::Ordering;

use super::tree::{Kind, Node};
use super::written::{Associativity, Fixity};

pub fn regroup<'g>(expression: Node<'g>, levels: &[Associativity]) -> Node<'g> {
    // The operators that wait for their right operand, and the operand that has just ended.
    let (mut waiting, mut operand) = (Vec::<Node>::new(), None);
    for mut piece in pieces(expression) {
        if has_left_operand(&piece) {
            let sign = &mut piece.children[0];
            let next = sign.tokens()[0].level.unwrap();
            let mut left = operand.take().unwrap();
            while let Some(operator) = waiting.last() {
                match (level(operator).cmp(&next), levels[next]) {
                    (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => break,
                    (Ordering::Equal, Associativity::Nonassoc) => sign.is_refused = true,
                    (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {}
                }
                left = complete(waiting.pop().unwrap(), left);
            }
            piece.children.insert(0, left);
        }
        if has_right_operand(&piece) {
            waiting.push(piece);
        } else {
            operand = Some(piece);
        }
    }
    waiting.into_iter().rfold(operand.unwrap(), |right, operator| complete(operator, right))
}

/// The operands, and the operators without theirs, from left to right.
fn pieces(mut node: Node) -> Vec<Node> {
    let left = has_left_operand(&node).then(|| pieces(node.children.remove(0)));
    let right = has_right_operand(&node).then(|| pieces(node.children.pop().unwrap()));
    [left, Some(vec![node]), right].into_iter().flatten().flatten().collect()
}

fn complete<'g>(mut operator: Node<'g>, right: Node<'g>) -> Node<'g> {
    operator.children.push(right);
    operator
}

fn has_left_operand(node: &Node) -> bool {
    node.alternative().is_some_and(|it| matches!(it.fixity, Fixity::Infix | Fixity::Postfix))
}

fn has_right_operand(node: &Node) -> bool {
    node.alternative().is_some_and(|it| matches!(it.fixity, Fixity::Infix | Fixity::Prefix))
}

fn level(operator: &Node) -> usize {
    stated_level(operator).or_else(|| last_level(operator)).unwrap()
}

/// That of its own `%prec`, or else of the last that is inlined in it.
fn stated_level(node: &Node) -> Option<usize> {
    let own = node.alternative().and_then(|alternative| alternative.stated_level);
    own.or_else(|| {
        node.children.iter().rev().filter(|child| child.is_inlined).find_map(stated_level)
    })
}

/// That of the last token to have one. Where it matters, only inlined tokens have none.
fn last_level(node: &Node) -> Option<usize> {
    node.children.iter().rev().find_map(|child| match child.kind {
        Kind::Token(token) => token.level,
        _ if child.is_inlined => last_level(child),
        _ => None,
    })
}
