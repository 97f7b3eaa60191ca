//! Draws labelled positions clockwise on a circle.

use std::f64::consts::TAU;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::report::harmless;
use crate::report::sentence::runs_right_to_left;

/// For each class, a dark colour and a tint of it. Their number is prime to that of the shapes.
const COLOURS: [(&str, &str); 7] = [
    ("#0b5fa5", "#e3effa"),
    ("#b8321a", "#fce9e4"),
    ("#00755a", "#def5ec"),
    ("#7b3fa0", "#f1e6f8"),
    ("#8a5a00", "#fdf1d6"),
    ("#b02a75", "#fbe4f0"),
    ("#45505c", "#e9edf1"),
];

/// For each class after the first, which is round: its corners, their distance, and how far round
/// the first is, in corners.
const POLYGONS: [(u32, f64, f64); 5] =
    [(4, 21.5, 0.5), (4, 22.0, 0.0), (6, 19.5, 0.5), (3, 26.0, 0.0), (5, 20.0, 0.0)];

const INK: &str = "#1f2933";
const FAINT: &str = "#66727f";

/// The distance between neighbours, and the room outside the circle.
const PITCH: f64 = 48.0;
const MARGIN: f64 = 66.0;

const MOST_SENTENCE_LINES: usize = 5;
const MOST_LEGEND_CLASSES: usize = 12;

/// One position.
pub(super) struct Seat {
    pub label: String,
    pub class: usize,
    pub is_filled: bool,
    /// Written outside the circle.
    pub turn: Option<usize>,
    /// Written inside it.
    pub note: Option<String>,
}

pub(super) struct Figure {
    pub seats: Vec<Seat>,
    pub classes: Vec<String>,
    /// Written in the middle, if there is room.
    pub sentence: String,
    pub caption: String,
    /// The line under the legend that explains the marks.
    pub key: &'static str,
}

#[derive(Clone, Copy)]
struct Point(f64, f64);

/// `turn` is a share of the way round, clockwise from the top.
fn polar(radius: f64, turn: f64) -> Point {
    Point(radius * (turn * TAU).sin(), -radius * (turn * TAU).cos())
}

/// Rounding also hides the last bits of a sine, which differ between machines.
fn rounded(value: f64) -> f64 {
    (value * 10.0 + 0.501).floor() / 10.0
}

impl std::fmt::Display for Point {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{},{}", rounded(self.0), rounded(self.1))
    }
}

fn escaped(text: &str) -> String {
    let text = harmless(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

fn text(at: Point, size: u32, colour: &str, attributes: &str, content: &str) -> String {
    let (x, y, content) = (rounded(at.0), rounded(at.1 + 0.35 * f64::from(size)), escaped(content));
    format!(r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}"{attributes}>{content}</text>"#) + "\n"
}

fn shape(at: Point, class: usize, is_filled: bool, scale: f64) -> String {
    let (dark, tint) = COLOURS[class % COLOURS.len()];
    let paint = format!(r#"fill="{}" stroke="{dark}""#, if is_filled { dark } else { tint });
    let Some(polygon) = (class % (POLYGONS.len() + 1)).checked_sub(1) else {
        let (x, y, radius) = (rounded(at.0), rounded(at.1), rounded(17.5 * scale));
        return format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {paint}/>\n");
    };
    let (corners, radius, first) = POLYGONS[polygon];
    let corner = |index| polar(radius * scale, (f64::from(index) + first) / f64::from(corners));
    let points: Vec<String> =
        (0..corners).map(corner).map(|Point(x, y)| Point(at.0 + x, at.1 + y).to_string()).collect();
    format!("<polygon points=\"{}\" {paint}/>\n", points.join(" "))
}

impl Figure {
    pub fn svg(&self) -> String {
        let radius = (self.seats.len() as f64 * PITCH / TAU).max(160.0).round();
        let (half, top) = (radius + MARGIN, -radius - MARGIN - 30.0);
        let (legend, bottom) = self.legend(half);
        let (width, height) = (2.0 * half, bottom - top);
        let title = escaped(if self.sentence.is_empty() { &self.caption } else { &self.sentence });
        let mut svg = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="-{half} {top} {width} {height}"
 font-family="'Noto Sans', 'Noto Sans Arabic', 'Segoe UI', Helvetica, Arial, sans-serif" text-anchor="middle" stroke-width="1.6" stroke-linejoin="round">
<title>{title}</title>
<rect x="-{half}" y="{top}" width="{width}" height="{height}" rx="12" fill="#fff"/>
<circle r="{radius}" fill="none" stroke="#c5ccd3"/>
"##
        );
        svg.push_str(&start_mark(radius + 58.0));
        for (index, seat) in self.seats.iter().enumerate() {
            svg.push_str(&seat.drawn(radius, index as f64 / self.seats.len() as f64));
        }
        svg + &self.middle(radius) + &legend + "</svg>\n"
    }

    fn middle(&self, radius: f64) -> String {
        let mut lines: Vec<String> = Vec::new();
        let columns = ((radius - 70.0) / 6.5) as usize;
        for word in self.sentence.split_whitespace() {
            match lines.last_mut().filter(|line| line.width() + word.width() < columns) {
                Some(line) => _ = write!(line, " {word}"),
                None => lines.push(word.to_owned()),
            }
        }
        if lines.len() > MOST_SENTENCE_LINES || lines.iter().any(|line| line.width() > columns) {
            lines.clear();
        }
        let direction =
            if self.sentence.chars().any(runs_right_to_left) { r#" direction="rtl""# } else { "" };
        let caption: Vec<&str> =
            if radius < 200.0 { self.caption.split(", ").collect() } else { vec![&self.caption] };
        let mut y = 12.0 - (32.0 * lines.len() as f64 + 20.0 * caption.len() as f64) / 2.0;
        let rows = lines.iter().map(|line| (line.as_str(), 22, INK, direction, 32.0));
        let rows = rows.chain(caption.into_iter().map(|line| (line, 14, FAINT, "", 20.0)));
        rows.map(|(line, size, colour, attributes, height)| {
            y += height;
            text(Point(0.0, y - height), size, colour, attributes, line)
        })
        .collect()
    }

    /// The classes in centred rows and then the key, and where they end.
    fn legend(&self, half: f64) -> (String, f64) {
        let classes = &self.classes[..self.classes.len().min(MOST_LEGEND_CLASSES)];
        let cell = 50.0 + 8.0 * classes.iter().map(|name| name.width()).max().unwrap_or(0) as f64;
        let (mut svg, mut y) = (String::new(), half + 6.0);
        let numbered: Vec<_> = classes.iter().enumerate().collect();
        for row in numbered.chunks(((2.0 * half / cell) as usize).max(1)) {
            for (column, &(class, name)) in row.iter().enumerate() {
                let x = (column as f64 - row.len() as f64 / 2.0) * cell + 22.0;
                let mut seats = self.seats.iter().filter(|seat| seat.class == class).peekable();
                let is_filled = seats.peek().is_some() && seats.all(|seat| seat.is_filled);
                svg.push_str(&shape(Point(x, y), class, is_filled, 0.55));
                svg.push_str(&text(Point(x + 18.0, y), 14, INK, r#" text-anchor="start""#, name));
            }
            y += 30.0;
        }
        (svg + &text(Point(0.0, y), 12, FAINT, "", self.key), y + 24.0)
    }
}

impl Seat {
    fn drawn(&self, radius: f64, turn: f64) -> String {
        let (at, (dark, _)) = (polar(radius, turn), COLOURS[self.class % COLOURS.len()]);
        // Arabic letters hang below the line, and their dots must stay inside the shape.
        let is_hanging = self.label.chars().any(runs_right_to_left);
        let size = match self.label.chars().count() {
            _ if is_hanging => 18,
            0 | 1 => 19,
            2 => 15,
            _ => 12,
        };
        let (colour, bold) = (if self.is_filled { "#fff" } else { dark }, r#" font-weight="600""#);
        let outside =
            self.turn.map(|number| text(polar(radius + 35.0, turn), 13, INK, bold, &number.to_string()));
        let inside = self.note.as_ref().map(|note| text(polar(radius - 34.0, turn), 10, FAINT, "", note));
        let label =
            text(Point(at.0, at.1 - if is_hanging { 3.5 } else { 0.0 }), size, colour, bold, &self.label);
        let parts = [shape(at, self.class, self.is_filled, 1.0), label];
        format!("<g>\n{}</g>\n", parts.into_iter().chain(outside).chain(inside).collect::<String>())
    }
}

/// A pointer at position 1, and an arrow that goes clockwise from it.
fn start_mark(radius: f64) -> String {
    let along = |out: f64, distance: f64| polar(radius + out, distance / (radius * TAU));
    let pointer = format!("M{} {} {}Z", along(6.0, -7.0), along(6.0, 7.0), along(-8.0, 0.0));
    let head = format!("M{} {} {}Z", along(4.5, 62.0), along(0.0, 73.0), along(-4.5, 62.0));
    let arc = format!("M{} A{radius},{radius} 0 0 1 {}", along(0.0, 14.0), along(0.0, 64.0));
    let paths = format!(
        "<path d=\"{pointer} {head}\" fill=\"{INK}\"/>\n<path d=\"{arc}\" fill=\"none\" stroke=\"{INK}\"/>\n"
    );
    paths + &text(along(18.0, 0.0), 13, INK, "", "start")
}
