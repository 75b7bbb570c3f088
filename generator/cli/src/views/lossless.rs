//! A lossless tree goes in; it comes out as indented lines, or as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::tree::MOST_INDENTS;
use crate::algorithms::lossless::Element;

/// As rowan prints a tree, with each child's labels before it.
pub(crate) fn text(elements: &[Element<'_>], source: &str) -> String {
    let (mut text, mut pending) = (String::new(), vec![(0, 0)]);
    while let Some((index, depth)) = pending.pop() {
        let Element { kind, labels, range, children } = &elements[index];
        let hidden = depth - depth % MOST_INDENTS;
        if hidden > 0 {
            let _ = write!(text, "(+{hidden}) ");
        }
        text += &"  ".repeat(depth - hidden);
        text.extend(labels.iter().flat_map(|label| [label, ": "]));
        let _ = match children {
            Some(_) => writeln!(text, "{kind}@{range:?}"),
            None => writeln!(text, "{kind}@{range:?} {:?}", &source[range.clone()]),
        };
        pending.extend(children.clone().unwrap_or_default().rev().map(|child| (child, depth + 1)));
    }
    text
}

/// A flat list, since few readers of JSON can nest as deep as a tree can be.
pub(crate) fn json(elements: &[Element<'_>], source: &str) -> Value {
    let one = |Element { kind, labels, range, children }: &Element<'_>| {
        let mut json = json!({ "kind": kind, "labels": labels, "range": [range.start, range.end] });
        match children {
            Some(children) => json["children"] = children.clone().collect(),
            None => json["text"] = source[range.clone()].into(),
        }
        json
    };
    elements.iter().map(one).collect()
}
