//! Tests of the generator's stages, its messages and its output.

mod actions;
mod bison;
mod builds;
mod corpus;
mod fast_paths;
mod imports;
mod includes;
mod limits;
mod lints;
mod messages;
mod output;
mod properties;
mod reader;
mod rustc;
mod shorter;
mod syntax_errors;
mod tables;
mod trees;
mod values;
