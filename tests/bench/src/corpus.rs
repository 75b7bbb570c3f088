//! The real grammars and the tokens of real programs, which lie outside the repository, in
//! `$ANOA_SHARED/corpus` and `$ANOA_SHARED/real`.

use std::{
    collections::HashMap,
    env, fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};

use crate::grammar::Grammar;

const VARIABLE: &str = "ANOA_SHARED";

pub fn is_present() -> bool {
    env::var_os(VARIABLE).is_some()
}

pub fn path(file: &str) -> Result<PathBuf> {
    Ok(shared()?.join("corpus").join(file))
}

pub fn read(file: &str) -> Result<String> {
    read_path(&path(file)?)
}

pub fn grammar(name: &str) -> Result<Grammar> {
    Grammar::read(name, &read(&format!("{name}.y"))?).with_context(|| format!("in {name}.y"))
}

/// The real programs in a grammar's language, as token codes. Their file has one on each line.
pub fn programs(grammar: &Grammar) -> Result<Vec<Vec<u16>>> {
    let text = read_path(&shared()?.join(format!("real/{}.tokens", grammar.name)))?;
    let codes: HashMap<_, u16> = grammar.tokens.iter().map(String::as_str).zip(1..).collect();
    let code = |name| {
        codes.get(name).copied().with_context(|| format!("{}.y has no token {name}", grammar.name))
    };
    text.lines().map(|line| line.split_whitespace().map(code).collect()).collect()
}

fn shared() -> Result<PathBuf> {
    Ok(env::var_os(VARIABLE).with_context(|| format!("{VARIABLE} is not set"))?.into())
}

fn read_path(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
