//! The README's bar chart, as SVG.

use std::fmt;

use crate::contestant::Contestant;

const WIDTH: usize = 720;
/// Where the bars start. Names end just before it.
const BARS_LEFT: usize = 170;
/// This leaves room for the figure and the note after the longest bar.
const LONGEST_BAR: f64 = 340.0;
const ROW: usize = 24;
const TITLE: usize = 36;
const MARGIN: usize = 8;

// An image cannot know the colour of the page behind it, so these suit both white and near black.
const TEXT: &str = "#737d89";
const OURS: &str = "#2f81f7";
const THEIRS: &str = "#9198a1";

/// The bars of one language. Each panel has its own scale, which starts at zero.
struct Panel {
    title: &'static str,
    bars: Vec<(&'static Contestant, f64)>,
}

#[derive(Default)]
pub struct Chart(Vec<Panel>);

impl Chart {
    /// Adds contestants with their speeds in MB/s.
    pub fn panel(&mut self, title: &'static str, mut bars: Vec<(&'static Contestant, f64)>) {
        bars.sort_by(|a, b| b.1.total_cmp(&a.1));
        self.0.push(Panel { title, bars });
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Panel {
    fn height(&self) -> usize {
        TITLE + self.bars.len() * ROW
    }

    fn draw(&self, f: &mut fmt::Formatter, top: usize) -> fmt::Result {
        let (title, y) = (self.title, top + TITLE - 12);
        writeln!(
            f,
            r#"<text x="{BARS_LEFT}" y="{y}"><tspan font-size="15" font-weight="600">{title}</tspan><tspan dx="8">MB/s, more is faster</tspan></text>"#
        )?;
        for (row, &(contestant, speed)) in self.bars.iter().enumerate() {
            let length = LONGEST_BAR * speed / self.bars[0].1;
            let (bar, text, weight) = if contestant.is_llgen() {
                (OURS, OURS, 600)
            } else {
                (THEIRS, TEXT, 400)
            };
            let y = top + TITLE + row * ROW;
            let (name, builds) = (plain(contestant.name), plain(contestant.builds));
            writeln!(
                f,
                r#"<g transform="translate({BARS_LEFT} {y})"><text x="-10" y="13" text-anchor="end" fill="{text}" font-weight="{weight}">{name}</text><rect width="{length:.1}" height="17" rx="3" fill="{bar}"/><text x="{length:.1}" y="13"><tspan dx="8" fill="{text}" font-weight="600">{speed:.0}</tspan><tspan dx="8" font-size="12">{builds}</tspan></text></g>"#
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for Chart {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let height = self.0.iter().map(Panel::height).sum::<usize>() + MARGIN;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="{TEXT}">"#
        )?;
        writeln!(f, "<title>Parsing speed of llgen and its peers</title>")?;
        let mut top = 0;
        for panel in &self.0 {
            panel.draw(f, top)?;
            top += panel.height();
        }
        writeln!(f, "</svg>")
    }
}

/// Markdown as the text of an SVG element.
fn plain(markdown: &str) -> String {
    markdown
        .replace('`', "")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
}
