//! A value in, indented text out.

use std::fmt::{self, Write};

use crate::Value;

/// What lies deeper stays on one line, or the output would grow with the square of the depth.
const MAX_INDENT: usize = 128;

/// An array or object whose closing bracket is yet to be written.
struct Open<'tree, 'src> {
    container: &'tree Value<'src>,
    written: usize,
    closer: char,
}

impl<'tree, 'src> Open<'tree, 'src> {
    /// The next child, with its key if it has one.
    fn next_child(&self) -> Option<(Option<&'src str>, &'tree Value<'src>)> {
        match self.container {
            Value::Array(elements) => elements.get(self.written).map(|value| (None, value)),
            Value::Object(members) => {
                members.get(self.written).map(|(key, value)| (Some(*key), value))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut stack = Vec::from_iter(begin(f, self)?);
        while let Some(mut open) = stack.pop() {
            let depth = stack.len();
            let Some((key, child)) = open.next_child() else {
                if open.written > 0 && depth < MAX_INDENT {
                    new_line(f, depth)?;
                }
                f.write_char(open.closer)?;
                continue;
            };
            if open.written > 0 {
                f.write_char(',')?;
            }
            if depth < MAX_INDENT {
                new_line(f, depth + 1)?;
            }
            if let Some(key) = key {
                write!(f, "\"{key}\": ")?;
            }
            open.written += 1;
            stack.push(open);
            stack.extend(begin(f, child)?);
        }
        Ok(())
    }
}

/// Writes all of a scalar, or the opening bracket of a container.
fn begin<'tree, 'src>(
    f: &mut fmt::Formatter<'_>,
    value: &'tree Value<'src>,
) -> Result<Option<Open<'tree, 'src>>, fmt::Error> {
    let open = |closer| Some(Open { container: value, written: 0, closer });
    match value {
        Value::Null => f.write_str("null").map(|()| None),
        Value::Bool(truth) => write!(f, "{truth}").map(|()| None),
        Value::Number(text) => f.write_str(text).map(|()| None),
        Value::String(text) => write!(f, "\"{text}\"").map(|()| None),
        Value::Array(_) => f.write_char('[').map(|()| open(']')),
        Value::Object(_) => f.write_char('{').map(|()| open('}')),
    }
}

fn new_line(f: &mut fmt::Formatter<'_>, depth: usize) -> fmt::Result {
    write!(f, "\n{:1$}", "", 2 * depth)
}
