//! Writes a file whole or not at all.

use std::fs;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Gives `path` this content by an atomic rename, and leaves it alone if it has it already, so
/// that nothing is rebuilt for no reason.
pub fn write_if_changed(path: &Path, content: &str) -> io::Result<()> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);

    let old = fs::metadata(path).ok();
    // A rename would replace a pipe or a device, not write to it.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, content);
    }
    if fs::read(path).is_ok_and(|old| old == content.as_bytes()) {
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
