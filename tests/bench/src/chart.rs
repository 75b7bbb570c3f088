//! Draws standings as an SVG bar chart: a panel for each workload, each to its own scale.

use std::fmt::Write;

use anyhow::{Result, ensure};

use crate::race::Standings;

const WIDTH: usize = 720;
const ROW: usize = 20;
const LABEL_END: f64 = 200.0;
const LONGEST_BAR: f64 = 440.0;

pub fn draw(panels: &[(String, Standings)]) -> Result<String> {
    ensure!(!panels.is_empty(), "nothing to draw: no section that times parsers has run");
    let mut body = String::new();
    let mut y = ROW + 4;
    writeln!(body, r#"<text x="12" y="{y}">Nanoseconds a token: shorter is faster.</text>"#)?;
    for (title, standings) in panels {
        y += 2 * ROW - 6;
        writeln!(body, r#"<text x="12" y="{y}" font-weight="bold">{}</text>"#, escape(title))?;
        let mut bars: Vec<_> = standings.0.iter().collect();
        bars.sort_by(|a, b| a.1.total_cmp(&b.1));
        let slowest = bars.last().map_or(1.0, |bar| bar.1);
        for (name, time) in bars {
            y += ROW;
            let (x, top, length) = (LABEL_END + 8.0, y - 12, time / slowest * LONGEST_BAR);
            let colour = if name.starts_with("Anoa") { "#c2570c" } else { "#9aa4b1" };
            writeln!(
                body,
                r#"<text x="{LABEL_END}" y="{y}" text-anchor="end">{}</text>"#,
                escape(name)
            )?;
            writeln!(
                body,
                r#"<rect x="{x}" y="{top}" width="{length:.1}" height="15" fill="{colour}"/>"#
            )?;
            writeln!(body, r#"<text x="{:.1}" y="{y}">{time:.1}</text>"#, x + length + 6.0)?;
        }
    }
    let height = y + ROW;
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="sans-serif" font-size="13" fill="#1f2328">
<title>The time that Anoa and its peers take to parse a token</title>
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"##
    ))
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
