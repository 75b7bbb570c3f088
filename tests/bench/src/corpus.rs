//! The real grammars, which lie outside the repository in `$ANOA_SHARED/corpus`.

use std::{env, fs, path::PathBuf};

use anyhow::{Context, Result};

use crate::grammar::Grammar;

const VARIABLE: &str = "ANOA_SHARED";

pub fn is_present() -> bool {
    env::var_os(VARIABLE).is_some()
}

pub fn path(file: &str) -> Result<PathBuf> {
    let shared = env::var_os(VARIABLE).with_context(|| format!("{VARIABLE} is not set"))?;
    Ok(PathBuf::from(shared).join("corpus").join(file))
}

pub fn read(file: &str) -> Result<String> {
    let path = path(file)?;
    fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn grammar(name: &str) -> Result<Grammar> {
    Grammar::read(name, &read(&format!("{name}.y"))?).with_context(|| format!("in {name}.y"))
}
