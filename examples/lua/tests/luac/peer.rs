//! Real programs, and Lua's own compiler.

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

/// Where Debian's `lua-penlight` and `luarocks` put their sources.
const LIBRARIES: [&str; 3] =
    ["/usr/share/lua/5.4/pl", "/usr/share/lua/5.4/luarocks", "/etc/luarocks"];

/// Parts of the messages for what `luac` checks beyond the syntax.
pub const NOT_SYNTAX: [&str; 7] = [
    "break outside loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "assign to const variable",
    "multiple to-be-closed",
];

pub fn programs() -> Vec<(PathBuf, Vec<u8>)> {
    let mut pending = LIBRARIES.map(PathBuf::from).to_vec();
    let mut programs = Vec::new();
    while let Some(path) = pending.pop() {
        if path.extension().is_some_and(|extension| extension == "lua") {
            programs.push((path.clone(), fs::read(path).unwrap()));
        } else if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        }
    }
    assert!(programs.len() > 100, "install lua-penlight and luarocks");
    programs.sort();
    programs
}

pub fn luac(source: &[u8]) -> Result<(), String> {
    let mut command = Command::new("luac5.4");
    let mut child = command
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4");
    // It stops reading at the first error.
    child.stdin.take().unwrap().write_all(source).ok();
    let output = child.wait_with_output().unwrap();
    if output.status.success() {
        Ok(())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}
