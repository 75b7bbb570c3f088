//! What can be wrong with a line, in its syntax or its arithmetic.

use std::ops::Range;

/// One thing that is wrong with a line.
pub(crate) struct Fault {
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
}

/// Why a line has no result.
pub(crate) struct Failure {
    pub(crate) faults: Vec<Fault>,
    /// The line is right as far as it goes: more text could complete it.
    pub(crate) unfinished: bool,
}
