//! The HTML report as a file, its verdict, and how it works in a browser.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::harness::{AWKWARD, Folder, feed, postgres};

#[test]
fn the_report_is_one_file_that_fetches_nothing() {
    let folder = Folder::textbook("dangling-else");
    assert_eq!(folder.run("report g.y -o report.html").out, "");
    let page = fs::read_to_string(folder.path("report.html")).unwrap();
    assert_eq!(page, folder.run("report g.y").out);
    assert!(page.contains("<svg") && page.contains("shift/reduce conflict"));
    assert!(page.split("href=\"").skip(1).all(|link| link.starts_with('#')));
    assert!(["src=", "url(", "@import"].iter().all(|fetch| !page.contains(fetch)));
}

#[test]
fn the_verdict_says_whether_a_parser_is_generated() {
    let cases = [
        ("%%\ns: 'a';", "Fit for use", "It has no conflicts."),
        ("%left '+'\n%%\ns: s '+' s | 'a';", "Fit for use", "Precedence settles every conflict."),
        ("%expect 1\n%%\ns: s '+' s | 'a';", "Fit for use", "%expect accepts 1 conflict."),
        ("%token T\n%%\ns: 'a';", "Fit for use", "1 warning"),
        ("%tree\n%%\ns: 'a'* %node Many | 'b' %node One;", "Fit for use", "no conflicts"),
        ("%%\ns: s '+' s | 'a';", "Not fit for use", "1 shift/reduce conflict"),
        ("%expect 2\n%%\ns: s '+' s | 'a';", "Not fit for use", "states 2 shift/reduce"),
        ("%%\ns: t | 'a'; t: s;", "Not fit for use", "derive"),
        ("%%\ns: 'a' { $2 };", "Not fit for use", "$2"),
        ("%union { int n; }\n%%\ns: 'a' { f(); };", "The rules are fit for use", "ported"),
    ];
    for (grammar, headline, reason) in cases {
        let folder = Folder::with(grammar);
        let page = folder.run("report g.y").out;
        let first = page.split("<section").nth(1).expect(grammar);
        assert!(first.contains(&format!("<h2>{headline}</h2>")), "{grammar}: {first}");
        assert!(first.contains(reason) && !first.contains("LL(1)"), "{grammar}: {first}");
        assert_eq!(folder.run("generate g.y").code == 0, headline == "Fit for use", "{grammar}");
    }
}

/// What the body of an async function returns in the report, in a frame as narrow as a phone.
fn in_browser(folder: &Folder, script: &str) -> Value {
    let probe = format!(
        "<script>(async () => {{
            const all = (selector) => [...document.querySelectorAll(selector)];
            const texts = (selector) => all(selector).map((node) => node.textContent);
            const type = (text) => {{ search.value = text; search.dispatchEvent(new Event('input')); }};
            const click = (selector) => new Promise((done) => {{
                addEventListener('hashchange', done);
                all(selector)[0].dispatchEvent(new MouseEvent('click', {{ bubbles: true }}));
            }});
            {script}
        }})().catch(String).then((result) => parent.postMessage(JSON.stringify(result), '*'))</script>"
    );
    fs::write(folder.path("report.html"), folder.run("report g.y").out + &probe).unwrap();
    // As numbers, the result needs no unescaping.
    let frame =
        "<script>onmessage = ({ data }) => document.title = new TextEncoder().encode(data).join()
        </script><iframe src=report.html width=360 height=700></iframe>";
    fs::write(folder.path("frame.html"), frame).unwrap();

    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.arg(format!("--user-data-dir={}", folder.path("profile").display()));
    // Chromium does not start as root with its sandbox on.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        chromium.arg("--no-sandbox");
    }
    let run = feed(
        chromium.args(["--virtual-time-budget=10000", "--dump-dom"]).arg(folder.path("frame.html")),
        "",
    );
    let title =
        run.out.split_once("<title>").and_then(|(_, rest)| rest.split_once('<')).expect(&run.err).0;
    let bytes: Vec<u8> = title.split(',').map(|byte| byte.parse().unwrap()).collect();
    serde_json::from_slice(&bytes).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn the_search_and_the_links_work() {
    let script = "
        const counts = ['.state', '#full tbody tr', '#compact .sheet tbody tr'].map((one) => all(one).length);
        const from = texts('#state-8 dd').at(-1);
        type(`T '*'`);
        const found = [texts('.symbol h3'), texts('.state h3')];
        await click('#full a[href=\"#state-4\"]');
        return [counts, from, found, texts('.found h3'), search.value];";
    let found = json!([["T"], ["state 7", "state 10"]]);
    assert_eq!(
        in_browser(&Folder::textbook("products"), script),
        json!([[12, 12, 8], "4", found, ["state 4"], ""])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn links_lead_from_a_diagram_to_cards_on_other_pages_and_to_numbered_rules() {
    let chain: String = (0..200).map(|at| format!("n{at}: n{};\n", at + 1)).collect();
    let grammar =
        format!("%token T\n%%\ns: two(één) n0;\n{chain}n200: T;\néén: 'a';\n%rule two(x): x x;");
    let script = "
        const seen = [];
        for (const link of ['svg a[href=\"#symbol-één\"]', '.found a[href^=\"#numbered\"]',
            'svg a[href=\"#token-T\"]', '.index a', 'svg a[href=\"#call-two\"]']) {
            await click(link);
            seen.push(all('.found').map((node) => node.id).join());
        }
        return seen;";
    assert_eq!(
        in_browser(&Folder::with(&grammar), script),
        json!(["symbol-één", "numbered-203", "token-T", "symbol-s", "call-two"])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn names_stay_text_in_the_browser() {
    let script = "
        const has = (selector) => texts(selector).some((text) => text.includes('<' + '/script>'));
        const page = document.documentElement;
        return [has('svg text'), has('#full th'), all('img').length, page.scrollWidth <= page.clientWidth];";
    assert_eq!(in_browser(&Folder::with(AWKWARD), script), json!([true, true, 0, true]));
}

#[test]
#[ignore = "needs Chromium and ANOA_SHARED"]
fn postgres_is_shown_a_page_at_a_time() {
    let script = "
        const page = document.documentElement;
        const [isSmall, fits] = [all('*').length < 100000, page.scrollWidth <= page.clientWidth];
        type('6516');
        return [isSmall, fits, texts('.state h3')];";
    assert_eq!(in_browser(&postgres(), script), json!([true, true, ["state 6516"]]));
}
