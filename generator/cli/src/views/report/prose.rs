//! A comment's text goes in; paragraphs of HTML come out, with what is in backticks as code.

use askama::Template;

#[derive(Template)]
#[template(path = "report/prose.html")]
pub(super) struct Prose {
    paragraphs: Vec<Paragraph>,
}

struct Paragraph {
    /// How its lines are laid out, as a class of the style sheet.
    layout: &'static str,
    /// Each with whether it is code.
    runs: Vec<(String, bool)>,
}

impl Prose {
    pub(super) fn new(text: &str) -> Self {
        let mut paragraphs = Vec::new();
        for (at, part) in text.split("```").enumerate() {
            if at % 2 == 0 {
                let parts = part.split("\n\n").filter(|one| !one.trim().is_empty());
                paragraphs.extend(parts.map(|one| paragraph(one.trim_matches('\n'))));
            } else {
                // A fence's own line names the language.
                paragraphs.push(verbatim(part.split_once('\n').map_or(part, |(_, code)| code)));
            }
        }
        Self { paragraphs }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.paragraphs.is_empty()
    }
}

fn paragraph(text: &str) -> Paragraph {
    if text.lines().all(|line| line.starts_with("  ") || line.starts_with('\t')) {
        return verbatim(text);
    }
    let is_laid_out =
        |line: &str| ["  ", "\t", "- ", "* ", "1. "].iter().any(|it| line.starts_with(it));
    let runs = match text.matches('`').count() % 2 {
        0 => text.split('`').enumerate().map(|(at, run)| (run.to_owned(), at % 2 == 1)).collect(),
        _ => vec![(text.to_owned(), false)],
    };
    Paragraph { layout: if text.lines().any(is_laid_out) { "lines" } else { "flowing" }, runs }
}

fn verbatim(text: &str) -> Paragraph {
    Paragraph { layout: "verbatim", runs: vec![(text.trim_end().to_owned(), false)] }
}
