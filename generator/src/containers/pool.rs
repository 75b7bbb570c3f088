//! Values go in; they come out shared with any equal one that went in before.

use std::hash::Hash;
use std::rc::Rc;

use indexmap::IndexSet;

pub(crate) struct Pool<T>(IndexSet<Rc<T>>);

impl<T: Eq + Hash> Pool<T> {
    pub(crate) fn new() -> Self {
        Self(IndexSet::new())
    }

    pub(crate) fn share(&mut self, value: T) -> Rc<T> {
        let (index, _) = self.0.insert_full(Rc::new(value));
        Rc::clone(&self.0[index])
    }

    /// Each value once.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(Rc::as_ref)
    }
}
