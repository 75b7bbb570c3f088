//! Prints figures as Markdown, and collects the targets and the chart's figures for the end.

use std::io::{self, Write};

use anyhow::Result;

use crate::race::Standings;

/// The bound that a figure should keep.
#[derive(Clone, Copy)]
pub enum Goal {
    AtLeast(f64),
    AtMost(f64),
    Above(f64),
    Below(f64),
    /// The figure is only shown, beside those that have a bound.
    Unset,
}

#[derive(Default)]
pub struct Report {
    /// What the chart shows: a title and nanoseconds a token.
    pub headlines: Vec<(String, Standings)>,
    targets: Vec<[String; 4]>,
}

impl Report {
    /// Holds a figure against its goal, unless it was not measured.
    pub fn target(&mut self, what: &str, figure: Option<f64>, goal: Goal) {
        let Some(figure) = figure else { return };
        let (goal, is_met) = match goal {
            Goal::AtLeast(bound) => (format!("≥ {bound}"), figure >= bound),
            Goal::AtMost(bound) => (format!("≤ {bound}"), figure <= bound),
            Goal::Above(bound) => (format!("> {bound}"), figure > bound),
            Goal::Below(bound) => (format!("< {bound}"), figure < bound),
            Goal::Unset => {
                return self.targets.push([
                    what.into(),
                    format!("{figure:.2}"),
                    "–".into(),
                    "–".into(),
                ]);
            }
        };
        let verdict = if is_met { "met" } else { "**missed**" };
        self.targets.push([what.into(), format!("{figure:.2}"), goal, verdict.into()]);
    }

    /// Prints nanoseconds a token, and keeps them for the chart.
    pub fn headline(&mut self, title: &str, standings: Standings) -> Result<()> {
        times(&standings, "ns a token", 1.0)?;
        self.headlines.push((title.into(), standings));
        Ok(())
    }

    pub fn print_targets(&self) -> Result<()> {
        if self.targets.is_empty() {
            return Ok(());
        }
        paragraph("## Targets")?;
        table(&["What", "Measured", "Target", "Verdict"], &self.targets)
    }
}

pub fn paragraph(text: &str) -> Result<()> {
    Ok(writeln!(io::stdout(), "{text}\n")?)
}

/// A figure as a cell, or a dash if it was not measured.
pub fn figure(figure: Option<f64>) -> String {
    figure.map_or("–".into(), |figure| format!("{figure:.2}"))
}

/// Prints each contender's time, in a unit of `nanoseconds`, and its ratio to the first one's.
pub fn times(standings: &Standings, unit: &str, nanoseconds: f64) -> Result<()> {
    let Some((_, first)) = standings.0.first() else {
        return paragraph("No contender ran.");
    };
    let row = |(name, time): &(String, f64)| {
        [name.clone(), format!("{:.2}", time / nanoseconds), format!("{:.2}", time / first)]
    };
    let rows: Vec<_> = standings.0.iter().map(row).collect();
    table(&["Contender", unit, "Ratio to the first"], &rows)
}

/// Prints a table whose columns line up: names in the first, figures in the rest.
pub fn table(header: &[&str], rows: &[impl AsRef<[String]>]) -> Result<()> {
    let mut lines = vec![header.iter().map(|&cell| cell.into()).collect::<Vec<String>>()];
    lines.extend(rows.iter().map(|row| row.as_ref().to_vec()));
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).fold(3, usize::max);
    let widths: Vec<_> = (0..header.len()).map(width).collect();
    let rule = widths
        .iter()
        .enumerate()
        .map(|(column, width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" });
    lines.insert(1, rule.collect());

    let mut out = io::stdout().lock();
    for line in lines {
        write!(out, "| {:1$} |", line[0], widths[0])?;
        for (cell, width) in line.iter().zip(&widths).skip(1) {
            write!(out, " {cell:>width$} |")?;
        }
        writeln!(out)?;
    }
    Ok(writeln!(out)?)
}
