//! The tree of a document.

use std::fmt;

/// A JSON value that borrows from its text. `Display` formats it.
///
/// Numbers and strings stay as they were written, so formatting loses no digit and no escape.
/// Neither printing nor dropping recurses, so a value may be of any depth.
pub enum Value<'src> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number's text.
    Number(&'src str),
    /// The text between a string's quotes.
    String(&'src str),
    /// An array's elements.
    Array(Vec<Self>),
    /// An object's keys and values in their order, repeated keys included.
    Object(Vec<(&'src str, Self)>),
}

impl Value<'_> {
    fn move_children(&mut self, to: &mut Vec<Self>) {
        match self {
            Self::Array(elements) => to.append(elements),
            Self::Object(members) => to.extend(members.drain(..).map(|(_, value)| value)),
            _ => {}
        }
    }
}

impl Drop for Value<'_> {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.move_children(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.move_children(&mut orphans);
        }
    }
}

// A derived `Debug` would recurse.
impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
