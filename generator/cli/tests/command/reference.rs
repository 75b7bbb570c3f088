//! The report as a language's reference: its cards, diagrams, comments and tokens.

use std::fs;

use crate::harness::Folder;

fn page(grammar: &str) -> String {
    let run = Folder::with(grammar).run("report g.y");
    assert_eq!(run.code, 0, "{}", run.err);
    run.out
}

/// All that stands between `open` and the next `close`.
fn between<'a>(html: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    html.split(open).skip(1).map(|rest| rest.split(close).next().unwrap()).collect()
}

/// Without tags, and with single spaces.
fn text(html: &str) -> String {
    let text: String =
        html.split('<').map(|run| run.split_once('>').map_or(run, |it| it.1)).collect();
    let text = text.replace("&#39;", "'").replace("&#x27;", "'").replace("&#34;", "\"");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn cards(page: &str) -> Vec<&str> {
    between(page, "class=\"card symbol\" id=\"", "\"")
}

fn card<'a>(page: &'a str, name: &str) -> &'a str {
    between(page, &format!("id=\"symbol-{name}\">"), "</article>")[0]
}

fn lines(card: &str) -> Vec<String> {
    between(card, "<li>", "</li>").into_iter().map(text).collect()
}

/// The tracks of a diagram as nested calls, with each row's boxes from left to right.
fn outline(card: &str) -> String {
    let (mut outline, mut closers) = (String::new(), Vec::new());
    for run in between(card, "<svg", "</svg>")[0].split('<') {
        let (tag, words) = run.split_once('>').unwrap();
        if tag == "g" || tag.starts_with("g ") {
            let kind = ["optional", "repeat", "choice"].into_iter().find(|it| tag.contains(it));
            outline.extend(kind.map(|kind| format!(" {kind}(")));
            closers.push(if kind.is_some() { ")" } else { "" });
        }
        outline += match tag {
            "/g" => closers.pop().unwrap(),
            _ if tag.starts_with("text") => " ",
            _ => "",
        };
        outline += words;
    }
    text(&outline).replace("( ", "(")
}

#[test]
fn each_written_rule_has_one_card_in_the_order_of_the_file() {
    let folder = Folder::with(
        "%%\ns: two(op)* { f() } 'x' ('a' 'b')+ t;\n%rule two(x): x x;\n%include \"more.y\"\n\
         %inline op: '+' | '-';\ns: 'z';\nlost: 'l';",
    );
    fs::write(folder.path("more.y"), "// From afar.\nt: 't'; // Just t.").unwrap();
    let page = folder.run("report g.y").out;
    assert_eq!(cards(&page), ["symbol-s", "call-two", "symbol-t", "symbol-op", "symbol-lost"]);
    assert_eq!(lines(card(&page, "s")), ["two(op)* 'x' ('a' 'b')+ t", "'z'"]);
    assert_eq!(lines(card(&page, "t")), ["'t' Just t."]);
    assert!(card(&page, "t").contains("From afar."));
    assert_eq!(between(&page, "class=\"tag\">", "<"), ["start", "inline", "unused"]);
    assert_eq!(
        between(card(&page, "op"), "Used in", "</div>").concat().matches("#symbol-s").count(),
        1
    );

    let numbered = between(&page, "<section id=\"numbered\">", "</section>")[0];
    assert!(numbered.contains("<h3>$@1</h3>") && numbered.contains("id=\"rule-1\""));
    for link in between(&page, "href=\"#", "\"").iter().filter(|it| !it.starts_with("state-")) {
        assert!(page.contains(&format!("id=\"{link}\"")), "{link}");
    }
}

#[test]
fn a_diagram_has_the_tracks_that_were_written() {
    // A loop's way back comes first in the SVG.
    let cases = [
        ("'a'? 'b'* 'c'+", "optional(a) optional(repeat(b)) repeat(c)"),
        ("('a' | 'b' 'c') {} 'd'", "choice(a b c) d"),
        ("separated_list(',', 'a')", "optional(repeat(, a))"),
        ("separated_nonempty_list(',' ';', 'a')", "repeat(; , a)"),
        ("separated_trailing_list(',', 'a')", "optional(repeat(, a) optional(,))"),
        ("delimited('[', preceded('a', terminated('b', 'c')), ']')", "[ a b c ]"),
        ("two(NUM)", "two(NUM)"),
        ("IF NUM '\\n' ' '", "if number '\\n' ' '"),
        ("'a' | s ',' 'a'", "repeat(, a)"),
        ("%empty | s 'a'", "optional(repeat(a))"),
        ("'a' | s '.' 'b'", "a optional(repeat(. b))"),
        ("'a' | s '+' s", "choice(a s + s)"),
    ];
    for (rule, expected) in cases {
        let declarations = "%token IF \"if\"\n%token <i32> NUM \"number\"";
        let page = page(&format!("{declarations}\n%%\ns: {rule};\n%rule two(x): x x;"));
        assert_eq!(outline(card(&page, "s")), expected, "{rule}");
    }
}

#[test]
fn comments_go_with_what_they_stand_by() {
    let page = page(
        "/* Copyright someone. */\n\n// A language.\n%union { int n; }\n%%\n\
         /* ==== Statements ==== */\n\n\
         /*\n * What `s` is.\n */\n\
         s: 'a' { /* Code. */ } // Beside.\n\
          // Above.\n\
          | \"//\" %prec 'a' /* After a level. */\n\
          | /* empty */\n\
          | t u ; // Last.\n\
         t: 'b' | // Of b.\n   'c'   // Of c.\n\
         // Of u.\n\
         u: 'd' | 'e' // Of e.\n",
    );
    assert_eq!(text(between(&page, "<section id=\"about\">", "</section>")[0]), "A language.");
    assert_eq!(between(&page, "class=\"heading\">", "<"), ["Statements"]);
    assert!(card(&page, "s").contains(">What <code>s</code> is.</p>"));
    assert_eq!(
        lines(card(&page, "s")),
        ["'a' Beside.", "\"//\" %prec 'a' Above. After a level.", "%empty", "t u Last."]
    );
    assert_eq!(lines(card(&page, "t")), ["'b' Of b.", "'c' Of c."]);
    assert_eq!(lines(card(&page, "u")), ["'d'", "'e' Of e."]);
    assert_eq!((page.matches("Of u.").count(), card(&page, "u").contains("Of u.")), (1, true));
}

#[test]
fn tokens_and_levels_are_listed() {
    let page = page(
        "%skip r\" +\"\n// Decimal.\n%regex NUM \"number\" r\"[0-9]+\"\n%left '+' \"or\"\n%right '^'\n%%\n\
         s: s '+' s | s \"or\" s | s '^' s | NUM;",
    );
    let terms = |list| between(list, "<dt", "</dd>").into_iter().map(text).collect::<Vec<_>>();
    let lists = between(&page, "<dl class=\"card tokens", "</dl>");
    assert_eq!(
        terms(lists[0]),
        ["NUM number [0-9]+Decimal.", "Keywords or", "Punctuation + ^", "Skipped +"]
    );
    assert_eq!(terms(lists[1]), ["right ^", "left + or"]);
}

#[test]
fn a_logos_enum_gives_texts_patterns_and_doc_comments() {
    let folder = Folder::with("%logos \"lexer.rs\"\n%%\ns: Plus Text;");
    let lexer = r#"#[derive(Logos)]
        enum Token {
            // For the lexer's reader.
            #[token("+")]
            Plus,
            /// In bars.
            #[regex("[|]", rest)]
            Text,
        }"#;
    fs::write(folder.path("lexer.rs"), lexer).unwrap();
    let page = folder.run("report g.y").out;
    assert_eq!(outline(card(&page, "s")), "+ Text");
    let tokens = text(between(&page, "<dl class=\"card tokens", "</dl>")[0]);
    assert_eq!(tokens, "Text [|] + callbackIn bars. Punctuation +");
}
