//! The sections of the report, in its order and the chart's.
//! A new workload is a function and a line in [`SECTIONS`].

mod builds;
mod editor;
mod large;
mod lua;
mod memory;
mod recovery;
mod speed;
mod tables;
mod trees;

use anyhow::Result;

use crate::Bench;

pub struct Section {
    pub name: &'static str,
    pub title: &'static str,
    pub needs_corpus: bool,
    pub run: fn(&mut Bench) -> Result<()>,
}

#[rustfmt::skip]
pub const SECTIONS: &[Section] = &[
    on_corpus("php7", "Real PHP", |bench| large::real(bench, "php7", "PHP", 2.0)),
    on_corpus("postgres", "Real SQL", |bench| large::real(bench, "postgres", "SQL", 1.6)),
    plain("lua", "Real Lua", lua::lua),
    plain("json", "JSON", speed::json),
    plain("arithmetic", "Arithmetic", speed::arithmetic),
    plain("short", "Short inputs", speed::short),
    on_corpus("random", "Random sentences", large::random),
    plain("trees", "Lossless trees", trees::cost),
    plain("damage", "Lossless trees of damaged Lua", trees::damage),
    plain("linear", "Ten times the input", speed::linear),
    plain("memory", "Memory", memory::memory),
    on_corpus("tables", "Table sizes", tables::tables),
    on_corpus("generate", "Generating postgres.y", builds::generate),
    on_corpus("source", "The generated source of pascal.y", builds::source),
    on_corpus("compile", "Compiling the parser of postgres.y", builds::compile),
    on_corpus("editor", "From an edit to its diagnostics", editor::editor),
    plain("cold", "A cold debug build of a calculator", builds::cold),
    plain("recover", "`recover` on correct input", recovery::correct),
    plain("garbage", "`recover` on garbage", recovery::garbage),
    plain("deep", "`recover` on a deep stack", recovery::deep),
    on_corpus("repair", "Repair of one wrong token", recovery::repair),
];

const fn plain(
    name: &'static str,
    title: &'static str,
    run: fn(&mut Bench) -> Result<()>,
) -> Section {
    Section { name, title, needs_corpus: false, run }
}

const fn on_corpus(
    name: &'static str,
    title: &'static str,
    run: fn(&mut Bench) -> Result<()>,
) -> Section {
    Section { needs_corpus: true, ..plain(name, title, run) }
}

const ANOA: &str = "Anoa";
const BISON: &str = "Bison's C";

/// Rounds of a race between parsers.
const ROUNDS: usize = 15;

/// The size of the long inputs.
const TOKENS: usize = 2_000_000;
const JSON_BYTES: usize = 4_000_000;

/// Growth that still counts as linear, when the input grows tenfold.
const TENFOLD: f64 = 12.0;
