//! Navigation, renaming, hover, completion, the outline, hints and formatting.

use serde_json::{Value, json};

use crate::client::Client;

const LEXER: &str = "#[derive(Logos)]\nenum Tok {\n    #[token(\"+\")] Plus,\n    Num(i64),\n}\n\
    impl Tok { fn one() -> Self { Self::Num(1) } }\nimpl Other { fn two() { Self::Num(Tok::Num(2)) } }";

fn renamed(files: &[(&str, &str)], name: &str) -> Result<Vec<String>, String> {
    let mut client = Client::with(files);
    let response = client.ask("rename", json!({ "newName": name }));
    client.apply(
        response
            .get("result")
            .ok_or_else(|| response["error"]["message"].as_str().unwrap().to_owned())?,
    );
    Ok(files.iter().map(|file| client.texts[file.0].clone()).collect())
}

#[test]
fn definitions() {
    let cases: [(&str, &[&str]); 9] = [
        ("%%\ns: ‸a;\na: 'x';\na: 'y';", &["g.y:3 a", "g.y:4 a"]),
        ("%token N \"number\"\n%%\ns: \"num‸ber\";", &["g.y:1 N"]),
        ("%left NEG\n%%\ns: 'x' %prec NEG‸;", &["g.y:1 NEG"]),
        ("%%\ns -> u8: a[ left ]\n{ ‸$left };", &["g.y:2 left"]),
        ("%%\ns: 'a' ('b' | 'c')* { f($‸2) };", &["g.y:2 ('b' | 'c')*"]),
        ("%%\nx: 'x';\n%rule f(x):\n‸x;", &["g.y:3 x"]),
        ("%union { int n; }\n%%\ns: a\n{ $<n>$ = $<n>‸1; };", &["g.y:3 a"]),
        // Half typed, with CRLF and letters that take two units.
        ("%%\r\n/* 𝒳 */ 𝒴é: 'y';\r\ns: ( /* 𝒳𝒳 */ ‸𝒴é { oops", &["g.y:2 𝒴é"]),
        ("%%\ns: ‸missing;", &[]),
    ];
    for (text, expected) in cases {
        let mut client = Client::of(text);
        let found = client.ask("definition", Value::Null);
        assert_eq!(client.locations(&found["result"]), expected, "{text}");
    }
}

#[test]
fn references_cross_files() {
    let main = "%logos \"lexer.rs\"\n%left '+'\n%%\ns: e;\n%include \"parts/e.y\"";
    let mut client = Client::with(&[
        ("g.y", main),
        ("parts/e.y", "e: e \"+\" e\n| Num | ‸Plus;"),
        ("lexer.rs", LEXER),
    ]);
    let found = client.ask("references", json!({ "context": { "includeDeclaration": true } }));
    let expected = ["g.y:2 '+'", "parts/e.y:1 \"+\"", "parts/e.y:2 Plus", "lexer.rs:3 Plus"];
    assert_eq!(client.locations(&found["result"]), expected);
    let found = client.ask("definition", Value::Null);
    assert_eq!(client.locations(&found["result"]), expected[3..]);
}

#[test]
fn renaming() {
    let cases = [
        (
            "%type <u8> a %describe a \"a\" %define a a %destructor { a } a %% s: a { $a; @[a]; a; \"$a\" } %node a; ‸a: { $a }; // a",
            Ok(
                "%type <u8> z %describe z \"a\" %define a a %destructor { a } z %% s: z { $z; @[z]; a; \"$a\" } %node a; z: { $z }; // a",
            ),
        ),
        (
            "%token ‸N \"n\" %message { N N } \"N\" %% s: N \"n\";",
            Ok("%token z \"n\" %message { z z } \"N\" %% s: z \"n\";"),
        ),
        (
            "%% s -> P: a[x] (a[x] { $x }) { P { $‸x, y: $x } } | a[x] { $x };",
            Ok("%% s -> P: a[z] (a[x] { $x }) { P { x: $z, y: $z } } | a[x] { $x };"),
        ),
        (
            "%% x: f(x); %rule f(‸x) -> Vec<x>: x* { $x };",
            Ok("%% x: f(x); %rule f(z) -> Vec<z>: z* { $z };"),
        ),
        ("%% ‸s: z; z: 'z';", Err("`z` is taken")),
        ("%% s: a[‸x] a[z];", Err("`z` is taken")),
        ("%% s: ‸a b[z] { $z };", Err("`z` is taken")),
        ("%skip z r\" \" %% ‸s: ;", Err("`z` is taken")),
        ("%% s: ‸error;", Err("`error` is predefined")),
        ("%% s: ‸'a';", Err("only a symbol's name, a label or a parameter can be renamed")),
    ];
    for (text, expected) in cases {
        let expected = expected.map(|text| vec![text.to_owned()]).map_err(str::to_owned);
        assert_eq!(renamed(&[("g.y", text)], "z"), expected);
    }
    assert_eq!(renamed(&[("g.y", "%% ‸s: ;")], "a b"), Err("`a b` is not a name".to_owned()));
}

#[test]
fn renaming_reaches_the_lexer_and_every_grammar_that_shares_a_file() {
    let grammar = "%logos \"lexer.rs\" %% s -> Tok: ‸Num { Tok::Num($Num) };";
    let lexer = LEXER
        .replace("    Num", "    Int")
        .replace("Self::Num(1)", "Self::Int(1)")
        .replace("Tok::Num", "Tok::Int");
    let expected = [grammar.replace('‸', "").replace("Num", "Int"), lexer];
    assert_eq!(renamed(&[("g.y", grammar), ("lexer.rs", LEXER)], "Int").unwrap(), expected);

    let files = [
        ("a.y", "%% a: ‸x; %include \"lib/x.y\""),
        ("b.y", "%% b: x; %include \"lib/x.y\""),
        ("lib/x.y", "x: 'x';"),
    ];
    let expected = ["%% a: y; %include \"lib/x.y\"", "%% b: y; %include \"lib/x.y\"", "y: 'x';"];
    assert_eq!(renamed(&files, "y").unwrap(), expected);
}

#[test]
fn hover() {
    let cases = [
        (
            "%left '+'\n%right POW\n%token <u8> POW \"**\"\n%%\ns: ‸POW '+';",
            "```yacc\n%token <u8> POW \"**\"\n```\n\nPrecedence: `%right`, level 2 of 2; higher binds tighter.",
        ),
        (
            "%token <u8> N\n%%\ns: a { $‸1; };\n// Some <b>.\n%inline a -> _: N* | '(' a2\n  ')' { f() };\na2: 'x';",
            "```yacc\n%inline a -> Vec<u8>\n    : N*\n    | '(' a2 ')'\n```\n\nSome \\<b\\>.\n\nFIRST: N '('\n\nIt can be empty.",
        ),
        ("%%\n‸s: FOO { x", "```yacc\ns\n    : FOO\n```"),
        ("%%\ns: ‸a;\na: 'x';\nb: ( oops", "```yacc\na\n    : 'x'\n```\n\nFIRST: 'x'"),
    ];
    for (text, expected) in cases {
        assert_eq!(
            Client::of(text).ask("hover", Value::Null)["result"]["contents"]["value"],
            expected
        );
    }
}

#[test]
fn completion() {
    // The text, what is replaced, some that is offered, and some that is not.
    let cases = [
        ("%token NUM\n%%\nsum: NU‸\nterm: '+';", "NU", "NUM sum term '+' separated_list", "%token"),
        ("%to‸", "%to", "%token %token-type", "error"),
        ("%define lr.type i‸\n%%", "i", "ielr", "lr.type"),
        ("%left A\n%%\ns: s %prec ‸", "", "A", "s separated_list"),
        ("%include \"‸\"\n%%\ns: ;", "", "", "s"),
        ("%allow ‸", "", "unused-token", "error"),
        ("%%\ns: z | a b[right]* (c) f(d) { $r‸", "r", "a right", "z b c d f"),
        ("%%\ns: a { x‸ };", "x", "", "a s"),
        ("%%\ns: a; // s‸", "", "", "s"),
        ("%%\ns: \"while\" | \"wh‸", "\"wh", "\"while\"", ""),
    ];
    for (text, typed, offered, absent) in cases {
        let mut client = Client::of(text);
        let items = client.ask("completion", Value::Null)["result"].as_array().unwrap().clone();
        let has = |label: &str| items.iter().any(|item| item["label"] == label);
        assert!(
            offered.split_whitespace().all(has) && !absent.split_whitespace().any(has),
            "{text}: {items:?}"
        );
        assert!(
            items.iter().all(|it| client
                .shown("g.y", &it["textEdit"]["range"])
                .split_once(' ')
                .unwrap()
                .1
                == typed),
            "{text}"
        );
    }
}

#[test]
fn outline_hints_and_formatting() {
    let mut client =
        Client::of("%token   <u8> N\r\n%%\r\ns -> u8: N '+'\r\n s { $1 + $3 + @2.end } | N;\r\n");
    let outline = client.ask("documentSymbol", Value::Null)["result"].clone();
    let outline: Vec<_> =
        outline.as_array().unwrap().iter().map(|it| client.shown("g.y", &it["range"])).collect();
    assert_eq!(outline, ["g.y:1 N", "g.y:3 s -> u8: N '+'\r\n s { $1 + $3 + @2.end } | N;"]);

    let range =
        json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 99, "character": 0 } });
    let hints = client.ask("inlayHint", json!({ "range": range }))["result"].clone();
    let hints: Vec<_> = hints
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{} {}", it["position"]["character"], it["label"]))
        .collect();
    assert_eq!(hints, ["7 \"N\"", "12 \"s\""]);

    let edits = client
        .ask("formatting", json!({ "options": { "tabSize": 2, "insertSpaces": true } }))["result"]
        .clone();
    client.apply(&json!({ "changes": { client.uri("g.y"): edits } }));
    let text = &client.texts["g.y"];
    assert!(
        text.starts_with("%token <u8> N\r\n")
            && text.matches('\n').count() == text.matches("\r\n").count(),
        "{text}"
    );
}
