//! `resident WHO FILE` prints how many KiB the peak of resident memory grows while `anoa` or
//! `tree-sitter` makes the tree of a `.lua` or `.json` file. Unlike a counting allocator, that sees C.

use std::{
    fs,
    hint::black_box,
    io::{self, Write},
};

use anyhow::{Context, Result, ensure};
use peers::sitter::Sitter;

fn main() -> Result<()> {
    let mut args = pico_args::Arguments::from_env();
    let (who, file): (String, String) = (args.free_from_str()?, args.free_from_str()?);
    let (text, is_lua) = (fs::read_to_string(&file)?, file.ends_with(".lua"));
    let before = peak()?;
    let is_right = match (who.as_str(), is_lua) {
        ("anoa", true) => black_box(example_lua::syntax::parse(&text)).1.is_empty(),
        ("anoa", false) => black_box(ours::json_tree::parse_tree(&text)).1.is_empty(),
        (_, true) => Sitter::lua().and_then(|mut it| it.accept(&text)).is_some(),
        (_, false) => Sitter::json().and_then(|mut it| it.accept(&text)).is_some(),
    };
    ensure!(is_right, "{who} rejects {file}");
    Ok(writeln!(io::stdout(), "{}", peak()? - before)?)
}

fn peak() -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    Ok(line.context("the system does not say")?.trim().parse()?)
}
