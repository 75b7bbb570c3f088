//! One function of the generated `impl`, ready to be laid out.

pub(crate) struct FunctionView {
    /// The comment above it.
    pub(crate) title: String,
    /// With its generics.
    pub(crate) name: String,
    pub(crate) parameters: String,
    /// ` -> Type`, and a comment for the end of the signature's line; either may be empty.
    pub(crate) returns: String,
    pub(crate) remark: String,
    /// Indented already, since a line that continues a string must not be.
    pub(crate) body: Vec<String>,
}

impl FunctionView {
    /// How deep its body is indented.
    pub(crate) const DEPTH: usize = 3;

    pub(crate) fn indented(lines: Vec<String>) -> impl Iterator<Item = String> {
        lines.into_iter().map(|line| "    ".repeat(Self::DEPTH) + &line)
    }
}
