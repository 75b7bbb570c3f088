//! The Lua example beside Lua's own compiler and `full_moon`, on real programs.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};

use super::ROUNDS;
use crate::{Bench, race::Lap, report, tools};

/// Where Debian's `lua-penlight` and `luarocks` put their sources.
const LIBRARIES: [&str; 2] = ["/usr/share/lua/5.4/pl", "/usr/share/lua/5.4/luarocks"];
const LUAC: &str = "luac5.4";

pub fn lua(bench: &mut Bench) -> Result<()> {
    let version = tools::output(Command::new(LUAC).arg("-v")).ok();
    let Some(version) = version.filter(|_| LIBRARIES.iter().all(|path| Path::new(path).is_dir()))
    else {
        return report::paragraph(
            "Skipped: it needs Debian's `lua5.4`, `lua-penlight` and `luarocks`.",
        );
    };
    let paths = sources()?;
    let text = joined(&paths)?;
    let (file, empty) = (tools::write("lua/all.lua", &text)?, tools::write("lua/empty.lua", "")?);
    report::paragraph(&format!(
        "The {} files of Penlight and LuaRocks as one of {} bytes, lexer included. Anoa builds a \
         tree with spans, and `full_moon` one that also keeps comments and white space. `luac` \
         ({}) reads the file and makes bytecode; its time for an empty file is taken off.",
        paths.len(),
        text.len(),
        version.split("  ").next().unwrap_or_default(),
    ))?;

    // The three results have nothing in common but that the input is accepted.
    let mut race = bench.race(ROUNDS);
    race.input(text.len());
    race.enter("Anoa", || Lap::of(|| example_lua::parse(text.as_bytes()).ok(), |_| 0));
    race.enter("luac5.4 -p", || {
        let (start_up, lap) = (luac(&empty)?, luac(&file)?);
        Ok(Lap { time: lap.time.saturating_sub(start_up.time), ..lap })
    });
    race.enter("full_moon", || Lap::of(|| full_moon::parse(&text).ok(), |_| 0));
    report::times(&race.run()?, "ns a byte", 1.0)
}

fn luac(file: &Path) -> Result<Lap> {
    Lap::of(|| tools::output(Command::new(LUAC).arg("-p").arg(file)).ok(), |_| 0)
}

fn sources() -> Result<Vec<PathBuf>> {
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
    Ok(paths)
}

/// One program in which each file is the body of a function, as it is to Lua.
fn joined(paths: &[PathBuf]) -> Result<String> {
    let function = |path: &PathBuf| {
        let body =
            fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(format!("function file(...)\n{body}\nend\n"))
    };
    paths.iter().map(function).collect()
}
