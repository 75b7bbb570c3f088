//! The server under a real editor, which is set up by the lines in the docs.

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "needs Neovim"]
fn neovim_mends_a_conflict_renames_and_formats() {
    let (folder, own) = (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")));
    let page = fs::read_to_string(own.join("../../docs/editors.md")).unwrap();
    let setup = page.split("```").find_map(|block| block.strip_prefix("lua")).unwrap();
    fs::write(folder.path().join("setup.lua"), setup).unwrap();
    fs::copy(own.join("tests/lsp/neovim.lua"), folder.path().join("drive.lua")).unwrap();
    fs::write(folder.path().join("g.y"), "%token   N\r\n%%\r\n/* 𝒳 */ e: e '+' e | N;\r\n")
        .unwrap();

    let binaries = Path::new(env!("CARGO_BIN_EXE_anoa")).parent().unwrap();
    let mut neovim = Command::new("nvim");
    neovim.args(["--headless", "--clean", "-n", "-c", "luafile drive.lua"]).current_dir(&folder);
    neovim.env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
    let output = neovim
        .env("XDG_CACHE_HOME", folder.path())
        .env("XDG_STATE_HOME", folder.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let text = fs::read_to_string(folder.path().join("g.y")).unwrap();
    assert!(
        text.starts_with("%token N\r\n%left '+'\r\n") && text.contains("sum '+' sum"),
        "{text}"
    );
    assert!(text.contains("𝒳") && text.matches("sum").count() == 3, "{text}");
}
