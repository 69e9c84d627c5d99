//! Writing results into the performance page, between markers that leave the rest of it alone.

use std::path::PathBuf;

use anyhow::Context;

/// The folder of the plots, beside the page.
const PLOTS: &str = "plots";

#[derive(clap::Args, Debug)]
pub(crate) struct Args {
    /// Run only what has this text in its name, such as cosets/ or M12, and just print the results
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    /// Write into this page, even with --only [default: docs/performance.md]
    #[arg(long, value_name = "FILE")]
    page: Option<PathBuf>,
    /// Measure this binary instead of a fresh release build
    #[arg(long, value_name = "FILE")]
    pub binary: Option<PathBuf>,
}

/// Markdown, and the plots that it shows.
#[derive(Debug, Default)]
pub(crate) struct Section {
    text: String,
    plots: Vec<(String, String)>,
}

impl Section {
    pub(crate) fn paragraph(&mut self, text: &str) {
        self.text += &format!("{text}\n\n");
    }

    /// The first `names` columns are text, and the others numbers.
    pub(crate) fn table(&mut self, headings: &[&str], names: usize, rows: &[Vec<String>]) {
        let rule = (0..headings.len()).map(|column| if column < names { "---|" } else { "--:|" });
        self.text += &format!("| {} |\n|{}\n", headings.join(" | "), rule.collect::<String>());
        self.text.extend(rows.iter().map(|row| format!("| {} |\n", row.join(" | "))));
        self.text.push('\n');
    }

    pub(crate) fn plot(&mut self, name: &str, description: &str, svg: String) {
        self.paragraph(&format!("![{description}]({PLOTS}/{name}.svg)"));
        self.plots.push((format!("{name}.svg"), svg));
    }
}

impl Args {
    pub(crate) fn selects(&self, name: &str) -> bool {
        self.only.as_ref().is_none_or(|text| name.contains(text))
    }

    /// Prints the section, and puts it between the markers of `chore` unless the run was partial.
    pub(crate) fn publish(&self, chore: &str, section: &Section) -> anyhow::Result<()> {
        let text =
            format!("Measured by `cargo xtask {chore}` on {}.\n\n{}", machine(), section.text);
        print!("{text}");
        let whole = self.only.is_none().then(|| crate::root().join("docs/performance.md"));
        let Some(path) = self.page.clone().or(whole) else { return Ok(()) };
        let page = std::fs::read_to_string(&path)
            .with_context(|| format!("cannot read {}", path.display()))?;
        std::fs::write(&path, splice(&page, chore, &text)?)?;
        let folder = path.with_file_name(PLOTS);
        std::fs::create_dir_all(&folder)?;
        section.plots.iter().try_for_each(|(name, svg)| Ok(std::fs::write(folder.join(name), svg)?))
    }
}

fn splice(page: &str, chore: &str, text: &str) -> anyhow::Result<String> {
    let [begin, end] = ["begin", "end"].map(|side| format!("<!-- {side} {chore} -->"));
    let (before, rest) =
        page.split_once(&begin).with_context(|| format!("the page lacks {begin}"))?;
    let (_, after) = rest.split_once(&end).with_context(|| format!("the page lacks {end}"))?;
    Ok(format!("{before}{begin}\n{text}{end}{after}"))
}

fn machine() -> String {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model =
        processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{cores} cores of {model}, under {}", std::env::consts::OS)
}

/// A positive number to about three significant digits, and at most four decimals.
pub(crate) fn rounded(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}

pub(crate) fn in_mebibytes(bytes: u64) -> f64 {
    bytes as f64 / f64::from(1 << 20)
}

/// A cell for a peak of memory.
pub(crate) fn memory_cell(bytes: Option<u64>) -> String {
    bytes.map_or_else(String::new, |bytes| format!("{:.0}", in_mebibytes(bytes)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_text_between_the_markers_changes() {
        let page = "a\n<!-- begin bench -->\nold\n<!-- end bench -->\nb";
        assert_eq!(splice(page, "bench", "new\n").unwrap(), page.replace("old", "new"));
        assert!(splice(page, "sweep", "new\n").is_err());
    }

    #[test]
    fn numbers_keep_three_digits() {
        assert_eq!(
            [0.012_345, 1.0, 27.18, 1234.6].map(rounded),
            ["0.0123", "1.00", "27.2", "1235"]
        );
    }
}
