//! No files of a crate import one another, directly or by way of others.

mod items;
mod modules;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anoa::internals::containers::{IdVec, strongly_connected};
use anoa_tests::in_project;

use self::modules::Modules;

/// For each set of files that import one another, the imports among them, one a line.
fn cycles(root: &Path) -> Vec<String> {
    let imports = Modules::of_crate(root).imports();
    let files = Vec::from_iter(imports.keys());
    let number = |file| files.binary_search(&file).ok();
    let edges: IdVec<usize, Vec<usize>> =
        imports.values().map(|imported| imported.iter().filter_map(number).collect()).collect();
    let folder = root.parent().unwrap();
    let name = |file: usize| {
        files[file].strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/")
    };
    let describe = |cycle: Vec<usize>| {
        let cycle = BTreeSet::from_iter(cycle);
        let line = |&file: &usize| {
            let within = edges[file].iter().filter(|other| cycle.contains(other));
            let names: Vec<_> = within.map(|&other| name(other)).collect();
            format!("{} -> {}\n", name(file), names.join(", "))
        };
        cycle.iter().map(line).collect()
    };
    strongly_connected(&edges).into_iter().filter(|files| files.len() > 1).map(describe).collect()
}

/// Each `lib.rs` and `main.rs` of the project.
fn crate_roots() -> Vec<PathBuf> {
    let (mut roots, mut folders) = (Vec::new(), vec![in_project("")]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_ours = !name.starts_with('.') && name != "target";
            if matches!(&*name, "lib.rs" | "main.rs") {
                roots.push(entry.path());
            } else if is_ours && entry.file_type().unwrap().is_dir() {
                folders.push(entry.path());
            }
        }
    }
    // The benchmark is a workspace of its own.
    roots.retain(|root| !root.starts_with(in_project("tests/bench")));
    roots.sort();
    roots
}

#[test]
fn no_files_import_one_another() {
    let roots = crate_roots();
    assert!(roots.contains(&in_project("generator/src/lib.rs")));
    let in_crate = |root: &PathBuf| {
        let cycles = cycles(root).into_iter();
        cycles.map(|cycle| format!("\nunder {}:\n{cycle}", root.display())).collect::<String>()
    };
    let found: String = roots.iter().map(in_crate).collect();
    assert!(found.is_empty(), "these files import one another:\n{found}");
}

#[test]
fn cycles_are_found_however_they_are_written() {
    const BOTH: &str = "a.rs -> b.rs\nb.rs -> a.rs\n";
    const PARENT: &str = "a.rs -> lib.rs\nlib.rs -> a.rs\n";
    // The rest of `lib.rs`, then `a.rs`, `b.rs` and the cycle.
    let cases = [
        ("", "use crate::b::B; struct A;", "struct B;", ""),
        ("", "use crate::b::B; struct A;", "use super::a::{A as C}; struct B;", BOTH),
        ("pub use {a::A, b::*};", "use super::B; struct A;", "use crate::A; struct B;", BOTH),
        ("", "use crate::b; fn f() { dbg!(b::g()); }", "fn g() { crate::a::f() }", BOTH),
        ("", "define_id!(A); use crate::b::B;", "fn f() { use crate::a::A; } struct B;", BOTH),
        ("pub use a::A; struct Root;", "use super::Root; struct A;", "", ""),
        ("pub use a::A; struct Root(A);", "use super::Root; struct A;", "", PARENT),
        ("pub use a::f; fn root() { it.f() }", "fn f() { super::root() }", "", ""),
        ("fn root() { a::f() }", "fn f() {} mod inner { use crate::root; }", "", PARENT),
        (
            "use a::A; struct Root;",
            "use crate::b::B; struct A;",
            "use crate::Root; struct B;",
            "a.rs -> b.rs\nb.rs -> lib.rs\nlib.rs -> a.rs\n",
        ),
        (
            "include_parser!(pub calc);",
            "struct A; fn f() { crate::calc::parse() }",
            "",
            "a.rs -> calc.y\ncalc.y -> a.rs\n",
        ),
    ];
    for (root, a, b, cycle) in cases {
        let folder = tempfile::tempdir().unwrap();
        let root = format!("mod a; mod b; {root}");
        let grammar = "%{ use crate::a::A; %} %% s: 'x';";
        for (name, text) in [("lib.rs", &*root), ("a.rs", a), ("b.rs", b), ("calc.y", grammar)] {
            fs::write(folder.path().join(name), text).unwrap();
        }
        assert_eq!(cycles(&folder.path().join("lib.rs")).concat(), cycle, "{root}\n{a}\n{b}");
    }
}
