//! SVG plots with logarithmic axes.

use crate::page::rounded;

const WIDTH: f64 = 760.0;
const MARGIN: f64 = 44.0;
/// The room for the names of bars, or of curves.
const LABELS: f64 = 280.0;
const LINE: f64 = 18.0;
const CURVES_HEIGHT: f64 = 340.0;
const MOST_TICKS: usize = 8;
/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/// Whole powers of ten around some positive values, laid along a stretch of pixels.
struct Axis {
    least: i32,
    most: i32,
    pixels: (f64, f64),
}

impl Axis {
    fn new(values: impl Iterator<Item = f64> + Clone, pixels: (f64, f64)) -> Self {
        let least = values.clone().map(|value| value.log10().floor() as i32).min().unwrap_or(0);
        let most = values.map(|value| value.log10().ceil() as i32).fold(least + 1, i32::max);
        Self { least, most, pixels }
    }

    fn place(&self, value: f64) -> f64 {
        let share = (value.log10() - f64::from(self.least)) / f64::from(self.most - self.least);
        self.pixels.0 + share * (self.pixels.1 - self.pixels.0)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let step = ((self.most - self.least) as usize).div_ceil(MOST_TICKS);
        (self.least..=self.most).step_by(step).map(|power| {
            let value = 10f64.powi(power);
            (
                self.place(value),
                if power.abs() <= 3 { value.to_string() } else { format!("1e{power}") },
            )
        })
    }
}

struct Canvas {
    height: f64,
    elements: Vec<String>,
}

impl Canvas {
    fn new(title: &str, height: f64) -> Self {
        let mut canvas = Self { height, elements: Vec::new() };
        canvas.text((WIDTH / 2.0, LINE), "middle", title);
        canvas
    }

    fn text(&mut self, (x, y): (f64, f64), anchor: &str, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        self.elements.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" dy="4" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    fn line(&mut self, points: &[(f64, f64)], colour: &str, width: f64) {
        let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let points = points.join(" ");
        self.elements.push(format!(
            r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#
        ));
    }

    fn dot(&mut self, (x, y): (f64, f64), colour: &str) {
        self.elements.push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#));
    }

    fn bottom_axis(&mut self, axis: &Axis) {
        let bottom = self.height - MARGIN;
        for (x, label) in axis.ticks() {
            self.line(&[(x, MARGIN), (x, bottom)], "#ddd", 1.0);
            self.text((x, bottom + LINE), "middle", &label);
        }
    }

    fn finish(self) -> String {
        let (height, elements) = (self.height, self.elements.join("\n"));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             font-family=\"sans-serif\" font-size=\"12\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{elements}\n</svg>\n"
        )
    }
}

/// One bar for each ratio, to the right of 1 if it is greater.
pub(crate) fn ratios(title: &str, bars: &[(String, f64)]) -> String {
    let mut canvas = Canvas::new(title, 2.0 * MARGIN + LINE * bars.len() as f64);
    let axis = Axis::new(bars.iter().map(|bar| bar.1).chain([1.0]), (LABELS, WIDTH - MARGIN));
    canvas.bottom_axis(&axis);
    for (row, (name, ratio)) in bars.iter().enumerate() {
        let y = MARGIN + LINE * (row as f64 + 0.5);
        let (start, end) = (axis.place(1.0), axis.place(*ratio));
        canvas.text((LABELS - LINE / 2.0, y), "end", name);
        canvas.line(&[(start, y), (end, y)], COLOURS[usize::from(*ratio < 1.0)], LINE * 2.0 / 3.0);
        canvas.text((start.max(end) + LINE / 4.0, y), "start", &rounded(*ratio));
    }
    canvas.finish()
}

/// One curve for each named list of points.
pub(crate) fn curves(title: &str, curves: &[(&str, Vec<(f64, f64)>)]) -> String {
    let mut canvas = Canvas::new(title, CURVES_HEIGHT);
    let points = curves.iter().flat_map(|(_, points)| points);
    let (left, right) = (MARGIN + LINE, WIDTH - LABELS * 2.0 / 3.0);
    let across = Axis::new(points.clone().map(|point| point.0), (left, right));
    let up = Axis::new(points.map(|point| point.1), (CURVES_HEIGHT - MARGIN, MARGIN));
    canvas.bottom_axis(&across);
    for (y, label) in up.ticks() {
        canvas.line(&[(left, y), (right, y)], "#ddd", 1.0);
        canvas.text((left - LINE / 2.0, y), "end", &label);
    }
    for (row, ((name, points), colour)) in curves.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let placed: Vec<_> = points.iter().map(|&(x, y)| (across.place(x), up.place(y))).collect();
        canvas.line(&placed, colour, 2.0);
        placed.iter().for_each(|&point| canvas.dot(point, colour));
        let y = MARGIN + LINE * row as f64;
        canvas.dot((right + LINE, y), colour);
        canvas.text((right + LINE * 1.5, y), "start", name);
    }
    canvas.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_axis_spans_whole_powers_of_ten() {
        let axis = Axis::new([0.3, 42.0].into_iter(), (0.0, 300.0));
        let labels: Vec<_> =
            axis.ticks().map(|(place, label)| format!("{label}@{place:.0}")).collect();
        assert_eq!(labels, ["0.1@0", "1@100", "10@200", "100@300"]);
    }
}
