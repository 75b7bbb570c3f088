//! What the parser makes of a line.

pub(crate) enum Line<'src> {
    Blank,
    Value(f64),
    Assignment(&'src str, f64),
}
