//! A symbol's name stays text in every format.

use std::process::Command;

use crate::harness::{AWKWARD, Folder, Run, feed};

#[test]
fn names_stay_text_in_markdown_and_csv() {
    let folder = Folder::with(AWKWARD);
    let markdown = folder.run("table g.y --format markdown").out;
    assert!(markdown.contains(r#"| "&lt;/script&gt;" |"#) && !markdown.contains('<'));
    let rows = markdown.lines().take_while(|line| !line.is_empty());
    let bars: Vec<_> =
        rows.map(|row| row.replace(r"\\", "").replace(r"\|", "").matches('|').count()).collect();
    assert!(bars.iter().all(|&count| count == bars[1]), "{markdown}");

    let csv = folder.run("table g.y --format csv").out;
    assert!(
        csv.starts_with(r#"state,"""</script>""","""two words""",'<','|',"','","'""'",'\\',"#),
        "{csv}"
    );
}

#[test]
fn names_stay_text_in_the_report() {
    let page = Folder::with(AWKWARD).run("report g.y").out;
    assert_eq!((page.matches("<script").count(), page.matches("</script").count()), (2, 2));
    assert!(!page.contains("<img"));
}

#[test]
fn comments_labels_and_patterns_stay_text_in_the_report() {
    let grammar = r#"// <img> & `<img>`

%regex A "<img>" r"<img>+" // <img>
%skip r"<img> "
%left "<img>!"
%%
// <img>

/* <img> ```<img>``` */
s: A[a] two("<img>!") /* </template><img> */;
%rule two(x): x x;"#;
    let Run { out, err, .. } = Folder::with(grammar).run("report g.y");
    assert!(!out.contains("<img") && out.matches("img").count() > 12, "{err}");
}

#[test]
fn rewrite_and_sample_write_names_that_can_be_read_again() {
    let folder = Folder::with(AWKWARD);
    let sentences = folder.run("sample g.y --count 60").out;
    assert!(sentences.contains("\"two words\""));
    for reader in [&folder, &folder.rewritten()] {
        assert_eq!(reader.feed("parse g.y", &(sentences.clone() + "SPACED *")).code, 0);
    }
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let folder = Folder::with("%%\ns: \"\x1b[2J\" | \"\x1b[2J\" 'a';");
    for call in ["sets g.y", "states g.y", "table g.y", "check g.y --classify", "parse g.y --trace"]
    {
        let run = folder.feed(call, "\x1b[1m");
        assert!(run.out.contains('\u{fffd}') && !run.out.contains('\x1b'), "{call}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn names_stay_text_in_graphviz() {
    let folder = Folder::with(AWKWARD);
    for call in ["graph g.y", "graph g.y --nfa", "parse g.y --format dot"] {
        let dot = folder.feed(call, "< \"&amp;\" ` |\n'\"' '\\\\'\nCLOSE ,").out;
        let drawn = feed(Command::new("dot").arg("-Tsvg"), &dot);
        assert_eq!((drawn.code, drawn.err.as_str()), (0, ""), "{call}");
        for name in ["&quot;&amp;amp;&quot;", r"&#39;\\&#39;", "&quot;&lt;/script&gt;&quot;"] {
            assert!(drawn.out.contains(&format!(">{name}<")), "{call}: {name}");
        }
    }
}
