//! A grammar and the files that its parser should go to go in; those that it may have come out.
//!
//! A parser's first file is its own. The others are for the names that `include_parser!` can
//! spell, and give way to another parser's first.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::output;

struct Claim {
    grammar: PathBuf,
    files: Vec<PathBuf>,
}

/// Makes sure that the parser overwrites neither its grammar nor another grammar's parser.
pub(super) fn claim(grammar: &Path, files: Vec<PathBuf>) -> Result<Vec<PathBuf>, String> {
    static CLAIMS: Mutex<Vec<Claim>> = Mutex::new(Vec::new());

    if files.iter().any(|file| output::is_same_file(grammar, file)) {
        return Err(format!("the parser would overwrite its grammar, `{}`", grammar.display()));
    }
    let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
    let mut granted = files.clone();
    for other in claims.iter() {
        let Some(shared) = files.iter().rfind(|file| other.files.contains(file)) else { continue };
        if other.grammar == grammar || output::is_same_file(&other.grammar, grammar) {
            continue;
        }
        let clash = format!(
            "`{}` and `{}` would both be written to `{}`: rename one, or use `Builder::output`",
            other.grammar.display(),
            grammar.display(),
            shared.display()
        );
        let has_same_first = files[0] == other.files[0];
        let has_same_module = [&files, &other.files].iter().any(|one| one.last() == Some(shared));
        if has_same_first && has_same_module {
            return Err(clash);
        } else if has_same_module {
            cargo_emit::warning!("{}", clash.replace(['\n', '\r'], " "));
        }
        granted
            .retain(|file| !other.files.contains(file) || (*file == files[0] && !has_same_first));
    }
    claims.push(Claim { grammar: grammar.to_owned(), files });
    Ok(granted)
}
