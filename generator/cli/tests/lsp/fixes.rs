//! Diagnostics, and the code actions that mend them.

use std::path::Path;

use serde_json::{Value, json};

use crate::client::Client;

/// Applies the first action with this in its title, if one is offered.
fn apply(client: &mut Client, title: &str) -> Option<()> {
    let range =
        json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 999, "character": 0 } });
    let actions =
        client.ask("codeAction", json!({ "range": range, "context": { "diagnostics": [] } }));
    let mut actions = actions["result"].as_array().unwrap().iter();
    client
        .apply(&actions.find(|action| action["title"].as_str().unwrap().contains(title))?["edit"]);
    client.change("g.y", json!([{ "text": client.texts["g.y"] }]));
    Some(())
}

fn errors(diagnostics: &[Value]) -> usize {
    diagnostics.iter().filter(|one| one["severity"] == 1).count()
}

#[test]
fn a_conflict_has_its_example_and_its_other_place() {
    let mut client = Client::of("%%\ns: \"if\" s\n | \"if\" s \"else\" s\n | 'x';");
    let [conflict] = &client.diagnostics("g.y")[..] else { panic!() };
    assert_eq!(client.shown("g.y", &conflict["range"]), "g.y:2 \"if\" s");
    assert!(
        conflict["message"].as_str().unwrap().contains("\"if\" \"if\" s • \"else\" s"),
        "{conflict}"
    );
    let other = &conflict["relatedInformation"][0]["location"]["range"];
    assert_eq!(client.shown("g.y", other), "g.y:3 \"if\" s \"else\" s");
}

#[test]
fn each_fix_writes_what_a_person_would_and_leaves_nothing_to_say() {
    let cases = [
        (
            "%token N // n\r\n%%\r\ne: e '+' e | e '*' e | N;",
            "Declare",
            "%token N // n\r\n%left '+'\r\n%left '*'\r\n%%\r\ne: e '+' e | e '*' e | N;",
        ),
        ("%precedence '+'\n%%\ne: e '+' e | 'n';", "%left", "%left '+'\n%%\ne: e '+' e | 'n';"),
        ("%%\ne: e '+' e | 'n';", "Accept", "%expect 1\n%%\ne: e '+' e | 'n';"),
        ("%expect 2\n%%\ne: e '+' e | 'n';", "%expect 1", "%expect 1\n%%\ne: e '+' e | 'n';"),
        ("%expect 2\n%%\ne: 'n';", "Remove", "%%\ne: 'n';"),
        ("%%\ns: 'a'\n | 'b'\n | 'a' {}\n ;", "Remove the extra", "%%\ns: 'a'\n | 'b'\n ;"),
        (
            "%token <u8> N\n%%\ns -> u8: N { f($1); } N 'x' { $1 + $3 } | N N 'y';",
            "Move",
            "%token <u8> N\n%%\ns -> u8: N N { f($1); } 'x' { $1 + $2 } | N N 'y';",
        ),
        (
            "%token <u8> N\n%%\ns -> u8: N { f(); } N { $3 } | N N 'y';",
            "Move",
            "%token <u8> N\n%%\ns -> u8: N N { { f(); }; $2 } | N N 'y';",
        ),
        (
            "%%\ns: l 'a' 'x' | 'a' 'y';\nl: %empty | l 'b';\n",
            "in place of",
            "%%\ns: 'b'* 'a' 'x' | 'a' 'y';\n",
        ),
        ("%%\ns: exrp;\nexpr: 'x';", "Write", "%%\ns: expr;\nexpr: 'x';"),
        ("%%\ns: exrp exrp;\nexpr: 'x';", "Write", "%%\ns: expr expr;\nexpr: 'x';"),
        (
            "%%\n%left '+';\ne: e '+' e | e '*' e | 'n';",
            "Declare",
            "%%\n%left '+';\n%left '*';\ne: e '+' e | e '*' e | 'n';",
        ),
        ("%define lr.type ielrr\n%%\ns: ;", "Write", "%define lr.type ielr\n%%\ns: ;"),
        ("%%\ns: 'a' %node A;", "%tree", "%tree\n%%\ns: 'a' %node A;"),
        ("%%\ns: 'a' %node A;", "Remove", "%%\ns: 'a';"),
        ("%%\ns: option('a') 'b';", "Write", "%%\ns: 'a'? 'b';"),
        ("%%\ns: a;\n%inline a: 'a' a | 'b';", "%inline", "%%\ns: a;\na: 'a' a | 'b';"),
        (
            "%token <u8> N\n%%\ns -> u8: t { $1 };\nt: N;",
            "%type",
            "%token <u8> N\n%type <_> t\n%%\ns -> u8: t { $1 };\nt: N;",
        ),
        ("%regex A r\"a*\"\n%%\ns: A;", "`+`", "%regex A r\"a+\"\n%%\ns: A;"),
        ("%regex A r\"a\\b\"\n%%\ns: A;", "Remove", "%regex A r\"a\"\n%%\ns: A;"),
        ("%regex A r\"a\" // A.\n%skip r\" \"\n%%\ns: 'b';", "Remove", "%skip r\" \"\n%%\ns: 'b';"),
        (
            "%token A B\n%destructor { f(); } A B\n%%\ns: A;",
            "Remove",
            "%token A\n%destructor { f(); } A\n%%\ns: A;",
        ),
        ("%%\ns: NUM;", "%token", "%token NUM\n%%\ns: NUM;"),
        ("%%\ns: t; // s\n", "Add a rule", "%%\ns: t; // s\n\nt: %empty;\n"),
        (
            "%token <u8> N\n%%\ns -> u8: N[left] { $lfet };",
            "Write",
            "%token <u8> N\n%%\ns -> u8: N[left] { $left };",
        ),
        ("%tokn A\n%%\ns: A;", "Write", "%token A\n%%\ns: A;"),
        ("%token A\ns: A;", "%%", "%token A\n%%\ns: A;"),
        ("%token A B 7 \"b\" C\n%%\ns: A C;", "Remove", "%token A C\n%%\ns: A C;"),
        ("%token <u8> A B\n%%\ns: A;", "%allow", "%token <u8> A B\n%allow unused-token\n%%\ns: A;"),
        ("%left A\n%%\ns: A;", "Remove", "%token A\n%%\ns: A;"),
        ("%type <u8> t\n%%\ns: 'a';\nt: t 'a' | { 1 };\n", "Remove", "%%\ns: 'a';\n"),
        (
            "%left '-'\n%left '/'\n%%\ne: e '-' e | e '/' '-'? e {} | 'n';",
            "%prec",
            "%left '-'\n%left '/'\n%%\ne: e '-' e | e '/' '-'? e %prec '/' {} | 'n';",
        ),
    ];
    for (text, title, expected) in cases {
        let mut client = Client::of(text);
        let before = client.diagnostics("g.y");
        apply(&mut client, title).unwrap_or_else(|| panic!("no `{title}` for {text}: {before:?}"));
        assert_eq!(client.texts["g.y"], expected);
        assert_eq!(client.diagnostics("g.y"), [] as [Value; 0], "{expected}");
    }
}

#[test]
fn a_new_rule_does_not_split_a_damaged_one() {
    let mut client = Client::of("%%\ns: t %prc 'a';");
    apply(&mut client, "Add a rule").unwrap();
    assert_eq!(client.texts["g.y"], "%%\ns: t %prc 'a';\n\nt: %empty;");
}

#[test]
fn the_first_fixes_mend_every_kind_of_conflict() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/conflicts/grammars");
    let mut mended = 0;
    for file in folder.read_dir().unwrap() {
        let mut client = Client::of(&std::fs::read_to_string(file.unwrap().path()).unwrap());
        let mut count = errors(&client.diagnostics("g.y"));
        while count > 0 {
            apply(&mut client, "").unwrap();
            let left = errors(&client.diagnostics("g.y"));
            assert!(left < count, "{}", client.texts["g.y"]);
            count = left;
        }
        mended += usize::from(!client.texts["g.y"].contains("%expect"));
    }
    assert!(mended >= 10, "only {mended} needed no `%expect`");
}
