//! Edits, several files, stale work and malformed messages.

use serde_json::{Value, json};

use crate::client::Client;

#[test]
fn an_edit_in_one_file_shows_in_the_other() {
    let mut client = Client::with(&[
        ("g.y", "%%\ns: a;\n%include \"sub/a.y\""),
        ("sub/a.y", "/* 𝒳 */ ‸a: 'a';"),
    ]);
    assert!(client.diagnostics("sub/a.y").is_empty());
    let range =
        json!({ "start": { "line": 0, "character": 9 }, "end": { "line": 0, "character": 10 } });
    client.change("sub/a.y", json!([{ "range": range, "text": "b" }]));
    let [error] = &client.diagnostics("g.y")[..] else { panic!() };
    assert_eq!(client.shown("g.y", &error["range"]), "g.y:2 a");

    client.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": client.uri("sub/a.y") } }),
    );
    assert!(client.diagnostics("g.y").is_empty());
}

#[test]
fn stale_texts_are_not_checked() {
    let rules: String = (0..600).map(|n| format!("s: 'a' T{n} s;\n%token T{n}\n")).collect();
    let mut client = Client::of("%%\ns: ;");
    client.diagnostics("g.y");
    for version in 1..=30 {
        client.change("g.y", json!([{ "text": format!("%%\ns: ;\n{rules}// {version}") }]));
    }
    let stale =
        std::iter::repeat_with(|| client.published("g.y")).take_while(|it| it["version"] != 30);
    assert!(stale.count() < 29);
}

#[test]
fn it_outlives_malformed_messages() {
    let mut client = Client::of("%%\n‸s: 'a';");
    let code = |response: Value| response["error"]["code"].as_i64().unwrap();
    client.send("{ not json");
    assert_eq!(code(client.response()), -32700);
    client.send("[1]");
    assert_eq!(code(client.response()), -32600);
    client.write(b"\xff\xfe nonsense\r\nContent-Length: 99999999999999\r\n\r\n{\"a\":1}");
    client.notify("textDocument/didChange", json!({ "textDocument": 7 }));
    assert_eq!(code(client.try_request("textDocument/hover", json!({}))), -32602);
    assert_eq!(code(client.try_request("no/such", json!({}))), -32601);
    assert!(
        client.ask("hover", json!({ "position": { "line": 4_000_000, "character": 9 } }))["result"]
            .is_null()
    );
    assert!(client.ask("hover", Value::Null)["result"].is_object());

    client.request("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn every_request_is_answered_while_a_grammar_is_typed() {
    let text = "%{ use a; %}\n%token <u8> N \"é\"\n%left '+' /* 𝒳 */\n%message { N N } \"m\"\n%%\n\
        e[all] -> u8: e[a] '+' <u8>{ $a } (N | f(e))? %prec '+' { P { $a, @2 } };\n%rule f(x) -> x: x;\n%% fn f() {}";
    let mut client = Client::of("");
    for (end, _) in text.char_indices() {
        client.change("g.y", json!([{ "text": text[..end] }]));
        let last = text[..end].rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": text[..end].matches('\n').count(), "character": last });
        let range = json!({ "start": { "line": 0, "character": 0 }, "end": position });
        let context = json!({ "includeDeclaration": true, "diagnostics": [] });
        let options = json!({ "tabSize": 4, "insertSpaces": true });
        let more =
            json!({ "position": position, "range": range, "context": context, "options": options });
        for method in [
            "hover",
            "definition",
            "references",
            "documentSymbol",
            "inlayHint",
            "codeAction",
            "formatting",
        ] {
            assert!(
                client.ask(method, more.clone()).get("result").is_some(),
                "{method} on {}",
                &text[..end]
            );
        }
        assert!(
            client.ask("completion", json!({ "position": position })).get("result").is_some(),
            "{}",
            &text[..end]
        );
        let diagnostics = client.diagnostics("g.y");
        assert!(!diagnostics.is_empty() || text[..end].contains("%%\ne"), "{}", &text[..end]);
    }
}
