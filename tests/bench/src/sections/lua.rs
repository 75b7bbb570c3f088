//! The Lua example beside LALRPOP, Lua's own compiler and `full_moon`, on real programs.

use std::{
    fmt::Debug,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};

use super::{ANOA, ROUNDS};
use crate::{
    Bench,
    race::Lap,
    report::{self, Goal},
    tools,
};

/// Where Debian's `lua-penlight` and `luarocks` put their sources.
const LIBRARIES: [&str; 2] = ["/usr/share/lua/5.4/pl", "/usr/share/lua/5.4/luarocks"];
pub const SKIPPED: &str = "Skipped: it needs Debian's `lua5.4`, `lua-penlight` and `luarocks`.";
const LALRPOP: &str = "LALRPOP, tables";
const LUAC: &str = "luac5.4";

pub fn lua(bench: &mut Bench) -> Result<()> {
    let version = tools::output(Command::new(LUAC).arg("-v")).ok();
    let Some((version, paths)) = version.zip(sources()?) else { return report::paragraph(SKIPPED) };
    let text = joined(&paths)?;
    let (file, empty) = (tools::write("lua/all.lua", &text)?, tools::write("lua/empty.lua", "")?);
    let tokens = lua_lalrpop::count_tokens(text.as_bytes());
    report::paragraph(&format!(
        "The {} files of Penlight and LuaRocks as one of {} bytes and {tokens} tokens, lexer \
         included. Anoa and LALRPOP build the same tree with spans from the same lexer, and \
         `full_moon` one that also keeps comments and white space. `luac` ({}) reads the file and \
         makes bytecode; its time for an empty file is taken off.",
        paths.len(),
        text.len(),
        version.split("  ").next().unwrap_or_default(),
    ))?;

    let mut race = bench.race(ROUNDS);
    race.input(tokens);
    race.enter(ANOA, || tree_lap(|| example_lua::parse(text.as_bytes()).ok()));
    race.enter(LALRPOP, || tree_lap(|| lua_lalrpop::parse(text.as_bytes())));
    // These have nothing in common with the others but that the input is accepted.
    race.input(tokens);
    race.enter("luac5.4 -p", || {
        let (start_up, lap) = (luac(&empty)?, luac(&file)?);
        Ok(Lap { time: lap.time.saturating_sub(start_up.time), ..lap })
    });
    race.enter("full_moon", || Lap::of(|| full_moon::parse(&text).ok(), |_| 0));
    let standings = race.run()?;
    let ratio = standings.ratio(&[LALRPOP], &[ANOA]);
    bench.report.target("Lua: speed over LALRPOP's", ratio, Goal::AtLeast(1.5));
    bench.report.headline("Lua to a tree, lexer included", standings)
}

/// The two trees are of one source file but of two crates, so they are compared as they print.
fn tree_lap<Tree: Debug>(parse: impl Fn() -> Option<Tree>) -> Result<Lap> {
    // An untimed parse first, so that no contender inherits the heap that another left.
    drop(parse());
    Lap::of(parse, |tree| {
        let mut hasher = DefaultHasher::new();
        format!("{tree:?}").hash(&mut hasher);
        hasher.finish()
    })
}

fn luac(file: &Path) -> Result<Lap> {
    Lap::of(|| tools::output(Command::new(LUAC).arg("-p").arg(file)).ok(), |_| 0)
}

/// `None` if they are not installed.
pub fn sources() -> Result<Option<Vec<PathBuf>>> {
    if !LIBRARIES.iter().all(|path| Path::new(path).is_dir()) {
        return Ok(None);
    }
    let mut paths = Vec::new();
    let mut folders = LIBRARIES.map(PathBuf::from).to_vec();
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            match entry?.path() {
                path if path.is_dir() => folders.push(path),
                path if path.extension() == Some("lua".as_ref()) => paths.push(path),
                _ => {}
            }
        }
    }
    paths.sort();
    Ok(Some(paths))
}

/// One program in which each file is the body of a function, as it is to Lua.
pub fn joined(paths: &[PathBuf]) -> Result<String> {
    let function = |path: &PathBuf| {
        let body =
            fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(format!("function file(...)\n{body}\nend\n"))
    };
    paths.iter().map(function).collect()
}
