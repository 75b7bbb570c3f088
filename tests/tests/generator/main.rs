//! Tests of the generator's stages, its messages and its output.

mod bison;
mod builds;
mod corpus;
mod imports;
mod limits;
mod messages;
mod output;
mod properties;
mod reader;
mod rustc;
mod tables;
