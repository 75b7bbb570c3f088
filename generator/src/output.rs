//! A grammar's path and its parser go in; files come out, named for the grammar, and each written
//! whole or not at all.

use std::fs;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use unicode_normalization::UnicodeNormalization;

use crate::syntax::code;

/// The names of a grammar's parser in `OUT_DIR`, without repeats. Most grammars have one.
///
/// The first has the stem's letters and digits, for `include!`. The last is the module's name as
/// `include_parser!` spells it.
pub(crate) fn file_names(grammar: &Path) -> Vec<String> {
    let stem = grammar.file_stem().unwrap_or_default().to_string_lossy();
    let plain = underscored(&stem, char::is_alphanumeric, |first| !first.is_numeric());
    // rustc gives a macro each name in NFC, however it was typed.
    let composed: String = stem.nfc().collect();
    let mut module = underscored(&composed, code::is_word_character, code::is_word_start);
    if code::is_reserved(&module) {
        module.push('_');
    }
    let raw = code::is_keyword(&module).then(|| format!("r#{module}"));
    let mut names = vec![plain, module];
    names.extend(raw);
    names.dedup();
    names.iter().map(|name| format!("{name}.rs")).collect()
}

/// `stem` with `_` for each character that it may not hold, and before one that may not be first.
fn underscored(stem: &str, may_hold: fn(char) -> bool, may_start: fn(char) -> bool) -> String {
    let name = stem.replace(|character| !may_hold(character), "_");
    if name.starts_with(may_start) { name } else { format!("_{name}") }
}

/// Gives `path` this content by an atomic rename, and leaves it alone if it has it already, so
/// that nothing is rebuilt for no reason.
pub fn write_if_changed(path: &Path, content: impl AsRef<[u8]>) -> io::Result<()> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);

    let content = content.as_ref();
    let old = fs::metadata(path).ok();
    // A rename would replace a pipe or a device, not write to it.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, content);
    }
    if fs::read(path).is_ok_and(|old| old == content) {
        return Ok(());
    }
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let unique =
        format!(".anoa-{}-{}.tmp", std::process::id(), WRITES.fetch_add(1, Ordering::Relaxed));
    let draft = path.with_file_name(unique);
    let written = fs::write(&draft, content)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, path));
    if written.is_err() {
        // The error to report is the first one.
        let _ = fs::remove_file(&draft);
    }
    written
}

/// Whether two paths lead to one file that exists.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}
