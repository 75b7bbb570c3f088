//! The files that a parser was made from go in; `cargo:rerun-if-changed` lines come out.
//!
//! Three of Cargo's rules shape this. One such line turns off its default of watching the package.
//! A path that is missing has always changed. A folder is watched with all that is in it.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{self, Path, PathBuf};
use std::{env, fs, io};

use crate::output;

/// What marks a folder as another package, or as one that Cargo builds in.
const FOREIGN_MARKS: [&str; 4] = ["Cargo.toml", "CACHEDIR.TAG", ".rustc_info.json", ".cargo-lock"];
const REPOSITORIES: [&str; 5] = [".git", ".hg", ".jj", ".pijul", ".svn"];
/// A folder deeper than this is watched whole, unseen.
const DEPTH: usize = 64;

/// Watches a file or a folder, which need not exist.
pub(super) fn input(path: &Path) {
    let out_dir = env::var_os("OUT_DIR").and_then(|folder| fs::canonicalize(folder).ok());
    let real = fs::canonicalize(path).ok();
    if real.zip(out_dir).is_some_and(|(real, out_dir)| real.starts_with(out_dir)) {
        // The script wrote it, from files unknown, and so it is newer after every run.
        package();
    } else if path.is_dir() {
        folder(path);
    } else if path.is_file() && fs::File::open(path).is_err() {
        // To mend its permissions would not change its time.
        always();
    } else {
        tell(path);
    }
}

/// Watches the package, as Cargo would if it were told nothing.
pub(super) fn package() {
    // `cargo run` and `cargo test` name a package too, but only a build script has a target.
    if let (Some(root), Some(_)) = (env::var_os("CARGO_MANIFEST_DIR"), env::var_os("TARGET")) {
        folder(Path::new(&root));
    }
}

fn folder(root: &Path) {
    let mut paths = Vec::new();
    cover(root, 0, &mut BTreeSet::new(), &mut paths);
    paths.iter().for_each(|path| tell(path));
}

/// Adds the fewest `paths` that cover `folder` but for what is foreign in it, and says whether
/// that is the folder itself. `seen` keeps links from leading in circles.
fn cover(
    folder: &Path,
    depth: usize,
    seen: &mut BTreeSet<PathBuf>,
    paths: &mut Vec<PathBuf>,
) -> bool {
    let Ok(real) = fs::canonicalize(folder) else { return false };
    if !seen.insert(real) {
        return false;
    }
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let entries: BTreeSet<PathBuf> = entries.map(|entry| entry.path()).collect();
    let (start, mut is_whole) = (paths.len(), true);
    for entry in entries {
        if entry.is_dir() && depth < DEPTH {
            is_whole &= !is_foreign(&entry) && cover(&entry, depth + 1, seen, paths);
        } else if entry.exists() {
            paths.push(entry);
        }
    }
    if is_whole {
        paths.truncate(start);
        paths.push(folder.to_owned());
    }
    is_whole
}

fn is_foreign(folder: &Path) -> bool {
    REPOSITORIES.iter().any(|name| folder.ends_with(name))
        || FOREIGN_MARKS.iter().any(|mark| folder.join(mark).exists())
}

fn tell(path: &Path) {
    let path = from_package(path);
    if let Some(text) = spelling(&path) {
        cargo_emit::rerun_if_changed!(text);
    } else if let Some(text) = link_to(&path).as_deref().and_then(spelling) {
        cargo_emit::rerun_if_changed!(text);
    } else {
        always();
    }
}

/// For want of a way to watch a file, since a slow build is better than a stale parser.
fn always() {
    cargo_emit::rerun_if_changed!("a file that anoa cannot watch");
}

/// Cargo starts a relative path from the package, even if the script has left that folder.
fn from_package(path: &Path) -> PathBuf {
    let Some(root) = env::var_os("CARGO_MANIFEST_DIR") else { return path.to_owned() };
    let has_left = !output::is_same_file(Path::new("."), Path::new(&root));
    let path = path::absolute(path).ok().filter(|_| has_left).unwrap_or_else(|| path.to_owned());
    match path.strip_prefix(root) {
        Ok(inside) if inside.as_os_str().is_empty() => PathBuf::from("."),
        Ok(inside) => inside.to_owned(),
        Err(_) => path,
    }
}

/// The path as text, if that survives a line that Cargo reads as UTF-8 and trims at its end.
fn spelling(path: &Path) -> Option<&str> {
    path.to_str()
        .filter(|text| !text.contains(['\n', '\r']) && !text.ends_with(char::is_whitespace))
}

/// A link with a plain name, which Cargo follows to `path`.
fn link_to(path: &Path) -> Option<PathBuf> {
    let target = Path::new(&env::var_os("CARGO_MANIFEST_DIR")?).join(path);
    let mut hasher = DefaultHasher::new();
    target.hash(&mut hasher);
    let link = Path::new(&env::var_os("OUT_DIR")?).join(format!(".anoa-{:x}", hasher.finish()));
    let is_there = fs::read_link(&link).is_ok_and(|old| old == target);
    (is_there || symlink(&target, &link).is_ok()).then(|| from_package(&link))
}

#[cfg(unix)]
fn symlink(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

#[cfg(not(unix))]
fn symlink(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
